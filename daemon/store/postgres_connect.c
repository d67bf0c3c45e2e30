/* libpq can connect without blocking, but it then blocks to look names up, and never moves on from
 * a silent address to the next. So its blocking call runs on a thread that can be left behind. */
#include "daemon/store/postgres_connect.h"

#include "common/monotonic.h"
#include "common/numbers.h"
#include "daemon/support/log.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    MOST_SILENT_ADDRESSES = 8, /* that a full search has time for */
    LEAST_TIMEOUT_MS = 2000,   /* libpq's, per address */
    SLOW_MS = 700,             /* libpq rounds, and can give an address up after a second */
};

/* It belongs to the caller, or once abandoned to its thread. */
typedef struct connector {
    pthread_mutex_t lock;
    pthread_cond_t ended;
    bool has_ended, is_abandoned;
    PGconn *server;
    int timeout_ms;
    server_address preferred_server;
    char url[];
} connector;

static atomic_int abandoned_connectors;

bool postgres_fail_unreachable(const PGconn *server, wf_error *error) {
    /* It has a line for each address that was tried, and indented advice. */
    for (const char *line = PQerrorMessage(server); *line;) {
        int length = (int)strcspn(line, "\n");
        if (*line != '\t')
            log_line(LOG_ERROR, NULL, "PostgreSQL: %.*s", length, line);
        line += length + (line[length] != '\0');
    }
    return fail(error, WF_UNAVAILABLE, "The store cannot be reached.");
}

/* Later settings win, but for empty ones. Keepalives notice a server that has vanished. */
static PGconn *connect_blocking(const connector *connector, const server_address *only) {
    char timeout[16];
    snprintf(timeout, sizeof timeout, "%d", connector->timeout_ms / 1000);
    const char *const settings[][2] = {
        {"connect_timeout", timeout},
        {"keepalives_idle", "5"},
        {"keepalives_interval", "2"},
        {"keepalives_count", "3"},
        {"tcp_user_timeout", "10000"},
        {"fallback_application_name", "wayfared"},
        {"dbname", connector->url},
        {"client_encoding", "UTF8"},
        {"target_session_attrs", "read-write"},
        {"host", only->host},
        {"hostaddr", only->number},
        {"port", only->port},
    };
    const char *keys[COUNT_OF(settings) + 1] = {0};
    const char *values[COUNT_OF(settings) + 1] = {0};
    for (int at = 0; at < COUNT_OF(settings); at++) {
        keys[at] = settings[at][0];
        values[at] = settings[at][1];
    }
    return PQconnectdbParams(keys, values, 1);
}

static void connector_free(connector *connector) {
    pthread_cond_destroy(&connector->ended);
    pthread_mutex_destroy(&connector->lock);
    free(connector);
}

static void *run_connector(void *argument) {
    connector *connector = argument;
    PGconn *server = *connector->preferred_server.host
                         ? connect_blocking(connector, &connector->preferred_server)
                         : NULL;
    if (PQstatus(server) != CONNECTION_OK) {
        PQfinish(server);
        connector->preferred_server = (server_address){0};
        server = connect_blocking(connector, &connector->preferred_server);
    }
    pthread_mutex_lock(&connector->lock);
    connector->server = server;
    connector->has_ended = true;
    bool is_abandoned = connector->is_abandoned;
    pthread_cond_signal(&connector->ended);
    pthread_mutex_unlock(&connector->lock);
    if (is_abandoned) {
        PQfinish(server);
        connector_free(connector);
        abandoned_connectors--;
    }
    return NULL;
}

/* The exit handlers of the TLS and Kerberos libraries would free what such a thread is using. */
static void exit_if_connecting(int status, void *context) {
    (void)context;
    if (abandoned_connectors > 0)
        _exit(status);
}

static void guard_exit(void) {
    on_exit(exit_if_connecting, NULL);
}

/* False if the connector has been abandoned to its thread. */
static bool await_connector(connector *connector, call_timer *call_timer) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_mutex_lock(&connector->lock);
    while (!connector->has_ended && !connector->is_abandoned) {
        monotonic_wait(&connector->ended, &connector->lock,
                       monotonic_seconds() + CALL_TIMER_STEP_MS / 1000.0);
        connector->is_abandoned = !connector->has_ended && !call_timer_step(call_timer);
    }
    bool has_ended = connector->has_ended;
    abandoned_connectors += !has_ended;
    pthread_mutex_unlock(&connector->lock);
    if (!has_ended)
        pthread_once(&once, guard_exit);
    return has_ended;
}

/* NULL if there is no memory for it. */
static connector *start_connector(database *database, pthread_t *thread) {
    size_t size = strlen(database->location) + 1;
    connector *connector = calloc(1, sizeof *connector + size);
    if (!connector)
        return NULL;
    pthread_mutex_init(&connector->lock, NULL);
    monotonic_cond_init(&connector->ended);
    connector->timeout_ms = max_int(database->timeout_ms, LEAST_TIMEOUT_MS);
    memcpy(connector->url, database->location, size);
    pthread_mutex_lock(&database->lock);
    connector->preferred_server = database->preferred_server;
    pthread_mutex_unlock(&database->lock);
    if (pthread_create(thread, NULL, run_connector, connector) == 0)
        return connector;
    connector_free(connector);
    return NULL;
}

/* A server that was found behind a silent one is tried first, for as long as it can write. */
static void update_preferred_server(database *database, const connector *connector, bool was_slow) {
    server_address found = connector->preferred_server;
    if (was_slow && PQstatus(connector->server) == CONNECTION_OK) {
        snprintf(found.host, sizeof found.host, "%s", PQhost(connector->server));
        snprintf(found.number, sizeof found.number, "%s", PQhostaddr(connector->server));
        snprintf(found.port, sizeof found.port, "%s", PQport(connector->server));
    }
    pthread_mutex_lock(&database->lock);
    database->preferred_server = found;
    pthread_mutex_unlock(&database->lock);
}

PGconn *postgres_connect(database *database, connect_wait wait, wf_error *error) {
    pthread_t thread;
    connector *connector = start_connector(database, &thread);
    if (!connector) {
        (void)fail_memory(error);
        return NULL;
    }
    call_timer call_timer = {
        database, wait == WAIT_AS_A_CALL ? 0 : MOST_SILENT_ADDRESSES * connector->timeout_ms};
    if (!await_connector(connector, &call_timer)) {
        pthread_detach(thread);
        database_mark_silent(database, error);
        return NULL;
    }
    pthread_join(thread, NULL);
    bool was_slow = call_timer.waited_ms >= SLOW_MS;
    update_preferred_server(database, connector, was_slow);
    PGconn *server = connector->server;
    connector_free(connector);
    if (PQstatus(server) == CONNECTION_OK && PQsetnonblocking(server, 1) == 0)
        return server;
    postgres_fail_unreachable(server, error);
    PQfinish(server);
    if (was_slow)
        database_mark_silent(database, error);
    return NULL;
}
