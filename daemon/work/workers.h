/* The threads that run jobs, within the daemon's cores and memory. They start and stop the
 * maintenance and replica sync threads too. Any thread but the loop's may call these, as they can
 * wait for the store. */
#ifndef DAEMON_WORK_WORKERS_H
#define DAEMON_WORK_WORKERS_H

#include "api/document/instance.h"
#include "daemon/work/resources.h"

typedef struct workers workers;

/* NULL on failure. */
workers *workers_start(const resources *resources, wf_error *error);

/* Lets running jobs go on, but starts no more. The loop may call it. */
void workers_retire(workers *workers);

/* Puts running jobs back in the queue with their progress saved, and ends the threads. */
void workers_stop(workers *workers);
void workers_free(workers *workers);

/* A job may have become able to run. */
void workers_wake(workers *workers);

/* May spare the worker that claims this job from reading it again. Takes over the instance. */
void workers_cache_instance(workers *workers, const char *id, instance *instance);

/* Ends the job's search, if it is running here. */
void workers_cancel(workers *workers, const char *id);

bool workers_are_on(workers *workers, const char *id, int64_t attempt_number);

/* Of the solvers' memory, for work that is not a job. Fails if there is not that much left. */
bool workers_reserve(workers *workers, int64_t memory_mb, wf_error *error);
void workers_release(workers *workers, int64_t memory_mb);

typedef struct load {
    int64_t threads, memory_mb;
} load;

/* Frees so much of what a job holds: at its end, or while it waits for OSRM. */
void workers_give_up(workers *workers, load part);

/* Takes that back before any new job starts. It waits until it is free, unless the caller stops. */
void workers_take_back(workers *workers, load part, const osrm_caller *caller);

/* What is in use. The loop may call it. */
load workers_load(const workers *workers);

#endif
