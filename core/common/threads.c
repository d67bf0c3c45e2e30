#include "common/threads.h"

#include "common/monotonic.h"
#include "common/solution.h"

#include <stdlib.h>

static const double POLL_SECONDS = 0.001;

typedef struct search_thread {
    run run;
    wf_options options;
    struct thread_group *group;
    pthread_t thread;
} search_thread;

typedef struct thread_group {
    const algorithm *algorithm;
    pthread_cond_t one_ended;
    /* Under the parent's lock. */
    int working;
    wf_stop_reason limit_met; /* by any thread's share of the limits */
} thread_group;

/* Rounded so that the shares add up, and never 0, which is no limit. */
static uint64_t share_of(uint64_t limit, int thread_index, int thread_count) {
    uint64_t share = (limit + (uint64_t)(thread_count - 1 - thread_index)) / (uint64_t)thread_count;
    return limit && !share ? 1 : share;
}

/* The first thread has the caller's seed. */
static void init_thread(search_thread *thread, thread_group *group, run *parent, int thread_index) {
    const wf_options *given = parent->options;
    *thread = (struct search_thread){.options = *given, .group = group};
    thread->options.on_solution = NULL;
    thread->options.should_stop = NULL;
    thread->options.max_iterations = share_of(given->max_iterations, thread_index, given->threads);
    thread->options.max_evaluations =
        share_of(given->max_evaluations, thread_index, given->threads);
    thread->run = (run){
        .problem = parent->problem,
        .options = &thread->options,
        .preprocessed = parent->preprocessed,
        .random = {thread_index == 0 ? given->seed : random_bits(&parent->random)},
        .parent = parent,
        .thread_index = thread_index,
        .best = solution_retain(parent->best),
        .bound = NAN,
        .began = parent->began,
        .time_limit = parent->time_limit,
    };
}

static void merge_into_parent(search_thread *thread, bool searched) {
    run *own = &thread->run;
    run *parent = own->parent;
    bool is_proof = own->stop_reason == WF_STOP_OPTIMAL || own->stop_reason == WF_STOP_INFEASIBLE;
    if (is_proof && parent->stop_reason != WF_STOP_INFEASIBLE) {
        parent->stop_reason = own->stop_reason;
        parent->conflict = own->conflict;
        parent->bound = own->stop_reason == WF_STOP_INFEASIBLE ? NAN : parent->bound;
        own->conflict = (wf_conflict){0};
    }
    if (!searched || own->out_of_memory) {
        parent->out_of_memory = true;
        run_stop(parent, WF_STOP_CANCELLED);
    }
    if (own->stop_reason != WF_STOP_NONE && own->stop_reason != WF_STOP_CONVERGED && !is_proof)
        thread->group->limit_met = own->stop_reason;
    parent->iterations += own->iterations;
    parent->evaluations += own->evaluations;
    parent->is_over = parent->stop_reason != WF_STOP_NONE;
}

static void *work(void *argument) {
    search_thread *thread = argument;
    bool searched = thread->group->algorithm->search(&thread->run);
    pthread_mutex_lock(&thread->run.parent->lock);
    merge_into_parent(thread, searched);
    thread->group->working--;
    pthread_cond_signal(&thread->group->one_ended);
    pthread_mutex_unlock(&thread->run.parent->lock);
    return NULL;
}

/* With the parent's lock held. The limits on work are the threads' to keep. */
static void wait_for_threads(run *parent, thread_group *group) {
    while (group->working > 0) {
        parent->is_over = run_poll(parent);
        monotonic_wait(&group->one_ended, &parent->lock, monotonic_seconds() + POLL_SECONDS);
    }
    run_stop(parent, group->limit_met);
}

bool threads_search(run *parent, const algorithm *algorithm) {
    search_thread *threads = arena_array(&parent->memory, search_thread, parent->options->threads);
    if (!threads)
        return false;
    thread_group group = {algorithm};
    monotonic_cond_init(&group.one_ended);

    pthread_mutex_lock(&parent->lock);
    int started = 0;
    for (; started < parent->options->threads; started++, group.working++) {
        init_thread(&threads[started], &group, parent, started);
        if (pthread_create(&threads[started].thread, NULL, work, &threads[started]) != 0)
            break;
    }
    wait_for_threads(parent, &group);
    pthread_mutex_unlock(&parent->lock);

    /* Only now, as what the threads share may lie in any one's memory. */
    for (int thread_index = 0; thread_index < started; thread_index++)
        pthread_join(threads[thread_index].thread, NULL);
    for (search_thread *at = threads; at < threads + parent->options->threads; at++) {
        wf_solution_free(at->run.best);
        free(at->run.conflict.stops);
        arena_finish(&at->run.memory);
    }
    pthread_cond_destroy(&group.one_ended);
    return started > 0;
}
