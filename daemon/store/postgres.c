/* The PostgreSQL driver. Everything lives in the schema `wayfare` of the given database.
 *
 * A pooler may give each transaction to another session, which other clients use too. So behind
 * one, nothing outlasts a transaction: no setting, no prepared statement and no LISTEN. */
#include "common/numbers.h"
#include "daemon/store/postgres_connect.h"
#include "daemon/store/postgres_socket.h"
#include "daemon/store/rows.h"
#include "daemon/store/schema.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    INT8_OID = 20,
    TEXT_OID = 25,
    NUMBER_BYTES = 24,
    STORED_BYTES_PER_MS = 4000, /* the slowest that a sound server is taken to be */
    LARGE_VALUES_MS = 250,
    MIGRATION_MS = 600000,
};

/* The timeouts free the locks of a replica that froze, before others time out waiting for them.
 * Every statement has an index, and the plan that is cached while the tables are still small must
 * use it. */
#define SETTINGS(is_local)                                                                         \
    "SELECT set_config(name, value, " is_local ") FROM (VALUES"                                    \
    "  ('search_path', 'wayfare'), ('statement_timeout', '30s'),"                                  \
    "  ('idle_in_transaction_session_timeout', '3s'), ('tcp_user_timeout', '10s'),"                \
    "  ('default_transaction_isolation', 'read committed'),"                                       \
    "  ('plan_cache_mode', 'force_generic_plan'), ('enable_seqscan', 'off'),"                      \
    "  ('enable_bitmapscan', 'off'), ('jit', 'off'), ('synchronous_commit',"                       \
    "    coalesce(nullif(current_setting('synchronous_commit'), 'off'), 'on'))"                    \
    ") AS settings (name, value)"

struct connection {
    pg_socket pg_socket;
    bool is_pooled;
    int storing_ms; /* for the largest values of this transaction, which its commit must write */
    const char *prepared[SQL_MOST_STATEMENTS]; /* each is named by its place */
};

static bool execute_long(connection *connection, const char *script, int extra_ms,
                         wf_error *error) {
    pg_socket *pg_socket = &connection->pg_socket;
    return pg_socket_complete(pg_socket, PQsendQuery(pg_socket->server, script), extra_ms, error);
}

static bool execute(connection *connection, const char *script, wf_error *error) {
    return execute_long(connection, script, 0, error);
}

static bool begin(connection *connection, wf_error *error) {
    static const char pooled[] = "BEGIN ISOLATION LEVEL READ COMMITTED;" SETTINGS("true");
    connection->storing_ms = 0;
    return execute(connection, connection->is_pooled ? pooled : "BEGIN", error);
}

static int parameter_count(const char *sql) {
    int count = 0;
    while ((sql = strchr(sql, '$')))
        count = max_int(count, (int)strtol(++sql, NULL, 10));
    return count;
}

/* A query's values, as libpq takes them. */
typedef struct arguments {
    int count;
    Oid types[SQL_MOST_VALUES];
    const char *values[SQL_MOST_VALUES];
    char numbers[SQL_MOST_VALUES][NUMBER_BYTES];
    int storing_ms;
} arguments;

static void arguments_init(arguments *given, const sql_query *query) {
    given->count = parameter_count(query->sql);
    given->storing_ms = 0;
    for (int at = 0; at < given->count; at++) {
        const sql_value *value = &query->values[at];
        snprintf(given->numbers[at], NUMBER_BYTES, "%" PRId64, value->number);
        given->types[at] = value->is_number ? INT8_OID : TEXT_OID;
        given->values[at] = value->is_number ? given->numbers[at] : value->text;
        given->storing_ms += (int)(value->length / STORED_BYTES_PER_MS);
    }
}

static bool prepare(connection *connection, const char *sql, const arguments *given,
                    char name[static NUMBER_BYTES], wf_error *error) {
    int at = 0;
    while (at < SQL_MOST_STATEMENTS && connection->prepared[at] && connection->prepared[at] != sql)
        at++;
    if (at == SQL_MOST_STATEMENTS)
        return fail(error, WF_UNAVAILABLE, "The store has too many kinds of statement.");
    /* With the session's number in it, a name cannot mean another client's statement, even behind a
     * pooler that went unnoticed. */
    pg_socket *pg_socket = &connection->pg_socket;
    snprintf(name, NUMBER_BYTES, "s%d_%d", PQbackendPID(pg_socket->server), at);
    if (connection->prepared[at])
        return true;
    int sent = PQsendPrepare(pg_socket->server, name, sql, given->count, given->types);
    connection->prepared[at] = pg_socket_complete(pg_socket, sent, 0, error) ? sql : NULL;
    return connection->prepared[at] != NULL;
}

