/* Work that the loop hands to libuv's thread pool. Each kind has a lane with threads of its own,
 * so a status poll never waits behind a parse, and the memory used for parsing is bounded.
 * Everything here belongs to the loop's thread. */
#ifndef DAEMON_HTTP_TASK_QUEUES_H
#define DAEMON_HTTP_TASK_QUEUES_H

#include <stdbool.h>
#include <sys/queue.h>
#include <uv.h>

typedef enum lane_kind {
    LANE_READ,       /* of a job's row */
    LANE_WRITE,      /* cancels and deletes */
    LANE_DOCUMENT,   /* anything that loads a stored document */
    LANE_SMALL_BODY, /* parsing, then storing */
    LANE_LARGE_BODY,
    LANE_SMALL_STREETS, /* parsing, then waiting for OSRM */
    LANE_LARGE_STREETS,
    LANE_COMPRESSION, /* of large answers */
    LANE_KINDS,
} lane_kind;

typedef struct task {
    void (*work)(struct task *task); /* on a pool thread */
    void (*done)(struct task *task); /* then on the loop */
    struct lane *lane;
    uv_work_t request;
    STAILQ_ENTRY(task) link;
} task;

typedef struct lane {
    uv_loop_t *loop;
    int free_threads, waiting_count;
    STAILQ_HEAD(, task) waiting;
} lane;

typedef struct lanes {
    lane of[LANE_KINDS];
} lanes;

/* Sizes the pool, so it must come before any other use of it. */
void lanes_init(lanes *lanes, uv_loop_t *loop);

void lanes_run(lanes *lanes, lane_kind kind, task *task);

/* For the lanes that wait for OSRM, whose queues have an end. */
bool lanes_have_room(const lanes *lanes, lane_kind kind);

bool lanes_are_idle(const lanes *lanes);

#endif
