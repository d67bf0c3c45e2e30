core_sources += files(
  'arena.c',
  'fail.c',
  'family.c',
  'monotonic.c',
  'plan.c',
  'problem.c',
  'ranking.c',
  'run.c',
  'solution.c',
  'solve.c',
  'threads.c',
  'travel.c',
)
