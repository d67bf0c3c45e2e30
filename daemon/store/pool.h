/* The store's connections: opened as they are needed, and lent to one thread at a time. */
#ifndef DAEMON_STORE_POOL_H
#define DAEMON_STORE_POOL_H

#include "daemon/store/database.h"
#include "daemon/store/store.h"

typedef struct lent {
    const database_driver *driver;
    connection *connection;
    bool busy;
} lent;

static inline int sql_run(const lent *database, const sql_query *query, wf_error *error) {
    return database->driver->run(database->connection, query, error);
}

/* A connection outside the pool, which is NULL on failure. The caller disconnects it. */
lent pool_connect_apart(store *store, wf_error *error);

/* These two run one statement, and return its number of rows or -1. */
int pool_read(store *store, const sql_query *query, wf_error *error);
int pool_write(store *store, const sql_query *query, wf_error *error);

typedef enum commit_outcome {
    COMMIT_FAILED,
    COMMIT_IN_DOUBT, /* a server was asked to commit, and did not say that it had */
    COMMIT_DONE,
} commit_outcome;

/* Commits what `steps` does if it succeeds. */
commit_outcome pool_transact(store *store,
                             bool (*steps)(const lent *database, void *context, wf_error *error),
                             void *context, wf_error *error);

#endif
