#include "common/solution.h"

#include "common/fail.h"
#include "common/family.h"
#include "common/numbers.h"
#include "common/problem.h"
#include "common/tolerance.h"

#include <stdatomic.h>

typedef struct owned_solution {
    wf_solution solution;
    arena memory;
    atomic_int further_owners;
    standing standing;
} owned_solution;

wf_solution *solution_new(int route_count, int most_breaches) {
    arena memory = {0};
    owned_solution *owned = arena_array(&memory, owned_solution, 1);
    wf_solution solution = {
        .feasible = true,
        .bound = NAN,
        .routes = arena_array(&memory, wf_route, route_count),
        .route_count = route_count,
        .breaches = arena_array(&memory, wf_breach, most_breaches),
    };
    if (memory.failed) {
        arena_finish(&memory);
        return NULL;
    }
    *owned = (owned_solution){solution, memory};
    return &owned->solution;
}

arena *solution_memory(wf_solution *solution) {
    return &((owned_solution *)solution)->memory;
}

standing *solution_standing(const wf_solution *solution) {
    return &((owned_solution *)solution)->standing;
}

wf_solution *solution_retain(wf_solution *solution) {
    if (solution)
        ((owned_solution *)solution)->further_owners++;
    return solution;
}

void wf_solution_free(wf_solution *solution) {
    if (!solution || ((owned_solution *)solution)->further_owners-- > 0)
        return;
    arena memory = *solution_memory(solution); /* a copy, as the arena holds the solution */
    arena_finish(&memory);
}

static bool is_about_time(wf_rule rule) {
    return rule == WF_RULE_LATE || rule == WF_RULE_MAX_DURATION || rule == WF_RULE_MAX_TRAVEL;
}

void solution_add_breach(wf_solution *solution, wf_breach breach) {
    solution->breaches[solution->breach_count++] = breach;
    solution->feasible = false;
    if (is_about_time(breach.rule))
        solution->violation += breach.amount;
}

static bool is_omission(wf_rule rule) {
    return rule == WF_RULE_REQUIRED || rule == WF_RULE_BREAK;
}

static int count_breaches(const wf_solution *solution, bool (*is_counted)(wf_rule rule)) {
    int count = 0;
    for (int index = 0; index < solution->breach_count; index++)
        count += is_counted(solution->breaches[index].rule);
    return count;
}

static int count_omissions(const wf_solution *solution) {
    return count_breaches(solution, is_omission);
}

bool solution_is_usable(const wf_solution *solution) {
    return count_breaches(solution, is_about_time) + count_omissions(solution) ==
           solution->breach_count;
}

/* Skipped stops are listed in rising order. */
static int count_skipped_only_by(const wf_solution *other, const wf_solution *solution) {
    int count = 0;
    for (int at = 0, own = 0; at < other->skipped_count; at++) {
        int stop = other->skipped[at].stop;
        while (own < solution->skipped_count && solution->skipped[own].stop < stop)
            own++;
        count += own == solution->skipped_count || solution->skipped[own].stop != stop;
    }
    return count;
}

bool solution_differs(const wf_solution *solution, wf_solution *const *others, int count) {
    for (int index = 0; index < count; index++)
        if (VISITS_PER_NEW_VISIT * count_skipped_only_by(others[index], solution) <
            max_int(1, solution_standing(solution)->visit_count))
            return false;
    return true;
}

/* Two figures that differ by rounding alone are a tie. */
static bool differ(double a, double b) {
    return fabs(a - b) > rounding_error(a);
}

bool solution_is_better(const wf_solution *candidate, const wf_solution *other, bool maximises) {
    if (candidate->feasible != other->feasible)
        return candidate->feasible;
    if (differ(candidate->violation, other->violation))
        return candidate->violation < other->violation;
    if (count_omissions(candidate) != count_omissions(other))
        return count_omissions(candidate) < count_omissions(other);
    const standing *own = solution_standing(candidate);
    const standing *others = solution_standing(other);
    double worth = (maximises ? 1 : -1) * candidate->objective - own->change_costs;
    double others_worth = (maximises ? 1 : -1) * other->objective - others->change_costs;
    if (differ(worth, others_worth))
        return worth > others_worth;
    if (own->moved != others->moved)
        return own->moved < others->moved;
    if (own->dropped != others->dropped)
        return own->dropped < others->dropped;
    if (differ(own->discomfort, others->discomfort))
        return own->discomfort < others->discomfort;
    return differ(candidate->travel, other->travel) && candidate->travel < other->travel;
}

wf_solution *wf_evaluate(const wf_problem *problem, const wf_plan *plan, wf_error *error) {
    if (!wf_problem_check(problem, error))
        return NULL;
    if (!check_plan(problem, plan, error)) {
        error_prefix(error, "/plan");
        return NULL;
    }
    const family *family = family_of(problem);
    arena memory = {0};
    const void *preprocessed =
        family->preprocess ? family->preprocess(problem, &memory, NULL) : NULL;
    wf_solution *solution = memory.failed ? NULL : family->evaluate(problem, preprocessed, plan);
    arena_finish(&memory);
    if (!solution)
        (void)fail_memory(error);
    return solution;
}

void solution_check_coverage(wf_solution *solution, int stop_count, wf_sequence between, int start,
                             int end, bool *seen) {
    if (start != WF_OPEN_END)
        seen[start] = true;
    if (end != WF_OPEN_END)
        seen[end] = true;
    for (int at = 0; at < between.stop_count; at++) {
        int stop = between.stops[at];
        if (seen[stop])
            solution_add_breach(solution, (wf_breach){.rule = WF_RULE_REPEATED, .stop = stop});
        seen[stop] = true;
    }
    for (int stop = 0; stop < stop_count; stop++)
        if (!seen[stop])
            solution_add_breach(solution, (wf_breach){.rule = WF_RULE_MISSING, .stop = stop});
}

void solution_shift_times(wf_solution *solution, double origin) {
    for (wf_route *route = solution->routes; route < solution->routes + solution->route_count;
         route++) {
        for (int at = 0; at < route->visit_count; at++) {
            wf_visit *visit = &route->visits[at];
            visit->worst_arrival = origin + greater(visit->worst_arrival, visit->arrival);
            visit->arrival += origin;
            visit->start += origin;
            visit->departure += origin;
        }
        for (int at = 0; at < route->break_count; at++) {
            route->breaks[at].start += origin;
            route->breaks[at].end += origin;
        }
    }
}
