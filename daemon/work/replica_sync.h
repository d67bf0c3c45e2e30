/* The thread that passes on what other replicas do: new jobs and cancels to the workers, and the
 * changes of watched jobs to the live jobs. */
#ifndef DAEMON_WORK_REPLICA_SYNC_H
#define DAEMON_WORK_REPLICA_SYNC_H

#include "daemon/support/wakeup.h"
#include "daemon/work/workers.h"

typedef struct replica_sync {
    /* Set before it starts. */
    const resources *resources;
    workers *workers;
    wakeup wakeup;

    bool is_behind; /* a job could not be read, so it must catch up again */
} replica_sync;

/* A thread's main function. It returns when its wakeup is closed. */
void *replica_sync_run(void *argument);

#endif
