daemon_sources = files('daemon.c', 'main.c', 'signals.c')
subdir('http')
subdir('routes')
subdir('store')
subdir('streets')
subdir('support')
subdir('work')

embedded = custom_target(
  input: ['../openapi.yaml', web_files],
  output: 'embedded.c',
  command: [find_program('python3'), files('routes/embed.py'), '@OUTPUT@', '@INPUT@'],
)

wayfared = executable(
  'wayfared', daemon_sources, embedded,
  dependencies: [
    api_dep,
    dependency('libuv', version: '>= 1.44'),
    dependency('libmicrohttpd', version: '>= 0.9.75'),
    dependency('libcurl', version: '>= 7.85'),
    dependency('gnutls'),
    dependency('zlib'),
    dependency('libpq', version: '>= 12', include_type: 'system'),
    dependency('sqlite3', version: '>= 3.39'),
  ],
  install: true,
)
install_man('wayfared.8')
