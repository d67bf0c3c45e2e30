/* What all the connections to a database know of it, and how long they wait when it says nothing.
 * Once one has waited in vain, the database counts as silent, and calls fail without trying. */
#ifndef DAEMON_STORE_TIMEOUTS_H
#define DAEMON_STORE_TIMEOUTS_H

#include "common/fail.h"

#include <pthread.h>
#include <stdatomic.h>

typedef struct server_address {
    char host[256], number[64], port[8];
} server_address;

typedef struct database {
    const char *location;
    int timeout_ms; /* how long a call waits with no traffic */
    atomic_bool is_silent;
    atomic_bool is_shutting_down; /* which shortens the timeout */
    atomic_int generation;        /* connections from an earlier one may lead to the wrong server */
    pthread_mutex_t lock;         /* guards the preferred server */
    server_address preferred_server;
} database;

/* A timeout is counted in waits of this length and not by the clock, so that a daemon which was
 * itself frozen does not blame the database. */
enum {
    CALL_TIMER_STEP_MS = 100
};

typedef struct call_timer {
    const database *database;
    int extra_ms; /* for work that is known to be long, unless the daemon is shutting down */
    int waited_ms;
} call_timer;

/* Counts a step. False once that was the last. */
bool call_timer_step(call_timer *call_timer);

/* These two fill in the error, and are false. */
bool fail_silent(wf_error *error);
bool database_mark_silent(database *database, wf_error *error);

#endif
