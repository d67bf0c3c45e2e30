daemon_sources += files(
  'bell.c',
  'clock.c',
  'job.c',
  'log.c',
  'machine.c',
  'metrics.c',
  'settings.c',
)