static PGresult *ask_prepared(connection *connection, const char *sql, const arguments *given,
                              wf_error *error) {
    pg_socket *pg_socket = &connection->pg_socket;
    char name[NUMBER_BYTES];
    if (!prepare(connection, sql, given, name, error))
        return NULL;
    int sent =
        PQsendQueryPrepared(pg_socket->server, name, given->count, given->values, NULL, NULL, 0);
    return pg_socket_await(pg_socket, sent, given->storing_ms, error);
}

static PGresult *ask_unprepared(pg_socket *pg_socket, const char *sql, const arguments *given,
                                wf_error *error) {
    int sent = PQsendQueryParams(pg_socket->server, sql, given->count, given->types, given->values,
                                 NULL, NULL, 0);
    return pg_socket_await(pg_socket, sent, given->storing_ms, error);
}

/* A statement on its own gets a transaction, to hold the settings. */
static PGresult *ask_pooler(connection *connection, const char *sql, const arguments *given,
                            wf_error *error) {
    pg_socket *pg_socket = &connection->pg_socket;
    if (PQtransactionStatus(pg_socket->server) != PQTRANS_IDLE)
        return ask_unprepared(pg_socket, sql, given, error);
    PGresult *result =
        begin(connection, error) ? ask_unprepared(pg_socket, sql, given, error) : NULL;
    if (result && execute(connection, "COMMIT", error))
        return result;
    PQclear(result);
    if (PQtransactionStatus(pg_socket->server) == PQTRANS_INERROR)
        execute(connection, "ROLLBACK", &(wf_error){0});
    return NULL;
}

static bool pass_rows(const PGresult *result, const sql_query *query) {
    for (int row = 0; query->on_row && row < PQntuples(result); row++) {
        sql_value columns[SQL_MOST_VALUES] = {0};
        for (int at = 0; at < PQnfields(result); at++)
            if (!PQgetisnull(result, row, at))
                columns[at] =
                    (sql_value){PQgetvalue(result, row, at), (size_t)PQgetlength(result, row, at)};
        if (!query->on_row(columns, query->context))
            return false;
    }
    return true;
}

/* To the server, a transaction is idle until the whole of its next statement has arrived. */
static bool allow_for_size(connection *connection, arguments *given, wf_error *error) {
    if (PQtransactionStatus(connection->pg_socket.server) != PQTRANS_INTRANS)
        return true;
    bool is_large = given->storing_ms >= LARGE_VALUES_MS;
    given->storing_ms = connection->storing_ms = max_int(given->storing_ms, connection->storing_ms);
    return !is_large ||
           execute(connection, "SET LOCAL idle_in_transaction_session_timeout = '30s'", error);
}

static int run(connection *connection, const sql_query *query, wf_error *error) {
    arguments given;
    arguments_init(&given, query);
    if (!allow_for_size(connection, &given, error))
        return -1;
    PGresult *result = connection->is_pooled ? ask_pooler(connection, query->sql, &given, error)
                                             : ask_prepared(connection, query->sql, &given, error);
    bool done = result && (pass_rows(result, query) || fail_memory(error));
    int rows = done ? PQntuples(result) : -1;
    PQclear(result);
    return rows;
}

/* A schema that is up to date is only read, so the role then needs no right to create. */
static bool read_version(connection *connection, int64_t *version, wf_error *error) {
    sql_query exists = {.sql = "SELECT 1 FROM pg_tables WHERE schemaname = 'wayfare'"
                               "  AND tablename = 'schema_version'"};
    sql_query read = {"SELECT version FROM schema_version", .on_row = row_to_number,
                      .context = version};
    int tables = run(connection, &exists, error);
    if (tables != 0)
        return tables > 0 && run(connection, &read, error) >= 0;
    return execute(connection,
                   "DO $$ BEGIN IF to_regnamespace('wayfare') IS NULL THEN CREATE SCHEMA wayfare;"
                   "  END IF; END $$;"
                   "CREATE TABLE schema_version AS SELECT 0 AS version",
                   error);
}

