project(
  'wayfare', 'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 1.0',
  default_options: ['c_std=c17', 'warning_level=2', 'buildtype=release', 'b_ndebug=if-release', 'b_lto=true'],
)

# Raised when a public structure's layout differs from the last release's. See CONTRIBUTING.md.
libwayfare_soversion = 1

cc = meson.get_compiler('c')
add_project_arguments(
  '-D_GNU_SOURCE',
  '-DWAYFARE_VERSION="@0@"'.format(meson.project_version()),
  '-fno-math-errno',
  '-fno-trapping-math',
  # Fused multiply-adds would give another result for the same seed on another processor.
  '-ffp-contract=off',
  cc.get_supported_arguments(
    '-Wpedantic', '-Wconversion', '-Wstrict-prototypes', '-Wmissing-prototypes', '-Wvla',
    '-Wformat-security',
    # A field that is left out is meant to be zero, and a message that is too long to be cut.
    '-Wno-missing-field-initializers', '-Wno-format-truncation',
  ),
  language: 'c',
)

# Link-time optimisation of each test program would take minutes, so they link plain object code.
cmocka = dependency('cmocka', required: get_option('tests'))
test_link_args = []
if cmocka.found() and get_option('b_lto') and cc.get_id() == 'gcc'
  add_project_arguments('-ffat-lto-objects', language: 'c')
  test_link_args = ['-fno-lto']
endif

subdir('core')
if get_option('programs')
  subdir('api')
  subdir('clients/web')
  subdir('daemon')
  subdir('clients/cli')
endif
subdir('tests')
