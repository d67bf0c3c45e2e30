#include "daemon/store/timeouts.h"

#include "common/numbers.h"

/* Enough for a sound server to take the running jobs back. */
enum {
    HURRIED_MS = 2000
};

bool silence_bear(silence *silence) {
    const database *database = silence->database;
    silence->borne_ms += SILENCE_STEP_MS;
    return silence->borne_ms < (database->is_hurried ? min_int(database->silence_ms, HURRIED_MS)
                                                     : database->silence_ms + silence->extra_ms);
}

bool fail_silent(wf_error *error) {
    return fail(error, WF_UNAVAILABLE, "The store does not answer.");
}

bool database_fall_silent(database *database, wf_error *error) {
    database->is_silent = true;
    database->generation++;
    return fail_silent(error);
}
