/* Starts the parts of the daemon, runs its loop, and shuts them down in order. */
#ifndef DAEMON_DAEMON_H
#define DAEMON_DAEMON_H

#include "daemon/support/settings.h"

/* Serves until SIGTERM or SIGINT. False if it could not start. */
bool daemon_run(const settings *settings, wf_error *error);

#endif
