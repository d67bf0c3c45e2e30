api_sources += files(
  'cells.c',
  'columns.c',
  'csv.c',
  'geojson.c',
  'places.c',
)
