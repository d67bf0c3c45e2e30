#include "daemon/store/postgres_socket.h"

#include "daemon/store/postgres_connect.h"

#include <poll.h>
#include <string.h>
#include <sys/socket.h>

static const char READ_ONLY_STATE[] = "25006";

static void ignore_server_message(void *context, const char *message) {
    (void)context, (void)message;
}

bool pg_socket_open(pg_socket *pg_socket, database *database, connect_wait wait, wf_error *error) {
    *pg_socket = (struct pg_socket){database, .generation = database->generation};
    pg_socket->server = postgres_connect(database, wait, error);
    if (pg_socket->server)
        PQsetNoticeProcessor(pg_socket->server, ignore_server_message, NULL);
    return pg_socket->server != NULL;
}

void pg_socket_close(pg_socket *pg_socket) {
    PQfinish(pg_socket->server);
}

static bool is_ready(const pg_socket *pg_socket, short events, int ms) {
    return poll(&(struct pollfd){PQsocket(pg_socket->server), events}, 1, ms) > 0;
}

bool pg_socket_has_input(const pg_socket *pg_socket, int ms) {
    return is_ready(pg_socket, POLLIN, ms);
}

bool pg_socket_is_current(const pg_socket *pg_socket) {
    return !pg_socket->is_cut && PQstatus(pg_socket->server) == CONNECTION_OK &&
           pg_socket->generation == pg_socket->database->generation;
}

/* A server that wakes finds the connection ended, and rolls back what was not committed. */
static bool cut(pg_socket *pg_socket, wf_error *error) {
    bool was_current = pg_socket_is_current(pg_socket);
    pg_socket->is_cut = true;
    shutdown(PQsocket(pg_socket->server), SHUT_RDWR);
    return was_current ? database_mark_silent(pg_socket->database, error) : fail_silent(error);
}

/* Sends and receives until PQgetResult would not block. Any traffic restarts the timer. */
static bool exchange(pg_socket *pg_socket, int extra_ms, wf_error *error) {
    call_timer call_timer = {pg_socket->database, extra_ms};
    while (PQisBusy(pg_socket->server)) {
        int unsent = PQflush(pg_socket->server);
        if (unsent < 0 || PQstatus(pg_socket->server) != CONNECTION_OK)
            return postgres_fail_unreachable(pg_socket->server, error);
        /* Flushing may have read the answer too. */
        if (!PQisBusy(pg_socket->server))
            break;
        if (is_ready(pg_socket, unsent ? POLLIN | POLLOUT : POLLIN, CALL_TIMER_STEP_MS))
            call_timer.waited_ms = 0;
        else if (!call_timer_step(&call_timer))
            return cut(pg_socket, error);
        if (!PQconsumeInput(pg_socket->server))
            return postgres_fail_unreachable(pg_socket->server, error);
    }
    return true;
}

static bool succeeded(pg_socket *pg_socket, const PGresult *result, wf_error *error) {
    ExecStatusType status = PQresultStatus(result);
    if (status == PGRES_COMMAND_OK || status == PGRES_TUPLES_OK)
        return true;
    /* The server has been demoted since it was chosen. */
    const char *state = PQresultErrorField(result, PG_DIAG_SQLSTATE);
    if (state && strcmp(state, READ_ONLY_STATE) == 0)
        pg_socket->database->generation++;
    const char *cause = PQresultErrorField(result, PG_DIAG_MESSAGE_PRIMARY);
    return cause ? fail(error, WF_UNAVAILABLE, "The store failed: %s.", cause)
                 : postgres_fail_unreachable(pg_socket->server, error);
}

PGresult *pg_socket_await(pg_socket *pg_socket, int sent, int extra_ms, wf_error *error) {
    if (pg_socket->is_cut || !sent) {
        (void)(pg_socket->is_cut ? fail_silent(error)
                                 : postgres_fail_unreachable(pg_socket->server, error));
        return NULL;
    }
    PGresult *last = NULL;
    bool is_sound = true;
    wf_error later; /* a server that hangs up has said why, and that is the error to keep */
    for (;;) {
        if (!exchange(pg_socket, extra_ms, is_sound ? error : &later)) {
            is_sound = false;
            break;
        }
        PGresult *next = PQgetResult(pg_socket->server);
        if (!next)
            break;
        is_sound = is_sound && succeeded(pg_socket, next, error);
        PQclear(last);
        last = next;
    }
    if (is_sound && (last || fail_memory(error)))
        return last;
    PQclear(last);
    return NULL;
}

bool pg_socket_complete(pg_socket *pg_socket, int sent, int extra_ms, wf_error *error) {
    PGresult *result = pg_socket_await(pg_socket, sent, extra_ms, error);
    PQclear(result);
    return result != NULL;
}
