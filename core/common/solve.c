/* The entry point of a search. */
#include "common/alternatives.h"
#include "common/fail.h"
#include "common/numbers.h"
#include "common/problem.h"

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

/* Only the search that leaves stops out, and can share them among tours, has a use for these. */
static bool check_choices(const wf_problem *problem, const wf_options *options, wf_error *error) {
    const family *family = family_of(problem);
    const algorithm *chosen = family_algorithm(family, options->algorithm);
    if (options->alternatives < 0 || options->alternatives > WF_MAX_ALTERNATIVES)
        return fail_at(error, "/alternatives", "There can be at most %d alternatives.",
                       WF_MAX_ALTERNATIVES);
    if (options->previous && !check_plan(problem, options->previous, error))
        return fail_under(error, "/previous");
    if (!check_amount(options->change_cost, "/change_cost", error))
        return false;
    const char *asked = options->alternatives > 0  ? "/alternatives"
                        : options->change_cost > 0 ? "/change_cost"
                                                   : NULL;
    if (!asked || chosen->weighs_other_plans)
        return true;
    return family->algorithms->weighs_other_plans
               ? fail_at(error, asked, "%s cannot plan with `%s`. Use auto.", chosen->name,
                         asked + 1)
               : fail_at(error, asked, "`%s` is for orienteering and trips, not for %s.", asked + 1,
                         family->name);
}

static bool check_gap(const wf_problem *problem, const wf_options *options, wf_error *error) {
    const family *family = family_of(problem);
    const algorithm *chosen = family_algorithm(family, options->algorithm);
    if (!(options->gap >= 0 && options->gap <= 1))
        return fail_at(error, "/gap",
                       "The gap is a share from 0 to 1, such as 0.05 for 5%%, not %.15g.",
                       options->gap);
    return options->gap == 0 || chosen == family->algorithms ||
           fail_at(error, "/gap", "%s finds no bound, so it cannot end at a `gap`. Use auto.",
                   chosen->name);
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
           check_algorithm(problem, options->algorithm, error) &&
           check_choices(problem, options, error) && check_gap(problem, options, error);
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
    if (!wf_problem_check(problem, error) || !wf_options_check(problem, options, error))
        return false;
    if (search_with_alternatives(problem, options, result))
        return true;
    wf_result_finish(result);
    return fail_memory(error);
}

void wf_result_finish(wf_result *result) {
    wf_solution_free(result->best);
    for (int index = 0; index < result->alternative_count; index++)
        wf_solution_free(result->alternatives[index]);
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
        [WF_STOP_GAP] = "gap",
    };
    return (int)reason >= 0 && (int)reason < COUNT_OF(names) ? names[reason] : NULL;
}

const char *wf_version(void) {
    return WAYFARE_VERSION;
}
