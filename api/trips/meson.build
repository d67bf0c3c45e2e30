api_sources += files(
  'best_times.c',
  'breaks.c',
  'dates.c',
  'days.c',
  'hours_syntax.c',
  'opening_hours.c',
  'settings.c',
  'time_zone.c',
  'visits.c',
)
