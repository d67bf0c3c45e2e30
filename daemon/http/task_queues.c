#include "daemon/http/task_queues.h"

#include <stdio.h>
#include <stdlib.h>

static const int threads[TASK_KINDS] = {
    [TASK_READ] = 2,          [TASK_WRITE] = 2,      [TASK_DOCUMENT] = 2,
    [TASK_SMALL_BODY] = 3,    [TASK_LARGE_BODY] = 1, [TASK_SMALL_STREETS] = 4,
    [TASK_LARGE_STREETS] = 1, [TASK_TRACING] = 2,    [TASK_COMPRESSION] = 2,
};

/* The bodies that wait must leave room for other requests' among WF_BODIES_IN_MEMORY. */
static const int most_waiting[TASK_KINDS] = {
    [TASK_SMALL_STREETS] = 60, [TASK_LARGE_STREETS] = 1, [TASK_TRACING] = 60};

void task_queues_init(task_queues *task_queues, uv_loop_t *loop) {
    int total = 0;
    for (int kind = 0; kind < TASK_KINDS; kind++) {
        task_queues->of[kind] = (task_queue){.loop = loop, .free_threads = threads[kind]};
        STAILQ_INIT(&task_queues->of[kind].waiting);
        total += threads[kind];
    }
    char size[16];
    snprintf(size, sizeof size, "%d", total);
    setenv("UV_THREADPOOL_SIZE", size, 1);
}

static void start_waiting(task_queue *task_queue);

static void on_pool_thread(uv_work_t *request) {
    task *task = request->data;
    task->work(task);
}

static void on_done(uv_work_t *request, int status) {
    (void)status;
    task *task = request->data;
    task->task_queue->free_threads++;
    start_waiting(task->task_queue);
    task->done(task);
}

static void start_waiting(task_queue *task_queue) {
    while (task_queue->free_threads > 0 && !STAILQ_EMPTY(&task_queue->waiting)) {
        task *task = STAILQ_FIRST(&task_queue->waiting);
        STAILQ_REMOVE_HEAD(&task_queue->waiting, link);
        task_queue->waiting_count--;
        task_queue->free_threads--;
        task->request.data = task;
        uv_queue_work(task_queue->loop, &task->request, on_pool_thread, on_done);
    }
}

void task_queues_run(task_queues *task_queues, task_kind kind, task *task) {
    task->task_queue = &task_queues->of[kind];
    STAILQ_INSERT_TAIL(&task->task_queue->waiting, task, link);
    task->task_queue->waiting_count++;
    start_waiting(task->task_queue);
}

bool task_queues_have_room(const task_queues *task_queues, task_kind kind) {
    return task_queues->of[kind].waiting_count < most_waiting[kind];
}

bool task_queues_are_idle(const task_queues *task_queues) {
    for (int kind = 0; kind < TASK_KINDS; kind++)
        if (task_queues->of[kind].free_threads < threads[kind])
            return false;
    return true;
}
