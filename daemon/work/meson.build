daemon_sources += files(
  'attempt.c',
  'attempt_saving.c',
  'board.c',
  'handover.c',
  'keeper.c',
  'relay.c',
  'workers.c',
  'workshop.c',
)
