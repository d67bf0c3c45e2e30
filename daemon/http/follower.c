#include "daemon/http/follower.h"

#include "common/numbers.h"
#include "daemon/http/respond.h"

#include <poll.h>
#include <stdlib.h>
#include <string.h>

/* How soon a client that has left gives its connection back. */
enum {
    TICK_MS = 2000
};

static void on_tick(uv_timer_t *timer);

static void schedule_tick(follower *follower) {
    uint64_t now = uv_now(follower->timer.loop);
    bool deadline_first = follower->deadline > now && follower->deadline - now < TICK_MS;
    uv_timer_start(&follower->timer, on_tick, deadline_first ? follower->deadline - now : TICK_MS,
                   0);
}

/* libmicrohttpd does not watch a suspended connection. */
static bool client_has_left(const request *request) {
    struct pollfd client = {.fd = request->peer->socket, .events = POLLRDHUP};
    return poll(&client, 1, 0) > 0;
}

static void on_tick(uv_timer_t *timer) {
    follower *follower = timer->data;
    request *request = follower->request;
    if (request->suspended && !follower_is_over(request) && client_has_left(request)) {
        follower_end(request);
        request->abandoned = true;
        request_resume(request);
        return;
    }
    schedule_tick(follower);
    follower->on_update(request);
}

static void on_change(watcher *watcher) {
    follower *follower = (struct follower *)watcher;
    if (follower->ready)
        follower->on_update(follower->request);
}

static void become_ready(request *request) {
    request->follower->ready = true;
    schedule_tick(request->follower);
    request->follower->on_update(request);
}

static bool load_job(request *request, wf_error *error) {
    const char *id = request->made_job ? request->job.id : request->id;
    job stored = {0};
    bool found =
        store_get(request->daemon->resources.store, (job_ref){id, request->owner}, &stored, error);
    job_finish(found ? &request->job : &stored);
    if (found)
        request->job = stored;
    return found;
}

static void on_loaded(request *request) {
    live_jobs_update(followed(request), &request->job);
    become_ready(request);
}

void follower_begin(request *request, const char *id, double seconds, request_step *on_update) {
    wayfared *daemon = request->daemon;
    follower *made = malloc(sizeof *made);
    if (made)
        *made = (follower){{.on_change = on_change}, request, on_update};
    /* Watching before reading leaves no moment in which a change could be missed. */
    if (!made || !live_jobs_watch(&daemon->live_jobs, id, &made->watcher)) {
        free(made);
        respond(request, 0, NULL, NULL);
        return;
    }
    request->follower = made;
    uv_timer_init(&daemon->loop, &made->timer);
    made->timer.data = made;
    made->deadline = uv_now(&daemon->loop) + (uint64_t)lesser(1000 * seconds, 1e15);
    if (followed(request)->pins > 0 && strcmp(followed(request)->job.owner, request->owner) == 0)
        become_ready(request);
    else
        request_offload(request, TASK_READ, load_job, on_loaded);
}

static void on_closed(uv_handle_t *timer) {
    free(timer->data);
}

void follower_end(request *request) {
    follower *follower = request->follower;
    if (!follower)
        return;
    request->follower = NULL;
    live_jobs_unwatch(&follower->watcher);
    uv_close((uv_handle_t *)&follower->timer, on_closed);
}

bool follower_is_over(const request *request) {
    return job_has_ended(&followed(request)->job) || request->daemon->phase == PHASE_CLOSING ||
           uv_now(&request->daemon->loop) >= request->follower->deadline;
}
