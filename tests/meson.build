if cmocka.found() and get_option('programs')
  subdir('unit')
  subdir('fuzz')
endif
