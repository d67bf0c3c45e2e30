/* Signals, as events on the loop. They are blocked in every thread and read from a descriptor, so
 * none depends on a handler running in whichever thread it happens to reach. */
#ifndef DAEMON_SIGNALS_H
#define DAEMON_SIGNALS_H

#include "common/fail.h"

#include <signal.h>
#include <uv.h>

typedef struct signals {
    uv_poll_t readiness; /* first, so that it is its signals */
    int descriptor;
    sigset_t taken;
    void (*on_signal)(int number, void *context);
    void *context;
} signals;

/* From now on SIGHUP never ends the process. One that comes before signals_start waits for it. */
void signals_hold_hangup(void);

/* Takes SIGTERM, SIGINT and SIGHUP. Call it before there are other threads, with `on_signal` and
 * `context` set. */
bool signals_start(signals *signals, uv_loop_t *loop, wf_error *error);

/* From now on SIGTERM and SIGINT end the process at once. */
void signals_stop(signals *signals);

#endif
