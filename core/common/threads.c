#include "common/threads.h"

#include "common/monotonic.h"
#include "common/solution.h"

#include <stdlib.h>

static const double POLL_SECONDS = 0.001;

typedef struct member {
    run run;
    wf_options options;
    struct crew *crew;
    pthread_t thread;
} member;

typedef struct crew {
    const algorithm *algorithm;
    pthread_cond_t one_ended;
    /* Under the lead's lock. */
    int working;
    wf_stop_reason limit_met; /* by any member's share of the limits */
} crew;

/* Rounded so that the shares add up, and never 0, which is no limit. */
static uint64_t share_of(uint64_t limit, int seat, int seats) {
    uint64_t share = (limit + (uint64_t)(seats - 1 - seat)) / (uint64_t)seats;
    return limit && !share ? 1 : share;
}

/* The first seat has the caller's seed. */
static void take_seat(member *member, crew *crew, run *lead, int seat) {
    const wf_options *given = lead->options;
    *member = (struct member){.options = *given, .crew = crew};
    member->options.on_solution = NULL;
    member->options.should_stop = NULL;
    member->options.max_iterations = share_of(given->max_iterations, seat, given->threads);
    member->options.max_evaluations = share_of(given->max_evaluations, seat, given->threads);
    member->run = (run){
        .problem = lead->problem,
        .options = &member->options,
        .facts = lead->facts,
        .random = {seat == 0 ? given->seed : random_bits(&lead->random)},
        .lead = lead,
        .seat = seat,
        .best = solution_retain(lead->best),
        .bound = NAN,
        .began = lead->began,
        .time_limit = lead->time_limit,
    };
}

static void hand_in(member *member, bool searched) {
    run *own = &member->run;
    run *lead = own->lead;
    bool is_proof = own->stop_reason == WF_STOP_OPTIMAL || own->stop_reason == WF_STOP_INFEASIBLE;
    if (is_proof && lead->stop_reason != WF_STOP_INFEASIBLE) {
        lead->stop_reason = own->stop_reason;
        lead->conflict = own->conflict;
        lead->bound = own->stop_reason == WF_STOP_INFEASIBLE ? NAN : lead->bound;
        own->conflict = (wf_conflict){0};
    }
    if (!searched || own->out_of_memory) {
        lead->out_of_memory = true;
        run_stop(lead, WF_STOP_CANCELLED);
    }
    if (own->stop_reason != WF_STOP_NONE && own->stop_reason != WF_STOP_CONVERGED && !is_proof)
        member->crew->limit_met = own->stop_reason;
    lead->iterations += own->iterations;
    lead->evaluations += own->evaluations;
    lead->is_over = lead->stop_reason != WF_STOP_NONE;
}

static void *work(void *argument) {
    member *member = argument;
    bool searched = member->crew->algorithm->search(&member->run);
    pthread_mutex_lock(&member->run.lead->lock);
    hand_in(member, searched);
    member->crew->working--;
    pthread_cond_signal(&member->crew->one_ended);
    pthread_mutex_unlock(&member->run.lead->lock);
    return NULL;
}

/* With the lead's lock held. The limits on work are the members' to keep. */
static void oversee(run *lead, crew *crew) {
    while (crew->working > 0) {
        lead->is_over = run_poll(lead);
        steady_wait(&crew->one_ended, &lead->lock, steady_seconds() + POLL_SECONDS);
    }
    run_stop(lead, crew->limit_met);
}

bool crew_search(run *lead, const algorithm *algorithm) {
    member *members = arena_array(&lead->memory, member, lead->options->threads);
    if (!members)
        return false;
    crew crew = {algorithm};
    steady_cond_init(&crew.one_ended);

    pthread_mutex_lock(&lead->lock);
    int started = 0;
    for (; started < lead->options->threads; started++, crew.working++) {
        take_seat(&members[started], &crew, lead, started);
        if (pthread_create(&members[started].thread, NULL, work, &members[started]) != 0)
            break;
    }
    oversee(lead, &crew);
    pthread_mutex_unlock(&lead->lock);

    /* Only now, as what the members share may lie in any one's memory. */
    for (int seat = 0; seat < started; seat++)
        pthread_join(members[seat].thread, NULL);
    for (member *at = members; at < members + lead->options->threads; at++) {
        wf_solution_free(at->run.best);
        free(at->run.conflict.stops);
        arena_finish(&at->run.memory);
    }
    pthread_cond_destroy(&crew.one_ended);
    return started > 0;
}
