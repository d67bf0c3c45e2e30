api_sources += files(
  'csv.c',
  'exports.c',
  'geojson.c',
  'gpx.c',
  'ics.c',
  'itinerary.c',
  'svg.c',
  'tsplib.c',
  'ttp.c',
)
