api_sources += files(
  'alternatives.c',
  'changes.c',
  'explain.c',
  'omissions.c',
  'parent_plan.c',
  'plan.c',
  'plan_file.c',
  'skips.c',
  'solution.c',
  'stored_solution.c',
)
