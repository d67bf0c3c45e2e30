daemon_sources += files(
  'leg_cache.c',
  'osrm.c',
  'osrm_table.c',
  'snapping.c',
  'street_matrix.c',
  'streets.c',
)
