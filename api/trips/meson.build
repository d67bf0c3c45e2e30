api_sources += files(
  'best_times.c',
  'days.c',
  'hours_syntax.c',
  'opening_hours.c',
  'time_zone.c',
  'visits.c',
)
