daemon_sources += files(
  'osrm.c',
)
