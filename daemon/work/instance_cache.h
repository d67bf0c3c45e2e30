/* Instances that have just been parsed, kept so that a worker need not parse them again. Any thread
 * may use it. */
#ifndef DAEMON_WORK_INSTANCE_CACHE_H
#define DAEMON_WORK_INSTANCE_CACHE_H

#include "api/document/instance.h"
#include "daemon/support/job.h"

#include <pthread.h>

enum {
    INSTANCE_CACHE_SIZE = 4,
    INSTANCE_CACHE_SWEEPS = 3 /* a large job may still be on its way into the store at the first */
};

typedef struct instance_cache {
    pthread_mutex_t lock;
    struct {
        char id[JOB_ID_BYTES];
        instance *instance;
        int sweeps;
    } places[INSTANCE_CACHE_SIZE];
    int next;
} instance_cache;

void instance_cache_init(instance_cache *instance_cache);

/* Takes over the instance, in place of the oldest. */
void instance_cache_put(instance_cache *instance_cache, const char *id, instance *instance);

/* NULL if it is not there. */
instance *instance_cache_take(instance_cache *instance_cache, const char *id);

/* For those that nobody came for, as when another replica ran the job: the last of
 * INSTANCE_CACHE_SWEEPS frees them. */
void instance_cache_sweep(instance_cache *instance_cache);

void instance_cache_clear(instance_cache *instance_cache);

#endif
