/* The latest state of the jobs that are running or being watched. It belongs to the loop's thread;
 * other threads post changes to it. */
#ifndef DAEMON_WORK_LIVE_JOBS_H
#define DAEMON_WORK_LIVE_JOBS_H

#include "daemon/support/job_version.h"

#include <pthread.h>
#include <stdatomic.h>
#include <sys/queue.h>
#include <uv.h>

typedef struct watcher {
    /* The live job has changed, or the daemon is closing. It may stop watching. */
    void (*on_change)(struct watcher *watcher);
    struct live_job *live_job; /* NULL while it watches nothing */
    LIST_ENTRY(watcher) link;
} watcher;

typedef struct live_job {
    struct live_jobs *live_jobs;
    char id[JOB_ID_BYTES];
    job job;    /* version 0 until its state is known */
    text *json; /* of the job, made when first asked for */
    int holds;  /* by watchers, by workers, and during a round of calls */
    int pins;   /* by workers here. With one, the live job is as new as the store, or newer. */
    bool is_removed;
    _Atomic int64_t version; /* the job's, for other threads */
    LIST_HEAD(, watcher) watchers;
    LIST_ENTRY(live_job) link;
} live_job;

enum {
    LIVE_JOBS_BUCKETS = 1024
};

typedef struct live_jobs {
    LIST_HEAD(, live_job) buckets[LIVE_JOBS_BUCKETS];
    uv_async_t async;
    pthread_mutex_t lock; /* guards `changes`, and the loop's writes to the buckets */
    struct change *changes;
} live_jobs;

void live_jobs_init(live_jobs *live_jobs, uv_loop_t *loop);

/* Once no thread posts any more: applies what was posted, and calls every watcher a last time. */
void live_jobs_flush(live_jobs *live_jobs);
void live_jobs_finish(live_jobs *live_jobs);

/* These six are for any thread. A post replaces an earlier state of the job that the loop has not
 * yet seen. A worker posts its job with a pin, which keeps it here unwatched. */
void live_jobs_post(live_jobs *live_jobs, const job *job);
void live_jobs_post_removal(live_jobs *live_jobs, const char *id);
void live_jobs_pin(live_jobs *live_jobs, const job *job);
void live_jobs_unpin(live_jobs *live_jobs, const char *id);
bool live_jobs_has(live_jobs *live_jobs, const char *id);

/* A job_version for each live job, one after another. NULL if memory ran out. */
text *live_jobs_list(live_jobs *live_jobs);

/* Records a state that was read from the store, unless a later one is known. */
void live_jobs_update(live_job *live_job, const job *job);

/* NULL if the job is neither running here nor watched. */
live_job *live_jobs_find(live_jobs *live_jobs, const char *id);

/* False if memory ran out. */
bool live_jobs_watch(live_jobs *live_jobs, const char *id, watcher *watcher);
void live_jobs_unwatch(watcher *watcher);

/* A new reference, or NULL if memory ran out. */
text *live_job_json(live_job *live_job);

#endif
