#include "common/run.h"

#include "common/monotonic.h"
#include "common/numbers.h"
#include "common/solution.h"

#include <stdlib.h>
#include <string.h>
#include <wayfare/limits.h>

/* Under a millisecond of work for the slowest kind of evaluation. */
enum {
    EVALUATIONS_PER_POLL = 4096
};

/* A search improves greatly in its first moments. Reporting the very first plan would hold the
 * better ones back for a whole report_interval. */
static const double FIRST_REPORT_SECONDS = 0.002;

static bool maximises(const run *run) {
    return family_of(run->problem)->maximises(run->problem);
}

static bool is_open_ended(const wf_options *options) {
    return options->time_limit == 0 && !options->max_iterations && !options->max_evaluations;
}

bool run_has_converged(const run *run, uint64_t patience) {
    uint64_t fruitless = run_fruitless_evaluations(run);
    return is_open_ended(run->options) && fruitless > patience && fruitless > run->best_evaluations;
}

run_mark run_mark_now(const run *run) {
    return (run_mark){monotonic_seconds() - run->began, run->iterations, run->evaluations};
}

double run_evaluations_left(const run *run, run_mark since) {
    const wf_options *options = run->options;
    double made = (double)(run->evaluations - since.evaluations);
    double left = INFINITY;
    if (options->max_evaluations)
        left = excess((double)options->max_evaluations, (double)run->evaluations);
    if (options->max_iterations && run->iterations > since.iterations)
        left = lesser(left, made * (double)(options->max_iterations - run->iterations) /
                                (double)(run->iterations - since.iterations));
    if (options->max_iterations || options->max_evaluations || made == 0)
        return left;
    double now = run_mark_now(run).time;
    return made * excess(run->time_limit, now) / greater(now - since.time, 1e-6);
}

void run_count_iterations(run *run, uint64_t count) {
    uint64_t limit = run->options->max_iterations;
    run->iterations = limit && count > limit - run->iterations ? limit : run->iterations + count;
}

void run_count_as_proof(run *run, uint64_t since) {
    since = since > run->best_evaluations ? since : run->best_evaluations;
    run->proof_evaluations += run->evaluations - since;
}

static void start(run *run, const wf_problem *problem, const wf_options *options) {
    *run = (struct run){
        .problem = problem,
        .options = options,
        .random = {options->seed},
        .bound = NAN,
        .began = monotonic_seconds() - options->time_spent,
        .time_limit = options->time_limit,
        .next_report = options->time_spent + lesser(FIRST_REPORT_SECONDS, options->report_interval),
        .parent = run,
    };
    pthread_mutex_init(&run->lock, NULL);
    if (run->time_limit == 0)
        run->time_limit = is_open_ended(options) ? WF_DEFAULT_TIME_LIMIT : WF_MAX_TIME_LIMIT;
}

bool run_init(run *run, const wf_problem *problem, const wf_options *options) {
    start(run, problem, options);
    const family *family = family_of(problem);
    run->preprocessed = family->preprocess ? family->preprocess(problem, &run->memory, run) : NULL;
    if (run->memory.failed)
        return false;
    if (options->start_from && run_offer(run, options->start_from))
        run->best->improvements = 0;
    return true;
}

/* The bound is found apart from the plan, and rounding must not carry it past the objective. */
static void attach_bound(run *run) {
    wf_solution *best = run->best;
    bool passes = maximises(run) ? run->bound < best->objective : run->bound > best->objective;
    best->optimal = run->stop_reason == WF_STOP_OPTIMAL || run->parent->is_proved;
    best->bound = best->optimal || (best->feasible && passes) ? best->objective : run->bound;
}

static void report(run *run, double elapsed) {
    attach_bound(run);
    run->unreported = false;
    run->next_report = elapsed + run->options->report_interval;
    if (run->options->on_solution)
        run->options->on_solution(run->best, run->options->context);
}

void run_stop(run *run, wf_stop_reason reason) {
    if (run->stop_reason == WF_STOP_NONE)
        run->stop_reason = reason;
}

bool run_poll(run *run) {
    const wf_options *options = run->options;
    run->next_poll = run->evaluations + EVALUATIONS_PER_POLL;
    if (options->max_evaluations && run->evaluations >= options->max_evaluations)
        run_stop(run, WF_STOP_MAX_EVALUATIONS);
    else if (options->max_evaluations && run->next_poll > options->max_evaluations)
        run->next_poll = options->max_evaluations;
    if (options->should_stop && options->should_stop(options->context))
        run_stop(run, WF_STOP_CANCELLED);

    double elapsed = monotonic_seconds() - run->began;
    if (elapsed >= run->time_limit)
        run_stop(run, WF_STOP_TIME_LIMIT);
    if (run->parent->is_over)
        run_stop(run, WF_STOP_CANCELLED);
    if (run->unreported && elapsed >= run->next_report && run->stop_reason == WF_STOP_NONE)
        report(run, elapsed);
    return run->stop_reason != WF_STOP_NONE;
}

static bool meets_target(const run *run) {
    if (!run->options->has_target || !run->best->feasible)
        return false;
    double above = run->best->objective - run->options->target;
    return (maximises(run) ? -above : above) <= rounding_noise(run->options->target);
}

/* How far the bound lies beyond the best objective. NAN without a bound or a feasible plan. */
static double distance_to_bound(const run *run) {
    double above = run_has_feasible(run) ? run->best->objective - run->bound : NAN;
    return maximises(run) ? -above : above;
}

