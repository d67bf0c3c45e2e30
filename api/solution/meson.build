api_sources += files(
  'changes.c',
  'explain.c',
  'omissions.c',
  'plan.c',
  'plan_file.c',
  'skips.c',
  'solution.c',
  'stored_solution.c',
)
