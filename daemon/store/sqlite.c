/* The SQLite driver: one file, held by one daemon. */
#include "daemon/store/rows.h"
#include "daemon/store/schema.h"
#include "daemon/support/clock.h"

#include <errno.h>
#include <fcntl.h>
#include <sqlite3.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

enum {
    APPLICATION_ID = 0x57617966, /* "Wayf", in the file's header */
};

/* FULL makes a commit survive a power cut, which is what a 202 promises. The size limit lets the
 * write-ahead log shrink again after a large job. */
static const char SETUP[] = "PRAGMA busy_timeout = 5000; PRAGMA synchronous = FULL;"
                            "PRAGMA foreign_keys = ON; PRAGMA journal_size_limit = 16777216;"
                            "PRAGMA cache_size = -1024;";

struct connection {
    sqlite3 *database;
    int lock; /* a descriptor that keeps other daemons out, or -1 */
    struct {
        const char *sql;
        sqlite3_stmt *statement;
    } prepared[SQL_MOST_STATEMENTS];
};

static bool fail_sqlite(const connection *connection, wf_error *error) {
    return fail(error, WF_UNAVAILABLE, "The store failed: %s.",
                sqlite3_errmsg(connection->database));
}

static sqlite3_stmt *prepare(connection *connection, const char *sql) {
    int at = 0;
    while (at < SQL_MOST_STATEMENTS - 1 && connection->prepared[at].sql &&
           connection->prepared[at].sql != sql)
        at++;
    if (connection->prepared[at].sql != sql) {
        sqlite3_finalize(connection->prepared[at].statement);
        int status = sqlite3_prepare_v2(connection->database, sql, -1,
                                        &connection->prepared[at].statement, NULL);
        connection->prepared[at].sql = status == SQLITE_OK ? sql : NULL;
    }
    return connection->prepared[at].statement;
}

/* To SQLite, $2 is a name, numbered by where it first appears. */
static int bind_values(sqlite3_stmt *statement, const sql_query *query) {
    int status = SQLITE_OK;
    for (int at = 1; status == SQLITE_OK && at <= sqlite3_bind_parameter_count(statement); at++) {
        long number = strtol(sqlite3_bind_parameter_name(statement, at) + 1, NULL, 10);
        const sql_value *value = &query->values[number - 1];
        status = value->is_number ? sqlite3_bind_int64(statement, at, value->number)
                                  : sqlite3_bind_text64(statement, at, value->text, value->length,
                                                        SQLITE_STATIC, SQLITE_UTF8);
    }
    return status;
}

static bool pass_row(sqlite3_stmt *statement, const sql_query *query) {
    sql_value columns[SQL_MOST_VALUES] = {0};
    for (int at = 0; at < sqlite3_column_count(statement); at++) {
        bool is_null = sqlite3_column_type(statement, at) == SQLITE_NULL;
        columns[at].text = (const char *)sqlite3_column_text(statement, at);
        columns[at].length = (size_t)sqlite3_column_bytes(statement, at);
        if (!is_null && !columns[at].text)
            return false;
    }
    return query->on_row(columns, query->context);
}

static int run(connection *connection, const sql_query *query, wf_error *error) {
    sqlite3_stmt *statement = prepare(connection, query->sql);
    int status = statement ? bind_values(statement, query) : SQLITE_ERROR;
    int rows = 0;
    bool passed = true;
    while (passed && (status == SQLITE_OK || status == SQLITE_ROW)) {
        status = sqlite3_step(statement);
        rows += status == SQLITE_ROW;
        passed = status != SQLITE_ROW || !query->on_row || pass_row(statement, query);
    }
    bool done =
        passed ? status == SQLITE_DONE || fail_sqlite(connection, error) : fail_memory(error);
    sqlite3_reset(statement);
    return done ? rows : -1;
}

static bool execute(connection *connection, const char *script, wf_error *error) {
    return sqlite3_exec(connection->database, script, NULL, NULL, NULL) == SQLITE_OK ||
           fail_sqlite(connection, error);
}

