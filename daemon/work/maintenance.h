/* The thread that looks after the store: it saves running jobs, which renews their leases, takes
 * back those of dead replicas, and removes expired ones. It also revives a store that fell silent.
 */
#ifndef DAEMON_WORK_MAINTENANCE_H
#define DAEMON_WORK_MAINTENANCE_H

#include "daemon/work/attempt.h"
#include "daemon/work/instance_cache.h"

typedef struct keeper {
    /* Set before it starts. */
    const workshop *shop;
    attempt *attempts; /* one per worker */
    handover *handover;
    bell *workers_bell;
    bell bell; /* rung when there is a solution to save at once */

    /* On the steady clock. */
    int64_t answered_at;   /* when the store last did */
    int64_t recovers_from; /* no lease is taken to have run out before this */
} keeper;

/* A thread's main function. It returns when the keeper's bell is closed. */
void *keeper_run(void *argument);

#endif
