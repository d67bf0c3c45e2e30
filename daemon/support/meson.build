daemon_sources += files(
  'clock.c',
  'job.c',
  'log.c',
  'machine.c',
  'metrics.c',
  'settings.c',
  'wakeup.c',
)
