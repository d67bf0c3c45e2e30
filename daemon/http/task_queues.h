/* Work that the loop hands to libuv's thread pool. Each kind has a queue with threads of its own,
 * so a status poll never waits behind a parse, and the memory used for parsing is bounded.
 * Everything here belongs to the loop's thread. */
#ifndef DAEMON_HTTP_TASK_QUEUES_H
#define DAEMON_HTTP_TASK_QUEUES_H

#include <stdbool.h>
#include <sys/queue.h>
#include <uv.h>

typedef enum task_kind {
    TASK_READ,       /* of a job's row */
    TASK_WRITE,      /* cancels and deletes */
    TASK_DOCUMENT,   /* anything that loads a stored document */
    TASK_SMALL_BODY, /* parsing, then storing */
    TASK_LARGE_BODY,
    TASK_SMALL_STREETS, /* parsing, then waiting for OSRM */
    TASK_LARGE_STREETS,
    TASK_TRACING,     /* exporting, with a wait for OSRM */
    TASK_COMPRESSION, /* of large answers */
    TASK_KINDS,
} task_kind;

typedef struct task {
    void (*work)(struct task *task); /* on a pool thread */
    void (*done)(struct task *task); /* then on the loop */
    struct task_queue *task_queue;
    uv_work_t request;
    STAILQ_ENTRY(task) link;
} task;

typedef struct task_queue {
    uv_loop_t *loop;
    int free_threads, waiting_count;
    STAILQ_HEAD(, task) waiting;
} task_queue;

typedef struct task_queues {
    task_queue of[TASK_KINDS];
} task_queues;

/* Sizes the pool, so it must come before any other use of it. */
void task_queues_init(task_queues *task_queues, uv_loop_t *loop);

void task_queues_run(task_queues *task_queues, task_kind kind, task *task);

/* For the kinds that wait for OSRM, whose queues are bounded. */
bool task_queues_have_room(const task_queues *task_queues, task_kind kind);

bool task_queues_are_idle(const task_queues *task_queues);

#endif
