/* The latest state of the jobs that are running or being watched. It belongs to the loop's thread;
 * other threads reach it by post. */
#ifndef DAEMON_WORK_LIVE_JOBS_H
#define DAEMON_WORK_LIVE_JOBS_H

#include "daemon/support/job_version.h"

#include <pthread.h>
#include <stdatomic.h>
#include <sys/queue.h>
#include <uv.h>

typedef struct watcher {
    /* The notice has changed, or the board is closing. It may stop watching. */
    void (*on_change)(struct watcher *watcher);
    struct notice *notice; /* NULL while it watches nothing */
    LIST_ENTRY(watcher) link;
} watcher;

typedef struct notice {
    struct board *board;
    char id[JOB_ID_BYTES];
    job job;    /* version 0 until its state is known */
    text *json; /* of the job, made when first asked for */
    int holds;  /* by watchers, by workers, and during a round of calls */
    int pins;   /* by workers here. With one, the notice is as new as the store, or newer. */
    bool is_removed;
    _Atomic int64_t version; /* the job's, for other threads */
    LIST_HEAD(, watcher) watchers;
    LIST_ENTRY(notice) link;
} notice;

enum {
    BOARD_BUCKETS = 1024
};

typedef struct board {
    LIST_HEAD(, notice) buckets[BOARD_BUCKETS];
    uv_async_t wakeup;
    pthread_mutex_t lock; /* guards the mail, and the loop's changes to the buckets */
    struct letter *mail;
} board;

void board_init(board *board, uv_loop_t *loop);

/* Once no thread posts any more: delivers the mail, then calls every watcher a last time. */
void board_flush(board *board);
void board_finish(board *board);

/* These six are for any thread. A post replaces an earlier state of the job that the loop has not
 * yet seen. A worker posts its job with a pin, which keeps it on the board unwatched. */
void board_post(board *board, const job *job);
void board_post_removal(board *board, const char *id);
void board_pin(board *board, const job *job);
void board_unpin(board *board, const char *id);
bool board_has(board *board, const char *id);

/* A job_version for each notice, one after another. NULL if memory ran out. */
text *board_list(board *board);

/* Records a state that was read from the store, unless a later one is known. */
void board_update(notice *notice, const job *job);

/* NULL if the job is neither running here nor watched. */
notice *board_find(board *board, const char *id);

/* False if memory ran out. */
bool board_watch(board *board, const char *id, watcher *watcher);
void board_unwatch(watcher *watcher);

/* A new reference, or NULL if memory ran out. */
text *notice_json(notice *notice);

#endif