typedef struct header {
    int64_t application, version, tables;
} header;

static bool read_header(const sql_value *columns, void *context) {
    header *found = context;
    return row_to_number(&columns[0], &found->application) &&
           row_to_number(&columns[1], &found->version) &&
           row_to_number(&columns[2], &found->tables);
}

static bool migrate(connection *connection, wf_error *error) {
    header found = {0};
    sql_query query = {"SELECT application_id, user_version, (SELECT count(*) FROM sqlite_schema) "
                       "FROM pragma_application_id, pragma_user_version",
                       .on_row = read_header, .context = &found};
    if (run(connection, &query, error) < 0)
        return false;
    if (found.application != APPLICATION_ID && (found.tables > 0 || found.version != 0))
        return fail(error, WF_INVALID, "The file is another program's database.");
    if (!schema_is_known(found.version, error) ||
        !execute(connection, "PRAGMA journal_mode = WAL", error))
        return false;
    for (int version = (int)found.version; version < SCHEMA_VERSION; version++) {
        char stamp[100];
        snprintf(stamp, sizeof stamp,
                 "PRAGMA application_id = %d; PRAGMA user_version = %d; COMMIT", APPLICATION_ID,
                 version + 1);
        if (!execute(connection, "BEGIN IMMEDIATE", error) ||
            !execute(connection, sqlite_migrations[version], error) ||
            !execute(connection, stamp, error))
            return false;
    }
    return true;
}

/* A second daemon would take the first one's running jobs for crashed ones. */
static bool lock_file(connection *connection, const char *path, wf_error *error) {
    connection->lock = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
    if (connection->lock >= 0 && flock(connection->lock, LOCK_EX | LOCK_NB) == 0)
        return true;
    return fail(error, WF_UNAVAILABLE, "%s.",
                errno == EWOULDBLOCK ? "Another wayfared is using it" : strerror(errno));
}

static void disconnect(connection *connection) {
    for (int at = 0; at < SQL_MOST_STATEMENTS; at++)
        sqlite3_finalize(connection->prepared[at].statement);
    sqlite3_close(connection->database);
    /* Last, because closing any descriptor of the file drops SQLite's own locks on it. */
    if (connection->lock >= 0)
        close(connection->lock);
    free(connection);
}

static void now_ms(sqlite3_context *call, int count, sqlite3_value **arguments) {
    (void)count, (void)arguments;
    sqlite3_result_int64(call, clock_now_ms());
}

static bool open_file(connection *connection, const char *path, bool first, wf_error *error) {
    if (strcmp(path, ":memory:") == 0 || strstr(path, "://"))
        return fail(error, WF_INVALID, "A store is the path of a file, or a postgres:// URL.");
    if (first && !lock_file(connection, path, error))
        return false;
    if (sqlite3_open_v2(path, &connection->database, SQLITE_OPEN_READWRITE | SQLITE_OPEN_NOMUTEX,
                        NULL) != SQLITE_OK ||
        sqlite3_create_function(connection->database, "now_ms", 0, SQLITE_UTF8, NULL, now_ms, NULL,
                                NULL) != SQLITE_OK)
        return fail_sqlite(connection, error);
    return execute(connection, SETUP, error) && (!first || migrate(connection, error));
}

static connection *connect_file(database *database, bool first, connect_wait wait,
                                wf_error *error) {
    (void)wait;
    connection *connection = calloc(1, sizeof *connection);
    if (!connection) {
        (void)fail_memory(error);
        return NULL;
    }
    connection->lock = -1;
    if (open_file(connection, database->location, first, error))
        return connection;
    disconnect(connection);
    return NULL;
}

static bool begin(connection *connection, wf_error *error) {
    return run(connection, &(sql_query){.sql = "BEGIN IMMEDIATE"}, error) >= 0;
}

const database_driver sqlite_driver = {connect_file, disconnect, run, begin};
