/* What the store needs of a database. The store's SQL is portable, with parameters written $1, $2,
 * and so on; a driver supplies the connection, the schema, and the function now_ms(). */
#ifndef DAEMON_STORE_DATABASE_H
#define DAEMON_STORE_DATABASE_H

#include "daemon/store/timeouts.h"

#include <stddef.h>
#include <stdint.h>

typedef struct connection connection; /* each driver's own; used by one thread at a time */

/* A parameter is a number if `is_number`, and else text or NULL. A column is text or NULL. Text
 * ends in a NUL. */
typedef struct sql_value {
    const char *text;
    size_t length;
    int64_t number;
    bool is_number;
} sql_value;

enum {
    SQL_MOST_VALUES = 32,
    SQL_MOST_STATEMENTS = 48, /* different ones, in the whole store */
};

typedef struct sql_query {
    const char *sql; /* one statement; a constant, as drivers cache by its address */
    sql_value values[SQL_MOST_VALUES];
    /* Gets each row, which is valid during the call only. False means that memory ran out. */
    bool (*on_row)(const sql_value *columns, void *context);
    void *context;
} sql_query;

typedef enum connect_wait {
    WAIT_AS_A_CALL,
    WAIT_FOR_EVERY_SERVER, /* of a location that names several, some of which may be silent */
} connect_wait;

typedef struct database_driver {
    /* The first connection to a database also creates it, or brings its schema up to date. */
    connection *(*connect)(database *database, bool first, connect_wait wait, wf_error *error);
    void (*disconnect)(connection *connection);
    /* Returns the number of rows that came back, or -1 on failure. */
    int (*run)(connection *connection, const sql_query *query, wf_error *error);
    bool (*begin)(connection *connection, wf_error *error); /* a transaction that will write */

    /* The rest is for a server, which several daemons share. */
    bool is_shared;
    bool (*was_dropped)(connection *idle);
    bool (*can_listen)(const connection *connection);
    /* Waits up to `ms` for notifications, and passes on their payloads. */
    bool (*receive)(connection *connection, int ms, void (*on_payload)(const char *, void *context),
                    void *context, wf_error *error);
} database_driver;

extern const database_driver sqlite_driver, postgres_driver;

#endif
