api_sources += files(
  'alternatives.c',
  'changes.c',
  'explain.c',
  'leg_words.c',
  'omissions.c',
  'parent_plan.c',
  'plan.c',
  'plan_file.c',
  'roles.c',
  'skips.c',
  'solution.c',
  'stored_solution.c',
)
