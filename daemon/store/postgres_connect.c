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
typedef struct dial {
    pthread_mutex_t lock;
    pthread_cond_t ended;
    bool has_ended, is_abandoned;
    PGconn *server;
    int timeout_ms;
    server_address shortcut;
    char url[];
} dial;

static atomic_int abandoned_dials;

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
static PGconn *connect_blocking(const dial *dial, const server_address *only) {
    char timeout[16];
    snprintf(timeout, sizeof timeout, "%d", dial->timeout_ms / 1000);
    const char *const settings[][2] = {
        {"connect_timeout", timeout},
        {"keepalives_idle", "5"},
        {"keepalives_interval", "2"},
        {"keepalives_count", "3"},
        {"tcp_user_timeout", "10000"},
        {"fallback_application_name", "wayfared"},
        {"dbname", dial->url},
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

static void dial_free(dial *dial) {
    pthread_cond_destroy(&dial->ended);
    pthread_mutex_destroy(&dial->lock);
    free(dial);
}

static void *run_dial(void *argument) {
    dial *dial = argument;
    PGconn *server = *dial->shortcut.host ? connect_blocking(dial, &dial->shortcut) : NULL;
    if (PQstatus(server) != CONNECTION_OK) {
        PQfinish(server);
        dial->shortcut = (server_address){0};
        server = connect_blocking(dial, &dial->shortcut);
    }
    pthread_mutex_lock(&dial->lock);
    dial->server = server;
    dial->has_ended = true;
    bool is_abandoned = dial->is_abandoned;
    pthread_cond_signal(&dial->ended);
    pthread_mutex_unlock(&dial->lock);
    if (is_abandoned) {
        PQfinish(server);
        dial_free(dial);
        abandoned_dials--;
    }
    return NULL;
}

/* The exit handlers of the TLS and Kerberos libraries would free what such a thread is using. */
static void exit_if_dialling(int status, void *context) {
    (void)context;
    if (abandoned_dials > 0)
        _exit(status);
}

static void guard_exit(void) {
    on_exit(exit_if_dialling, NULL);
}

/* False if the dial has been abandoned to its thread. */
static bool await_dial(dial *dial, silence *silence) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_mutex_lock(&dial->lock);
    while (!dial->has_ended && !dial->is_abandoned) {
        monotonic_wait(&dial->ended, &dial->lock, monotonic_seconds() + SILENCE_STEP_MS / 1000.0);
        dial->is_abandoned = !dial->has_ended && !silence_bear(silence);
    }
    bool has_ended = dial->has_ended;
    abandoned_dials += !has_ended;
    pthread_mutex_unlock(&dial->lock);
    if (!has_ended)
        pthread_once(&once, guard_exit);
    return has_ended;
}

/* NULL if there is no memory for it. */
static dial *start_dial(database *database, pthread_t *thread) {
    size_t size = strlen(database->location) + 1;
    dial *dial = calloc(1, sizeof *dial + size);
    if (!dial)
        return NULL;
    pthread_mutex_init(&dial->lock, NULL);
    monotonic_cond_init(&dial->ended);
    dial->timeout_ms = max_int(database->silence_ms, LEAST_TIMEOUT_MS);
    memcpy(dial->url, database->location, size);
    pthread_mutex_lock(&database->lock);
    dial->shortcut = database->shortcut;
    pthread_mutex_unlock(&database->lock);
    if (pthread_create(thread, NULL, run_dial, dial) == 0)
        return dial;
    dial_free(dial);
    return NULL;
}

/* A server that was found behind a silent one is tried first, for as long as it can write. */
static void update_shortcut(database *database, const dial *dial, bool was_slow) {
    server_address found = dial->shortcut;
    if (was_slow && PQstatus(dial->server) == CONNECTION_OK) {
        snprintf(found.host, sizeof found.host, "%s", PQhost(dial->server));
        snprintf(found.number, sizeof found.number, "%s", PQhostaddr(dial->server));
        snprintf(found.port, sizeof found.port, "%s", PQport(dial->server));
    }
    pthread_mutex_lock(&database->lock);
    database->shortcut = found;
    pthread_mutex_unlock(&database->lock);
}

PGconn *postgres_dial(database *database, connect_wait wait, wf_error *error) {
    pthread_t thread;
    dial *dial = start_dial(database, &thread);
    if (!dial) {
        (void)fail_memory(error);
        return NULL;
    }
    silence silence = {database,
                       wait == WAIT_AS_A_CALL ? 0 : MOST_SILENT_ADDRESSES * dial->timeout_ms};
    if (!await_dial(dial, &silence)) {
        pthread_detach(thread);
        database_fall_silent(database, error);
        return NULL;
    }
    pthread_join(thread, NULL);
    bool was_slow = silence.borne_ms >= SLOW_MS;
    update_shortcut(database, dial, was_slow);
    PGconn *server = dial->server;
    dial_free(dial);
    if (PQstatus(server) == CONNECTION_OK && PQsetnonblocking(server, 1) == 0)
        return server;
    postgres_fail_unreachable(server, error);
    PQfinish(server);
    if (was_slow)
        database_fall_silent(database, error);
    return NULL;
}
