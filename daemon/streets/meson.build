daemon_sources += files(
  'leg_cache.c',
  'osrm.c',
  'osrm_route.c',
  'osrm_table.c',
  'snapping.c',
  'street_matrix.c',
  'streets.c',
  'table_blocks.c',
  'tracing.c',
)
