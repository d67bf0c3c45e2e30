core_sources += files(
  'check.c',
  'evaluate.c',
  'family.c',
  'model.c',
  'exact/enumeration.c',
  'exact/proof.c',
  'heuristic/plain_tsp.c',
  'heuristic/search.c',
  'papers/baselines.c',
  'papers/candidate.c',
  'papers/descent.c',
  'papers/gvns.c',
)
