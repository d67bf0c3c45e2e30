/* Instances that have just been parsed, kept so that a worker need not parse them again. Any thread
 * may use it. */
#ifndef DAEMON_WORK_INSTANCE_CACHE_H
#define DAEMON_WORK_INSTANCE_CACHE_H

#include "api/document/instance.h"
#include "daemon/support/job.h"

#include <pthread.h>

enum {
    HANDOVER_PLACES = 4,
    HANDOVER_SWEEPS = 3 /* a large job may still be on its way into the store at the first */
};

typedef struct handover {
    pthread_mutex_t lock;
    struct {
        char id[JOB_ID_BYTES];
        instance *instance;
        int sweeps;
    } places[HANDOVER_PLACES];
    int next;
} handover;

void handover_init(handover *handover);

/* Takes over the instance, in place of the oldest. */
void handover_put(handover *handover, const char *id, instance *instance);

/* NULL if it is not there. */
instance *handover_take(handover *handover, const char *id);

/* For those that nobody came for, as when another replica ran the job: the last of
 * HANDOVER_SWEEPS frees them. */
void handover_sweep(handover *handover);

void handover_clear(handover *handover);

#endif
