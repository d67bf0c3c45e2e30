#include "daemon/store/postgres_socket.h"

#include "daemon/store/postgres_connect.h"

#include <poll.h>
#include <string.h>
#include <sys/socket.h>

static const char READ_ONLY_STATE[] = "25006";

static void ignore_notice(void *context, const char *message) {
    (void)context, (void)message;
}

bool wire_open(wire *wire, database *database, connect_wait wait, wf_error *error) {
    *wire = (struct wire){database, .generation = database->generation};
    wire->server = postgres_dial(database, wait, error);
    if (wire->server)
        PQsetNoticeProcessor(wire->server, ignore_notice, NULL);
    return wire->server != NULL;
}

void wire_close(wire *wire) {
    PQfinish(wire->server);
}

static bool is_ready(const wire *wire, short events, int ms) {
    return poll(&(struct pollfd){PQsocket(wire->server), events}, 1, ms) > 0;
}

bool wire_has_input(const wire *wire, int ms) {
    return is_ready(wire, POLLIN, ms);
}

bool wire_is_current(const wire *wire) {
    return !wire->is_cut && PQstatus(wire->server) == CONNECTION_OK &&
           wire->generation == wire->database->generation;
}

/* A server that wakes finds the connection ended, and rolls back what was not committed. */
static bool cut(wire *wire, wf_error *error) {
    bool is_news = wire_is_current(wire);
    wire->is_cut = true;
    shutdown(PQsocket(wire->server), SHUT_RDWR);
    return is_news ? database_fall_silent(wire->database, error) : fail_silent(error);
}

/* Sends and receives until PQgetResult would not block. Any traffic ends a silence. */
static bool exchange(wire *wire, int extra_ms, wf_error *error) {
    silence silence = {wire->database, extra_ms};
    while (PQisBusy(wire->server)) {
        int unsent = PQflush(wire->server);
        if (unsent < 0 || PQstatus(wire->server) != CONNECTION_OK)
            return postgres_fail_unreachable(wire->server, error);
        /* Flushing may have read the answer too. */
        if (!PQisBusy(wire->server))
            break;
        if (is_ready(wire, unsent ? POLLIN | POLLOUT : POLLIN, SILENCE_STEP_MS))
            silence.borne_ms = 0;
        else if (!silence_bear(&silence))
            return cut(wire, error);
        if (!PQconsumeInput(wire->server))
            return postgres_fail_unreachable(wire->server, error);
    }
    return true;
}

static bool succeeded(wire *wire, const PGresult *result, wf_error *error) {
    ExecStatusType status = PQresultStatus(result);
    if (status == PGRES_COMMAND_OK || status == PGRES_TUPLES_OK)
        return true;
    /* The server has been demoted since it was chosen. */
    const char *state = PQresultErrorField(result, PG_DIAG_SQLSTATE);
    if (state && strcmp(state, READ_ONLY_STATE) == 0)
        wire->database->generation++;
    const char *cause = PQresultErrorField(result, PG_DIAG_MESSAGE_PRIMARY);
    return cause ? fail(error, WF_UNAVAILABLE, "The store failed: %s.", cause)
                 : postgres_fail_unreachable(wire->server, error);
}

PGresult *wire_await(wire *wire, int sent, int extra_ms, wf_error *error) {
    if (wire->is_cut || !sent) {
        (void)(wire->is_cut ? fail_silent(error) : postgres_fail_unreachable(wire->server, error));
        return NULL;
    }
    PGresult *last = NULL;
    bool is_sound = true;
    wf_error later; /* a server that hangs up has said why, and that is the error to keep */
    for (;;) {
        if (!exchange(wire, extra_ms, is_sound ? error : &later)) {
            is_sound = false;
            break;
        }
        PGresult *next = PQgetResult(wire->server);
        if (!next)
            break;
        is_sound = is_sound && succeeded(wire, next, error);
        PQclear(last);
        last = next;
    }
    if (is_sound && (last || fail_memory(error)))
        return last;
    PQclear(last);
    return NULL;
}

bool wire_complete(wire *wire, int sent, int extra_ms, wf_error *error) {
    PGresult *result = wire_await(wire, sent, extra_ms, error);
    PQclear(result);
    return result != NULL;
}
