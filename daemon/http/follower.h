/* A request that follows a job: a stream, a long poll, or a cancel that waits to take effect. */
#ifndef DAEMON_HTTP_FOLLOWER_H
#define DAEMON_HTTP_FOLLOWER_H

#include "daemon/http/request.h"

typedef struct follower {
    watcher watcher; /* first, so that a watcher is its follower */
    request *request;
    request_step *on_update;
    uv_timer_t timer;
    uint64_t deadline; /* on the loop's clock */
    bool ready;        /* the job's state is known */
} follower;

/* Calls `on_update` once the job's state is known, then whenever it changes, at the deadline, at
 * shutdown, and every few seconds besides. Answers 404 itself if there is no such job. */
void follower_begin(request *request, const char *id, double seconds, request_step *on_update);

/* Does nothing if the request follows no job. */
void follower_end(request *request);

static inline live_job *followed(const request *request) {
    return request->follower->watcher.live_job;
}

/* Whether the job has ended, the deadline has passed or the daemon is shutting down. */
bool follower_is_over(const request *request);

#endif
