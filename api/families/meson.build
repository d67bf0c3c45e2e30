api_sources += files(
  'families.c',
  'orienteering.c',
  'orienteering_solution.c',
  'thief.c',
  'trip.c',
  'tsptw.c',
)
