#include "common/alternatives.h"

#include "common/monotonic.h"
#include "common/numbers.h"
#include "common/solution.h"
#include "common/threads.h"

/* The best plan gets as much of each limit as so many alternatives do. */
enum {
    SHARES_OF_BEST = 3
};

typedef struct plan_list {
    wf_solution *plans[WF_MAX_ALTERNATIVES + 1];
    int count;
} plan_list;

/* 0 only if the limit is, as that means none. */
static uint64_t part_of(uint64_t limit, uint64_t used, double share) {
    if (limit <= used)
        return limit > 0 ? 1 : 0;
    return share < 1 ? (uint64_t)greater(1, (double)(limit - used) * share) : limit - used;
}

/* Runs on a share of what `so_far` has left of the limits. */
static bool search_once(const wf_problem *problem, wf_options options, double share,
                        const plan_list *earlier, const wf_result *so_far, wf_result *result) {
    const algorithm *chosen = family_algorithm(family_of(problem), options.algorithm);
    options.max_iterations = part_of(options.max_iterations, so_far->iterations, share);
    options.max_evaluations = part_of(options.max_evaluations, so_far->evaluations, share);
    run run;
    bool searched = run_init(&run, problem, &options);
    run.time_limit -= (1 - share) * excess(run.time_limit, options.time_spent);
    run.earlier_plans = earlier->plans;
    run.earlier_count = earlier->count;
    searched =
        searched && (options.threads > 1 ? threads_search(&run, chosen) : chosen->search(&run));
    return run_finish(&run, result) && searched;
}

static void insert_in_order(plan_list *list, wf_solution *plan) {
    int at = list->count++;
    for (; at > 0 && solution_is_better(plan, list->plans[at - 1], true); at--)
        list->plans[at] = list->plans[at - 1];
    list->plans[at] = plan;
}

/* Adds one to the list, if there is one. */
static bool search_another(const wf_problem *problem, wf_options options, double share,
                           plan_list *found, wf_result *total) {
    options.start_from = NULL;
    options.on_solution = NULL;
    options.has_target = false;
    wf_result result;
    bool searched = search_once(problem, options, share, found, total, &result);
    total->iterations += result.iterations;
    total->evaluations += result.evaluations;
    if (result.stop_reason == WF_STOP_CANCELLED)
        total->stop_reason = WF_STOP_CANCELLED;
    if (result.best && result.best->feasible)
        insert_in_order(found, solution_retain(result.best));
    wf_result_finish(&result);
    return searched;
}

/* A later search may have beaten an earlier one, and in their new order two may be too alike. */
static void hand_over(const plan_list *found, const wf_options *options, wf_result *result) {
    wf_solution *first = result->best;
    plan_list kept = {{result->best = found->plans[0]}, 1};
    if (result->best != first) {
        result->best->optimal = first->optimal && result->best->objective >= first->objective;
        result->best->bound = first->bound;
        result->best->improvements = first->improvements + 1;
        if (options->on_solution)
            options->on_solution(result->best, options->context);
    }
    for (wf_solution *const *plan = found->plans + 1; plan < found->plans + found->count; plan++) {
        (*plan)->optimal = false;
        (*plan)->bound = result->best->bound;
        if (solution_differs(*plan, kept.plans, kept.count))
            result->alternatives[result->alternative_count++] = kept.plans[kept.count++] = *plan;
        else
            wf_solution_free(*plan);
    }
}

bool search_with_alternatives(const wf_problem *problem, const wf_options *options,
                              wf_result *result) {
    double began = monotonic_seconds() - options->time_spent;
    double share = (double)SHARES_OF_BEST / (SHARES_OF_BEST + options->alternatives);
    plan_list found = {0};
    bool searched = search_once(problem, *options, share, &found, &(wf_result){0}, result);
    if (!searched || !result->best || !result->best->feasible)
        return searched;
    found.plans[found.count++] = result->best;
    for (int turn = 1; searched && turn <= options->alternatives && found.count == turn &&
                       result->stop_reason != WF_STOP_CANCELLED;
         turn++) {
        wf_options rest = *options;
        rest.time_spent = monotonic_seconds() - began;
        searched =
            search_another(problem, rest, 1.0 / (options->alternatives - turn + 1), &found, result);
    }
    hand_over(&found, options, result);
    return searched;
}
