/* Talking to a PostgreSQL server, and never waiting for it without end. */
#ifndef DAEMON_STORE_POSTGRES_SOCKET_H
#define DAEMON_STORE_POSTGRES_SOCKET_H

#include "daemon/store/database.h"

#include <libpq-fe.h>

typedef struct pg_socket {
    database *database;
    PGconn *server;
    int generation; /* the database's, when this began to connect */
    bool is_cut;    /* after a timeout. Nothing more is sent. */
} pg_socket;

/* Close it even after a failure. */
bool pg_socket_open(pg_socket *pg_socket, database *database, connect_wait wait, wf_error *error);
void pg_socket_close(pg_socket *pg_socket);

/* The last result of what a PQsend function was given, and `sent` is what that returned. NULL on
 * failure. For `extra_ms`, see timeouts.h. */
PGresult *pg_socket_await(pg_socket *pg_socket, int sent, int extra_ms, wf_error *error);

/* The same, where only success matters. */
bool pg_socket_complete(pg_socket *pg_socket, int sent, int extra_ms, wf_error *error);

/* Whether the server has spoken, after waiting up to `ms` for that. */
bool pg_socket_has_input(const pg_socket *pg_socket, int ms);

/* False if it is broken, or may lead to a server that is no longer the one. */
bool pg_socket_is_current(const pg_socket *pg_socket);

#endif
