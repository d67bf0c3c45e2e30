daemon_sources += files(
  'jobs.c',
  'pool.c',
  'postgres.c',
  'postgres_connect.c',
  'postgres_schema.c',
  'postgres_socket.c',
  'queue.c',
  'rows.c',
  'sqlite.c',
  'sqlite_schema.c',
  'subscription.c',
  'timeouts.c',
)
