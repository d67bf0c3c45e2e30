daemon_sources += files(
  'jobs.c',
  'pool.c',
  'postgres.c',
  'postgres_dial.c',
  'postgres_schema.c',
  'postgres_wire.c',
  'queue.c',
  'rows.c',
  'silence.c',
  'sqlite.c',
  'sqlite_schema.c',
  'subscription.c',
)
