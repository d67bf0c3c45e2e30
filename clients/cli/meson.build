cli_sources = files(
  'arguments.c',
  'bench.c',
  'documents.c',
  'files.c',
  'generate.c',
  'help.c',
  'jobs.c',
  'main.c',
  'reading.c',
  'remote.c',
  'report.c',
  'retry.c',
  'schedule.c',
  'solve.c',
  'suite.c',
  'terminal.c',
)

executable('wayfare', cli_sources, dependencies: [api_dep, dependency('libcurl', version: '>= 7.85')], install: true)
install_man('wayfare.1')
install_data('wayfare.bash', rename: 'wayfare', install_dir: get_option('datadir') / 'bash-completion/completions')
