#include "daemon/store/pool.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <wayfare/limits.h>

struct store {
    const database_driver *driver;
    database database;
    pthread_mutex_t lock; /* guards which connections are busy */
    pthread_cond_t returned;
    lent connections[WF_MAX_STORE_CONNECTIONS];
    /* SQLite has one writer, and makes the others sleep and retry. Queueing here is quicker. */
    pthread_mutex_t writing;
    atomic_bool write_failed;
    char location[];
};

static void give_back(store *store, lent *database) {
    pthread_mutex_lock(&store->lock);
    database->busy = false;
    pthread_cond_signal(&store->returned);
    pthread_mutex_unlock(&store->lock);
}

/* The first that is free, so that no more are opened than are needed at once. */
static lent *take_free(store *store) {
    pthread_mutex_lock(&store->lock);
    lent *found = store->connections;
    while (found->busy) {
        if (++found == store->connections + WF_MAX_STORE_CONNECTIONS) {
            pthread_cond_wait(&store->returned, &store->lock);
            found = store->connections;
        }
    }
    found->busy = true;
    pthread_mutex_unlock(&store->lock);
    return found;
}

static connection *connect_for_call(store *store, wf_error *error) {
    if (!store->database.is_silent)
        return store->driver->connect(&store->database, false, WAIT_AS_A_CALL, error);
    fail_silent(error);
    return NULL;
}

/* A timeout drops every connection, so none is lent until store_revive has succeeded. */
static lent *borrow(store *store, wf_error *error) {
    const database_driver *driver = store->driver;
    lent *database = take_free(store);
    if (database->connection && driver->is_shared && driver->was_dropped(database->connection)) {
        driver->disconnect(database->connection);
        database->connection = NULL;
    }
    if (!database->connection)
        database->connection = connect_for_call(store, error);
    if (database->connection)
        return database;
    give_back(store, database);
    return NULL;
}

static bool is_postgres(const char *location) {
    return strncmp(location, "postgres://", strlen("postgres://")) == 0 ||
           strncmp(location, "postgresql://", strlen("postgresql://")) == 0;
}

store *store_open(const char *location, int call_seconds, wf_error *error) {
    size_t size = strlen(location) + 1;
    store *opened = calloc(1, sizeof *opened + size);
    if (!opened) {
        (void)fail_memory(error);
        return NULL;
    }
    opened->driver = is_postgres(location) ? &postgres_driver : &sqlite_driver;
    memcpy(opened->location, location, size);
    opened->database = (database){opened->location, 1000 * call_seconds};
    pthread_mutex_init(&opened->database.lock, NULL);
    pthread_mutex_init(&opened->lock, NULL);
    pthread_mutex_init(&opened->writing, NULL);
    pthread_cond_init(&opened->returned, NULL);
    for (int at = 0; at < WF_MAX_STORE_CONNECTIONS; at++)
        opened->connections[at].driver = opened->driver;
    opened->connections[0].connection =
        opened->driver->connect(&opened->database, true, WAIT_FOR_EVERY_SERVER, error);
    if (opened->connections[0].connection)
        return opened;
    store_close(opened);
    return NULL;
}

void store_close(store *store) {
    for (int at = WF_MAX_STORE_CONNECTIONS - 1; at >= 0; at--)
        if (store->connections[at].connection)
            store->driver->disconnect(store->connections[at].connection);
    pthread_cond_destroy(&store->returned);
    pthread_mutex_destroy(&store->writing);
    pthread_mutex_destroy(&store->lock);
    pthread_mutex_destroy(&store->database.lock);
    free(store);
}

bool store_is_shared(const store *store) {
    return store->driver->is_shared;
}

bool store_is_silent(const store *store) {
    return store->database.is_silent;
}

bool store_revive(store *store, wf_error *error) {
    connection *trial =
        store->driver->connect(&store->database, false, WAIT_FOR_EVERY_SERVER, error);
    if (!trial)
        return false;
    store->driver->disconnect(trial);
    store->database.is_silent = false;
    return true;
}

void store_shorten_timeouts(store *store) {
    store->database.is_shutting_down = true;
}

lent pool_connect_apart(store *store, wf_error *error) {
    return (lent){store->driver, connect_for_call(store, error)};
}

int pool_read(store *store, const sql_query *query, wf_error *error) {
    lent *database = borrow(store, error);
    if (!database)
        return -1;
    int rows = sql_run(database, query, error);
    give_back(store, database);
    return rows;
}

static void begin_writing(store *store) {
    if (!store_is_shared(store))
        pthread_mutex_lock(&store->writing);
}

static void end_writing(store *store, bool written, const wf_error *error) {
    if (!written && error->code == WF_UNAVAILABLE)
        store->write_failed = true;
    if (!store_is_shared(store))
        pthread_mutex_unlock(&store->writing);
}

int pool_write(store *store, const sql_query *query, wf_error *error) {
    begin_writing(store);
    int rows = pool_read(store, query, error);
    end_writing(store, rows >= 0, error);
    return rows;
}

commit_outcome pool_transact(store *store,
                             bool (*steps)(const lent *database, void *context, wf_error *error),
                             void *context, wf_error *error) {
    begin_writing(store);
    lent *database = borrow(store, error);
    bool is_prepared = database && store->driver->begin(database->connection, error) &&
                       steps(database, context, error);
    bool committed = is_prepared && sql_run(database, &(sql_query){.sql = "COMMIT"}, error) >= 0;
    if (database && !committed)
        sql_run(database, &(sql_query){.sql = "ROLLBACK"}, &(wf_error){0});
    if (database)
        give_back(store, database);
    end_writing(store, committed, error);
    if (committed)
        return COMMIT_DONE;
    return is_prepared && store_is_shared(store) ? COMMIT_IN_DOUBT : COMMIT_FAILED;
}

/* A full disk can still be read. So once a write has failed, it takes a write to pass. */
bool store_ping(store *store, wf_error *error) {
    sql_query read = {.sql = "SELECT 1 FROM probe"};
    sql_query write = {.sql = "UPDATE probe SET writes = writes + 1"};
    if (!store->write_failed)
        return pool_read(store, &read, error) >= 0;
    if (pool_write(store, &write, error) < 0)
        return false;
    store->write_failed = false;
    return true;
}
