api_sources += files(
  'changing_windows.c',
  'delays.c',
  'dumas.c',
  'generators.c',
  'periods.c',
  'stays.c',
  'thief_windows.c',
)
