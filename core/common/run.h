/* One call of wf_solve: its limits, its best solution and its reports. Every algorithm works
 * through this, and none reads the clock or reports a figure itself. */
#ifndef COMMON_RUN_H
#define COMMON_RUN_H

#include "common/arena.h"
#include "common/family.h"
#include "common/random.h"
#include "common/tolerance.h"

#include <pthread.h>
#include <stdatomic.h>

typedef struct run {
    const wf_problem *problem;
    const wf_options *options;
    arena memory;             /* for the algorithm; released when the run ends */
    const void *preprocessed; /* what the family has preprocessed */
    random_source random;

    /* An evaluation is one move or plan that was priced. Algorithms add to the count themselves,
     * and share out their effort by it, which keeps a seeded run repeatable. */
    uint64_t iterations, evaluations;

    wf_stop_reason stop_reason; /* WF_STOP_NONE while the run goes on */
    wf_solution *best;
    uint64_t best_evaluations;  /* the count when it was found */
    uint64_t proof_evaluations; /* how many have gone into proofs since */
    double bound;
    wf_conflict conflict;
    bool out_of_memory;
    atomic_bool is_proved; /* of a parent: no plan has a better objective than the best */

    /* Of a parent: a plan must differ from each of these. See alternatives.h. */
    wf_solution *const *earlier_plans;
    int earlier_count;

    double began, time_limit, next_report;
    uint64_t next_poll; /* in evaluations */
    bool unreported;

    /* See threads.h. A run on one thread is its own parent. */
    struct run *parent;
    int thread_index;     /* from 0 */
    pthread_mutex_t lock; /* of a parent: threads touch it only under this, but for `is_over` */
    atomic_bool is_over;
    void *shared;
} run;

/* A part of a search with memory, counts and a limit of its own. It stops when the outer run does,
 * and is offered no plans. */
typedef struct run_step {
    run run;
    wf_options options;
    run *outer;
} run_step;

/* False if memory ran out. Call run_finish either way. */
bool run_init(run *run, const wf_problem *problem, const wf_options *options);

/* Sends the last report and hands over the result. False if memory ran out. */
bool run_finish(run *run, wf_result *result);

/* Checks the clock and the caller's wish to stop, and sends a report if one is due. Returns whether
 * the run has stopped. For work that is not counted in evaluations. */
bool run_poll(run *run);

/* The same for hot loops: it polls only when enough evaluations have been made. */
static inline bool run_stopped(run *run) {
    return run->evaluations >= run->next_poll ? run_poll(run) : run->stop_reason != WF_STOP_NONE;
}

/* The first reason given stands. */
void run_stop(run *run, wf_stop_reason reason);

/* Counts an iteration, unless the run has stopped. */
static inline bool run_iterate(run *run) {
    if (run->options->max_iterations && run->iterations >= run->options->max_iterations)
        run_stop(run, WF_STOP_MAX_ITERATIONS);
    if (run_stopped(run))
        return false;
    run->iterations++;
    return true;
}

/* Counts further iterations for one that was far longer than usual, up to the limit. */
void run_count_iterations(run *run, uint64_t count);

/* Says that the evaluations from the count `since` on went into an attempt at a proof. Its failure
 * is no sign that the search has dried up. */
void run_count_as_proof(run *run, uint64_t since);

/* Those that the heuristic has made since the last gain. */
static inline uint64_t run_fruitless_evaluations(const run *run) {
    return run->evaluations - run->best_evaluations - run->proof_evaluations;
}

/* Up to this many stops, people check an answer by hand, and take it for granted that it is the
 * best. A search that cannot prove that goes on for about a second. */
enum {
    RUN_FEW_STOPS = 15
};

/* Whether no limit was given and the search has dried up: it has gone `patience` evaluations
 * without a gain, and at least as many as it took to reach its best. */
bool run_has_converged(const run *run, uint64_t patience);

/* A moment of a run, from which its pace can be told. */
typedef struct run_mark {
    double time;
    uint64_t iterations, evaluations;
} run_mark;

run_mark run_mark_now(const run *run);

/* How many evaluations the limits leave, at the pace since a mark. Under a limit on iterations or
 * evaluations it ignores the clock, so that the run stays repeatable. */
double run_evaluations_left(const run *run, run_mark since);

/* Evaluates a plan, and keeps it if it is the best so far. Returns whether it was. */
bool run_offer(run *run, const wf_plan *plan);

/* The limit is cut to what the outer run has left; 0 is none. */
void run_step_begin(run_step *step, run *outer, uint64_t most_evaluations);

/* Releases the step's memory, and adds its evaluations to the outer run's. */
void run_step_finish(run_step *step);

static inline bool run_has_feasible(const run *run) {
    return run->best && run->best->feasible;
}

/* Takes another thread's best if that is better. Returns whether it was. */
bool run_catch_up(run *run);

/* A block that all threads share, zeroed at first. It is the caller's until run_unlock, and the run
 * may be neither polled nor offered to meanwhile. NULL, and no lock, if memory ran out. */
void *run_lock(run *run, size_t bytes);
void run_unlock(run *run);

/* Records that no feasible plan has a better objective than `bound`. That may end the run, by its
 * `gap`. */
void run_bound(run *run, double bound);

/* Records that the best objective is optimal, while the search goes on among its equals. */
void run_prove_objective(run *run);

/* End the run with a proof: that the best plan is optimal, or that none is feasible. */
void run_prove_optimal(run *run);
void run_prove_infeasible(run *run, wf_cause cause, const int *stops, int stop_count);

#endif
