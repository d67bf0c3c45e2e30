api_sources += files(
  'end_stops.c',
  'families.c',
  'orienteering.c',
  'orienteering_solution.c',
  'orienteering_values.c',
  'precedences.c',
  'schedule_warnings.c',
  'thief.c',
  'trip.c',
  'tsptw.c',
)
