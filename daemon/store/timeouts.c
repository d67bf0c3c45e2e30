#include "daemon/store/timeouts.h"

#include "common/numbers.h"

/* Enough for a sound server to take the running jobs back. */
enum {
    SHUTDOWN_TIMEOUT_MS = 2000
};

bool call_timer_step(call_timer *call_timer) {
    const database *database = call_timer->database;
    call_timer->waited_ms += CALL_TIMER_STEP_MS;
    return call_timer->waited_ms < (database->is_shutting_down
                                        ? min_int(database->timeout_ms, SHUTDOWN_TIMEOUT_MS)
                                        : database->timeout_ms + call_timer->extra_ms);
}

bool fail_silent(wf_error *error) {
    return fail(error, WF_UNAVAILABLE, "The store does not answer.");
}

bool database_mark_silent(database *database, wf_error *error) {
    database->is_silent = true;
    database->generation++;
    return fail_silent(error);
}