/* The lock makes replicas that start together take turns. Its number spells "Wayf". */
static bool migrate(connection *connection, wf_error *error) {
    const char *encoding = PQparameterStatus(connection->pg_socket.server, "server_encoding");
    if (!encoding || strcmp(encoding, "UTF8") != 0)
        return fail(error, WF_INVALID, "The database's encoding must be UTF8.");
    int64_t version = 0;
    if (!begin(connection, error) ||
        !execute_long(connection,
                      "SET LOCAL statement_timeout = 0; SELECT pg_advisory_xact_lock(1466005862)",
                      MIGRATION_MS, error) ||
        !read_version(connection, &version, error) || !schema_is_known(version, error))
        return false;
    for (; version < SCHEMA_VERSION; version++)
        if (!execute_long(connection, postgres_migrations[version], MIGRATION_MS, error) ||
            !execute(connection, "UPDATE schema_version SET version = version + 1", error))
            return false;
    return execute(connection, "COMMIT", error);
}

/* libpq's complaint would quote the URL, and so the password. */
static bool check_url(const char *url, wf_error *error) {
    PQconninfoOption *parsed = PQconninfoParse(url, NULL);
    PQconninfoFree(parsed);
    return parsed || fail(error, WF_INVALID,
                          "The URL is not like postgres://user:password@host:port/database, or has "
                          "an unknown parameter.");
}

/* A pooler greets its client with a process number of its own making. Its mode cannot be seen, and
 * can change under a connection, so every pooler is treated alike. */
static bool set_up(connection *connection, wf_error *error) {
    pg_socket *pg_socket = &connection->pg_socket;
    PGresult *result = pg_socket_await(
        pg_socket, PQsendQuery(pg_socket->server, "SELECT pg_backend_pid()"), 0, error);
    if (!result)
        return false;
    connection->is_pooled = PQntuples(result) != 1 || strtol(PQgetvalue(result, 0, 0), NULL, 10) !=
                                                          PQbackendPID(pg_socket->server);
    PQclear(result);
    return connection->is_pooled || execute(connection, SETTINGS("false"), error);
}

static void disconnect(connection *connection) {
    pg_socket_close(&connection->pg_socket);
    free(connection);
}

static connection *connect_server(database *database, bool first, connect_wait wait,
                                  wf_error *error) {
    connection *connection = calloc(1, sizeof *connection);
    if (!connection) {
        (void)fail_memory(error);
        return NULL;
    }
    if (check_url(database->location, error) &&
        pg_socket_open(&connection->pg_socket, database, wait, error) &&
        set_up(connection, error) && (!first || migrate(connection, error)))
        return connection;
    disconnect(connection);
    return NULL;
}

/* A server speaks unasked only to say goodbye. */
static bool was_dropped(connection *idle) {
    return !pg_socket_is_current(&idle->pg_socket) ||
           PQtransactionStatus(idle->pg_socket.server) != PQTRANS_IDLE ||
           pg_socket_has_input(&idle->pg_socket, 0);
}

static bool can_listen(const connection *connection) {
    return !connection->is_pooled;
}

static bool receive(connection *connection, int ms, void (*on_payload)(const char *, void *context),
                    void *context, wf_error *error) {
    pg_socket *pg_socket = &connection->pg_socket;
    PGnotify *received = PQnotifies(pg_socket->server);
    if (!received && pg_socket_has_input(pg_socket, ms) && PQconsumeInput(pg_socket->server))
        received = PQnotifies(pg_socket->server);
    for (; received; received = PQnotifies(pg_socket->server)) {
        on_payload(received->extra, context);
        PQfreemem(received);
    }
    if (PQstatus(pg_socket->server) != CONNECTION_OK)
        return postgres_fail_unreachable(pg_socket->server, error);
    return pg_socket_is_current(pg_socket) ||
           fail(error, WF_UNAVAILABLE, "The store's server is being looked for again.");
}

const database_driver postgres_driver = {
    connect_server, disconnect, run, begin, .is_shared = true, was_dropped, can_listen, receive,
};
