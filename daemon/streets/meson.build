daemon_sources += files(
  '../store/warnings.c',
  'leg_cache.c',
  'osrm.c',
  'osrm_table.c',
  'snapping.c',
  'street_matrix.c',
  'streets.c',
)
