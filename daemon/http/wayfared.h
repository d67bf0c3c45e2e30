/* The parts of the daemon, as requests see them. */
#ifndef DAEMON_HTTP_WAYFARED_H
#define DAEMON_HTTP_WAYFARED_H

#include "daemon/http/keys.h"
#include "daemon/http/server.h"
#include "daemon/http/task_queues.h"
#include "daemon/work/workers.h"

typedef enum phase {
    PHASE_SERVING,
    PHASE_DRAINING, /* it is not ready and starts no job, but answers as before */
    PHASE_CLOSING,  /* it takes no more requests */
} phase;

typedef struct wayfared {
    /* Fixed while it runs, and safe on any thread. */
    const settings *settings;
    resources resources;
    workers *workers;

    _Atomic(phase) phase; /* which only the loop's thread changes */

    /* The loop thread's. */
    uv_loop_t loop;
    live_jobs live_jobs;
    task_queues task_queues;
    server server;
    keys keys;
    uv_timer_t phase_timer;
} wayfared;

#endif
