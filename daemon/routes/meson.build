daemon_sources += files(
  'body.c',
  'documents.c',
  'downloads.c',
  'evaluate.c',
  'events.c',
  'jobs.c',
  'page.c',
  'routes.c',
  'service.c',
)
