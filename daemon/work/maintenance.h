/* The thread that looks after the store: it saves running jobs, which renews their leases, takes
 * back those of dead replicas, and removes expired ones. It also revives a store that fell silent.
 */
#ifndef DAEMON_WORK_MAINTENANCE_H
#define DAEMON_WORK_MAINTENANCE_H

#include "daemon/work/attempt.h"
#include "daemon/work/instance_cache.h"

typedef struct maintenance {
    /* Set before it starts. */
    const resources *resources;
    attempt *attempts; /* one per worker */
    instance_cache *instance_cache;
    wakeup *workers_wakeup;
    wakeup wakeup; /* signalled when there is a solution to save at once */

    /* On the monotonic clock. */
    int64_t answered_at;   /* when the store last did */
    int64_t recovers_from; /* no lease is taken to have run out before this */
} maintenance;

/* A thread's main function. It returns when its wakeup is closed. */
void *maintenance_run(void *argument);

#endif
