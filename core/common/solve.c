/* The entry point of a search. */
#include "common/fail.h"
#include "common/numbers.h"
#include "common/problem.h"
#include "common/run.h"
#include "common/threads.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wayfare/limits.h>

static bool check_algorithm(const wf_problem *problem, const char *name, wf_error *error) {
    const family *family = family_of(problem);
    const algorithm *chosen = family_algorithm(family, name);
    const char *lacking = chosen && chosen->lacks ? chosen->lacks(problem) : NULL;
    if (chosen)
        return !lacking ||
               fail_at(error, "/algorithm", "%s cannot plan with %s. Use auto.", name, lacking);
    char names[200] = "";
    for (const algorithm *entry = family->algorithms; entry->name; entry++) {
        size_t used = strlen(names);
        snprintf(names + used, sizeof names - used, "%s%s", used ? ", " : "", entry->name);
    }
    return fail_at(error, "/algorithm", "There is no algorithm \"%.60s\" for %s. Choose from: %s.",
                   name, family->name, names);
}

static bool check_options(const wf_problem *problem, const wf_options *options, wf_error *error) {
    if (!(options->time_limit >= 0 && options->time_limit <= WF_MAX_TIME_LIMIT))
        return fail_at(error, "/time_limit", "The time limit must be from 0 to %d seconds.",
                       WF_MAX_TIME_LIMIT);
    if (options->threads < 0 || options->threads > WF_MAX_THREADS)
        return fail_at(error, "/threads", "There can be at most %d threads.", WF_MAX_THREADS);
    if (options->has_target && !isfinite(options->target))
        return fail_at(error, "/target", "The target must be a finite number.");
    if (options->start_from && !check_plan(problem, options->start_from, error))
        return fail_under(error, "/start_from");
    return check_amount(options->time_spent, "/time_spent", error) &&
           check_amount(options->report_interval, "/report_interval", error) &&
           check_algorithm(problem, options->algorithm, error);
}

bool wf_options_check(const wf_problem *problem, const wf_options *options, wf_error *error) {
    return check_options(problem, options, error) || fail_under(error, "/options");
}

size_t wf_memory_needed(const wf_problem *problem, const wf_options *options) {
    return (size_t)max_int(1, options->threads) * family_of(problem)->memory(problem);
}

bool wf_solve(const wf_problem *problem, const wf_options *options, wf_result *result,
              wf_error *error) {
    *result = (wf_result){0};
    run run;
    if (!wf_problem_check(problem, error) || !wf_options_check(problem, options, error))
        return false;
    const algorithm *chosen = family_algorithm(family_of(problem), options->algorithm);
    bool searched = run_init(&run, problem, options) &&
                    (options->threads > 1 ? threads_search(&run, chosen) : chosen->search(&run));
    if (run_finish(&run, result) && searched)
        return true;
    wf_result_finish(result);
    return fail_memory(error);
}

void wf_result_finish(wf_result *result) {
    wf_solution_free(result->best);
    free(result->conflict.stops);
    *result = (wf_result){0};
}

const char *wf_stop_reason_name(wf_stop_reason reason) {
    static const char *const names[] = {
        [WF_STOP_OPTIMAL] = "optimal",
        [WF_STOP_INFEASIBLE] = "infeasible",
        [WF_STOP_CONVERGED] = "converged",
        [WF_STOP_TARGET] = "target",
        [WF_STOP_TIME_LIMIT] = "time_limit",
        [WF_STOP_MAX_ITERATIONS] = "max_iterations",
        [WF_STOP_MAX_EVALUATIONS] = "max_evaluations",
        [WF_STOP_CANCELLED] = "cancelled",
    };
    return (int)reason >= 0 && (int)reason < COUNT_OF(names) ? names[reason] : NULL;
}

const char *wf_version(void) {
    return WAYFARE_VERSION;
}
