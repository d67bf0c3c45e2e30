core_sources = []
subdir('common')
subdir('orienteering')
subdir('search')
subdir('thief')
subdir('tsptw')

core_includes = include_directories('.', 'include')
core_needs = [cc.find_library('m'), dependency('threads')]

# The programs link this, and so can use its internal helpers too.
core = static_library(
  'wayfare-core', core_sources,
  include_directories: core_includes,
  dependencies: core_needs,
  gnu_symbol_visibility: 'hidden',
)
core_dep = declare_dependency(link_with: core, include_directories: core_includes, dependencies: core_needs)

libwayfare = shared_library(
  'wayfare',
  link_whole: core,
  dependencies: core_needs,
  soversion: libwayfare_soversion,
  install: true,
)
install_subdir('include/wayfare', install_dir: get_option('includedir'))
import('pkgconfig').generate(libwayfare, description: 'Plans tours under time windows')
