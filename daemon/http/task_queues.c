#include "daemon/http/task_queues.h"

#include <stdio.h>
#include <stdlib.h>

static const int threads[LANE_KINDS] = {
    [LANE_READ] = 2,          [LANE_WRITE] = 2,       [LANE_DOCUMENT] = 2,
    [LANE_SMALL_BODY] = 3,    [LANE_LARGE_BODY] = 1,  [LANE_SMALL_STREETS] = 4,
    [LANE_LARGE_STREETS] = 1, [LANE_COMPRESSION] = 2,
};

/* The bodies that wait must leave room for other requests' among WF_BODIES_IN_MEMORY. */
static const int most_waiting[LANE_KINDS] = {[LANE_SMALL_STREETS] = 60, [LANE_LARGE_STREETS] = 1};

void lanes_init(lanes *lanes, uv_loop_t *loop) {
    int total = 0;
    for (int kind = 0; kind < LANE_KINDS; kind++) {
        lanes->of[kind] = (lane){.loop = loop, .free_threads = threads[kind]};
        STAILQ_INIT(&lanes->of[kind].waiting);
        total += threads[kind];
    }
    char size[16];
    snprintf(size, sizeof size, "%d", total);
    setenv("UV_THREADPOOL_SIZE", size, 1);
}

static void start_waiting(lane *lane);

static void on_pool_thread(uv_work_t *request) {
    task *task = request->data;
    task->work(task);
}

static void on_done(uv_work_t *request, int status) {
    (void)status;
    task *task = request->data;
    task->lane->free_threads++;
    start_waiting(task->lane);
    task->done(task);
}

static void start_waiting(lane *lane) {
    while (lane->free_threads > 0 && !STAILQ_EMPTY(&lane->waiting)) {
        task *task = STAILQ_FIRST(&lane->waiting);
        STAILQ_REMOVE_HEAD(&lane->waiting, link);
        lane->waiting_count--;
        lane->free_threads--;
        task->request.data = task;
        uv_queue_work(lane->loop, &task->request, on_pool_thread, on_done);
    }
}

void lanes_run(lanes *lanes, lane_kind kind, task *task) {
    task->lane = &lanes->of[kind];
    STAILQ_INSERT_TAIL(&task->lane->waiting, task, link);
    task->lane->waiting_count++;
    start_waiting(task->lane);
}

bool lanes_have_room(const lanes *lanes, lane_kind kind) {
    return lanes->of[kind].waiting_count < most_waiting[kind];
}

bool lanes_are_idle(const lanes *lanes) {
    for (int kind = 0; kind < LANE_KINDS; kind++)
        if (lanes->of[kind].free_threads < threads[kind])
            return false;
    return true;
}
