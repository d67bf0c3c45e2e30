/* The thread that passes on what other replicas do: new jobs and cancels to the workers, and the
 * changes of watched jobs to the board. */
#ifndef DAEMON_WORK_REPLICA_SYNC_H
#define DAEMON_WORK_REPLICA_SYNC_H

#include "daemon/support/wakeup.h"
#include "daemon/work/workers.h"

typedef struct relay {
    /* Set before it starts. */
    const workshop *shop;
    workers *workers;
    bell bell;

    bool is_behind; /* a job could not be read, so it must catch up again */
} relay;

/* A thread's main function. It returns when the relay's bell is closed. */
void *relay_run(void *argument);

#endif
