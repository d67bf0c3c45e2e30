daemon_sources += files(
  'jobs.c',
  'pool.c',
  'postgres.c',
  'postgres_schema.c',
  'queue.c',
  'rows.c',
  'sqlite.c',
  'sqlite_schema.c',
  'subscription.c',
)
