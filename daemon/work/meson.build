daemon_sources += files(
  'attempt.c',
  'attempt_saving.c',
  'attempt_solutions.c',
  'instance_cache.c',
  'live_jobs.c',
  'maintenance.c',
  'replica_sync.c',
  'resources.c',
  'workers.c',
)
