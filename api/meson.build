api_sources = files('export_stored.c', 'read.c')
subdir('document')
subdir('exports')
subdir('families')
subdir('formats')
subdir('generators')
subdir('places')
subdir('solution')
subdir('support')
subdir('trips')

api_includes = include_directories('..')
api_needs = [
  core_dep,
  dependency('expat', version: '>= 2.4'),
  dependency('glib-2.0', version: '>= 2.68', include_type: 'system'),
  dependency('jansson', version: '>= 2.14'),
  dependency('libzip'),
  dependency('uchardet'),
  dependency('zlib'),
]
api = static_library('wayfare-api', api_sources, include_directories: api_includes, dependencies: api_needs)
api_dep = declare_dependency(link_with: api, include_directories: api_includes, dependencies: api_needs)
