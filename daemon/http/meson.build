daemon_sources += files(
  'access.c',
  'compression.c',
  'connections.c',
  'follower.c',
  'header_list.c',
  'listener.c',
  'request.c',
  'respond.c',
  'server.c',
  'tls.c',
  'upload.c',
)
