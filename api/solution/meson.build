api_sources += files(
  'explain.c',
  'plan.c',
  'plan_file.c',
  'solution.c',
  'stored_solution.c',
)
