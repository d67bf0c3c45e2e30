/* One worker's go at one job: from the claim to the saved end. attempt.c searches, and
 * attempt_saving.c keeps the store and the live jobs up to date. */
#ifndef DAEMON_WORK_ATTEMPT_H
#define DAEMON_WORK_ATTEMPT_H

#include "api/document/instance.h"
#include "daemon/support/wakeup.h"
#include "daemon/work/resources.h"

typedef struct attempt {
    const resources *resources;
    struct workers *workers;
    wakeup *maintenance_wakeup;
    atomic_bool cancelled;
    atomic_bool shutting_down; /* the job goes back in the queue */
    atomic_bool is_lost;       /* the lease ran out, or the job was deleted */

    pthread_mutex_t lock; /* its worker changes what follows under this, and others read under it */
    job job;              /* version 0 between jobs */
    int64_t began_ms; /* on the monotonic clock, less the job's earlier searching; 0 until then */
    int64_t saved_best_version; /* the maintenance thread changes this one too */

    /* Its worker's alone. */
    int threads;
    instance *instance; /* if it was in the instance cache; else it is read from the store */
    text *parent_best;
    const struct parent_plan *parent_plan; /* in a revision, once it searches; else NULL */
    bool has_unsaved_optimum;
    double saved_found_after; /* of the solution that a resumed job starts from */
} attempt;

void attempt_init(attempt *attempt, const resources *resources, struct workers *workers,
                  wakeup *maintenance_wakeup);

/* Takes over the claim. */
void attempt_begin(attempt *attempt, const claim *claim);

/* Searches, leaving the job at its end or back in the queue, but not yet saved. */
void attempt_run(attempt *attempt);

/* Saves the job, however long that takes, unless the wakeup is closed. Then lets go of it. */
void attempt_conclude(attempt *attempt, wakeup *wakeup);

/* From any thread: the job as it is now, with the time searched so far. */
job attempt_snapshot(attempt *attempt);

/* For its worker: takes over the job as its next version. */
void attempt_replace_job(attempt *attempt, job *next, int64_t began_ms);

/* For the maintenance thread. Unless the lease is due for renewal, it saves only if there is a new
 * solution. */
void attempt_save_progress(attempt *attempt, bool is_due);

#endif
