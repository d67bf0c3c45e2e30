api_sources = []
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
api_needs = [core_dep, dependency('jansson', version: '>= 2.14'), dependency('zlib'), dependency('glib-2.0', version: '>= 2.68', include_type: 'system')]
api = static_library('wayfare-api', api_sources, include_directories: api_includes, dependencies: api_needs)
api_dep = declare_dependency(link_with: api, include_directories: api_includes, dependencies: api_needs)
