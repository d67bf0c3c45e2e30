foreach name : ['documents', 'files', 'opening_hours', 'places', 'plans', 'workbooks']
  executable(
    'fuzz_' + name, name + '.c', 'fuzz.c',
    get_option('fuzz') ? [] : ['replay.c', '../../clients/cli/files.c'],
    link_args: get_option('fuzz') ? ['-fsanitize=fuzzer'] : test_link_args,
    dependencies: api_dep,
  )
endforeach
