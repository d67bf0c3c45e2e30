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

typedef struct resources {
    const settings *settings;
    store *store;
    live_jobs *live_jobs; /* for posting to */
    metrics *metrics;
    streets streets;
} resources;

/* Needs `settings`. Close it even after a failure. */
bool resources_open(resources *resources, wf_error *error);
void resources_close(resources *resources);

/* Logs and counts an end that this daemon has stored. */
void resources_note_end(const resources *resources, const job *job);

/* Reads what has become of a job, and posts it. */
bool resources_refresh(const resources *resources, const char *id, wf_error *error);

/* Takes back the jobs of dead workers: see store_recover. */
bool resources_recover(const resources *resources, wf_error *error);

#endif
