/* Opening a connection to whichever of a URL's PostgreSQL servers can write. */
#ifndef DAEMON_STORE_POSTGRES_CONNECT_H
#define DAEMON_STORE_POSTGRES_CONNECT_H

#include "daemon/store/database.h"

#include <libpq-fe.h>

/* NULL on failure. The connection does not block. */
PGconn *postgres_connect(database *database, connect_wait wait, wf_error *error);

/* libpq's own messages name the server, so they are for the log and not for clients. */
bool postgres_fail_unreachable(const PGconn *server, wf_error *error);

#endif
