/* Talking to a PostgreSQL server, and never waiting for it without end. */
#ifndef DAEMON_STORE_POSTGRES_SOCKET_H
#define DAEMON_STORE_POSTGRES_SOCKET_H

#include "daemon/store/database.h"

#include <libpq-fe.h>

typedef struct wire {
    database *database;
    PGconn *server;
    int generation; /* the database's, when this began to connect */
    bool is_cut;    /* after a silence. Nothing more is sent. */
} wire;

/* Close it even after a failure. */
bool wire_open(wire *wire, database *database, connect_wait wait, wf_error *error);
void wire_close(wire *wire);

/* The last result of what a PQsend function was given, and `sent` is what that returned. NULL on
 * failure. For `extra_ms`, see silence.h. */
PGresult *wire_await(wire *wire, int sent, int extra_ms, wf_error *error);

/* The same, where only success matters. */
bool wire_complete(wire *wire, int sent, int extra_ms, wf_error *error);

/* Whether the server has spoken, after waiting up to `ms` for that. */
bool wire_has_input(const wire *wire, int ms);

/* False if it is broken, or may lead to a server that is no longer the one. */
bool wire_is_current(const wire *wire);

#endif
