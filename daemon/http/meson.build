daemon_sources += files(
  'access.c',
  'connections.c',
  'follower.c',
  'listener.c',
  'request.c',
  'respond.c',
  'server.c',
  'tls.c',
  'upload.c',
)
