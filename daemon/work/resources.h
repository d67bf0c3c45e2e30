/* What everything that works on jobs shares. It is fixed, and safe on any thread. */
#ifndef DAEMON_WORK_RESOURCES_H
#define DAEMON_WORK_RESOURCES_H

#include "daemon/store/store.h"
#include "daemon/streets/streets.h"
#include "daemon/support/metrics.h"
#include "daemon/support/settings.h"
#include "daemon/work/live_jobs.h"

/* How long to leave the store alone after it has failed. */
enum {
    STORE_RETRY_MS = 500
};

typedef struct workshop {
    const settings *settings;
    store *store;
    board *board; /* for posting to */
    metrics *metrics;
    streets streets;
} workshop;

/* Needs `settings`. Close it even after a failure. */
bool workshop_open(workshop *shop, wf_error *error);
void workshop_close(workshop *shop);

/* Logs and counts an end that this daemon has stored. */
void workshop_note_end(const workshop *shop, const job *job);

/* Reads what has become of a job, and posts it. */
bool workshop_refresh(const workshop *shop, const char *id, wf_error *error);

/* Takes back the jobs of dead workers: see store_recover. */
bool workshop_recover(const workshop *shop, wf_error *error);

#endif
