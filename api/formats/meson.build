api_sources += files(
  'ascheuer.c',
  'columns.c',
  'formats.c',
  'solomon.c',
  'top.c',
  'topstptw.c',
  'toptw.c',
  'tsplib.c',
  'tsplib_thief.c',
  'tsplib_travel.c',
  'tsptw_matrix.c',
  'tsptw_rows.c',
)