/* Under the parent's lock. One thread may have found its best plan, and another its bound. */
static void stop_if_within_gap(run *parent) {
    double gap = parent->options->gap;
    if (gap > 0 && distance_to_bound(parent) <= gap * fabs(parent->bound))
        run_stop(parent, WF_STOP_GAP);
    parent->is_over = parent->stop_reason != WF_STOP_NONE;
}

static void run_out_of_memory(run *run) {
    run->out_of_memory = true;
    run_stop(run, WF_STOP_CANCELLED);
}

static bool beats_best(const run *run, const wf_solution *solution) {
    return solution && (!run->best || solution_is_better(solution, run->best, maximises(run)));
}

/* Takes over the solution. */
static void set_best(run *run, wf_solution *solution) {
    wf_solution_free(run->best);
    run->best = solution;
    run->best_evaluations = run->evaluations;
    run->proof_evaluations = 0;
    if (meets_target(run))
        run_stop(run, WF_STOP_TARGET);
}

static void pass_to_parent(run *parent, wf_solution *solution) {
    pthread_mutex_lock(&parent->lock);
    if (beats_best(parent, solution)) {
        solution->found_after = monotonic_seconds() - parent->began;
        solution->improvements = parent->best ? parent->best->improvements + 1 : 1;
        set_best(parent, solution_retain(solution));
        parent->unreported = true;
        stop_if_within_gap(parent);
    }
    pthread_mutex_unlock(&parent->lock);
}

bool run_offer(run *run, const wf_plan *plan) {
    wf_solution *candidate =
        family_of(run->problem)->evaluate(run->problem, run->preprocessed, plan);
    if (!candidate) {
        run_out_of_memory(run);
        return false;
    }
    if (!solution_is_usable(candidate) || !beats_best(run, candidate) ||
        !solution_differs(candidate, run->parent->earlier_plans, run->parent->earlier_count)) {
        wf_solution_free(candidate);
        return false;
    }
    pass_to_parent(run->parent, candidate);
    set_best(run, candidate);
    return true;
}

bool run_catch_up(run *run) {
    if (run->parent == run)
        return false;
    pthread_mutex_lock(&run->parent->lock);
    wf_solution *best = run->parent->best;
    bool is_better = best != run->best && beats_best(run, best);
    if (is_better)
        set_best(run, solution_retain(best));
    pthread_mutex_unlock(&run->parent->lock);
    return is_better;
}

void *run_lock(run *run, size_t bytes) {
    pthread_mutex_lock(&run->parent->lock);
    if (!run->parent->shared)
        run->parent->shared = arena_take(&run->memory, 1, bytes);
    void *shared = run->parent->shared;
    if (!shared)
        run_unlock(run);
    return shared;
}

void run_unlock(run *run) {
    pthread_mutex_unlock(&run->parent->lock);
}

static void tighten_bound(run *run, double bound) {
    if (isfinite(bound) && run->stop_reason != WF_STOP_INFEASIBLE)
        run->bound = maximises(run) ? fmin(run->bound, bound) : fmax(run->bound, bound);
}

void run_bound(run *run, double bound) {
    tighten_bound(run, bound);
    pthread_mutex_lock(&run->parent->lock);
    tighten_bound(run->parent, bound);
    stop_if_within_gap(run->parent);
    pthread_mutex_unlock(&run->parent->lock);
}

void run_prove_objective(run *run) {
    run->parent->is_proved = true;
}

void run_prove_optimal(run *run) {
    run->stop_reason = WF_STOP_OPTIMAL;
}

void run_prove_infeasible(run *run, wf_cause cause, const int *stops, int stop_count) {
    int *copy = calloc((size_t)stop_count + 1, sizeof *copy);
    if (!copy) {
        run_out_of_memory(run);
        return;
    }
    memcpy(copy, stops, (size_t)stop_count * sizeof *copy);
    run->conflict = (wf_conflict){cause, copy, stop_count};
    run->bound = NAN;
    run->stop_reason = WF_STOP_INFEASIBLE;
}

bool run_finish(run *run, wf_result *result) {
    run_stop(run, WF_STOP_CONVERGED);
    bool has_closed_gap = run->stop_reason == WF_STOP_GAP && distance_to_bound(run) <= 0;
    if (has_closed_gap || (run->is_proved && run->stop_reason != WF_STOP_CANCELLED))
        run_prove_optimal(run);
    if (run->best && run->unreported)
        report(run, 0);
    else if (run->best)
        attach_bound(run);
    arena_finish(&run->memory);
    pthread_mutex_destroy(&run->lock);
    *result = (wf_result){
        .stop_reason = run->stop_reason,
        .best = run->best,
        .conflict = run->conflict,
        .iterations = run->iterations,
        .evaluations = run->evaluations,
    };
    return !run->out_of_memory;
}

static bool outer_run_stopped(void *context) {
    return run_poll(context);
}

void run_step_begin(run_step *step, run *outer, uint64_t most_evaluations) {
    uint64_t limit = outer->options->max_evaluations;
    if (outer->evaluations < limit && most_evaluations > limit - outer->evaluations)
        most_evaluations = limit - outer->evaluations;
    step->outer = outer;
    step->options = (wf_options){
        .time_limit = WF_MAX_TIME_LIMIT,
        .max_evaluations = most_evaluations,
        .seed = random_bits(&outer->random),
        .should_stop = outer_run_stopped,
        .context = outer,
    };
    start(&step->run, outer->problem, &step->options);
}

void run_step_finish(run_step *step) {
    wf_result result;
    run_finish(&step->run, &result);
    step->outer->evaluations += result.evaluations;
    wf_result_finish(&result);
}
