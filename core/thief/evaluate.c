/* The plain evaluator. */
#include "common/numbers.h"
#include "common/problem.h"
#include "common/solution.h"
#include "common/tolerance.h"
#include "thief/rules.h"

#include <wayfare/limits.h>

/* The items taken, by stop: those of a stop run from its `first` to the next stop's. */
typedef struct packed_items {
    int *first, *items;
} packed_items;

static void sort_items(const wf_problem *problem, const wf_plan *plan, bool *is_taken,
                       wf_solution *solution, packed_items *packed_items) {
    const wf_item *items = problem->thief.items;
    for (int at = 0; at < plan->item_count; at++)
        is_taken[plan->items[at]] = true;
    for (int index = 0; index < problem->thief.item_count; index++) {
        if (is_taken[index]) {
            solution->items[solution->item_count++] = index;
            solution->profit += items[index].profit;
            packed_items->first[items[index].stop]++;
        }
    }
    for (int stop = 0; stop < problem->stop_count; stop++)
        packed_items->first[stop + 1] += packed_items->first[stop];
    for (int at = solution->item_count - 1; at >= 0; at--)
        packed_items->items[--packed_items->first[items[solution->items[at]].stop]] =
            solution->items[at];
}

/* An overfull knapsack moves at the least speed. */
static double speed_with(const wf_thief *thief, double load) {
    double fullness = thief->capacity > 0 ? lesser(1, load / thief->capacity) : 0;
    return thief->max_speed - fullness * (thief->max_speed - thief->min_speed);
}

static double arrival_after(const wf_problem *problem, const wf_visit *last, int stop,
                            wf_solution *solution) {
    double distance = wf_travel_time(problem, last->stop, stop);
    if (isinf(distance)) {
        solution_add_breach(solution, (wf_breach){WF_RULE_FORBIDDEN_ARC, stop, last->stop});
        return last->departure;
    }
    double time = distance / speed_with(&problem->thief, last->load);
    solution->travel += time;
    return last->departure + time;
}

/* `is_emptied` is by stop. Times count from `origin`. */
static void follow(const wf_problem *problem, const packed_items *packed_items, double origin,
                   bool *is_emptied, wf_solution *solution) {
    const wf_route *route = &solution->routes[0];
    double load = 0;
    for (int at = 0; at < route->visit_count; at++) {
        wf_visit *visit = &route->visits[at];
        const wf_stop *stop = &problem->stops[visit->stop];
        wf_window window = only_window(stop);
        visit->arrival = at > 0 ? arrival_after(problem, visit - 1, visit->stop, solution) : 0;
        visit->start = greater(visit->arrival, window.open - origin);
        visit->departure = visit->start + (at < route->visit_count - 1 ? stop->service : 0);
        if (visit->arrival > on_time_until(window.close - origin, origin)) {
            visit->late = visit->arrival - (window.close - origin);
            solution_add_breach(solution, (wf_breach){WF_RULE_LATE, visit->stop, 0, visit->late});
        }
        visit->items = packed_items->items + packed_items->first[visit->stop];
        visit->item_count = is_emptied[visit->stop] ? 0
                                                    : packed_items->first[visit->stop + 1] -
                                                          packed_items->first[visit->stop];
        is_emptied[visit->stop] = true;
        for (int index = 0; index < visit->item_count; index++)
            load += problem->thief.items[visit->items[index]].weight;
        visit->load = load;
    }
    if (load > thief_most_load(&problem->thief))
        solution_add_breach(solution,
                            (wf_breach){WF_RULE_CAPACITY, -1, 0, load - problem->thief.capacity});
}

wf_solution *thief_evaluate(const wf_problem *problem, const void *preprocessed,
                            const wf_plan *plan) {
    (void)preprocessed;
    wf_sequence between = plan_visits(plan, 0, 0, 0);
    int count = between.stop_count + 2;
    wf_solution *solution =
        solution_new(1, MOST_BREACHES_PER_VISIT * count + problem->stop_count + 1);
    if (!solution)
        return NULL;
    arena *memory = solution_memory(solution);
    wf_visit *visits = arena_array(memory, wf_visit, count);
    packed_items packed_items = {arena_array(memory, int, problem->stop_count + 1),
                                 arena_array(memory, int, plan->item_count)};
    bool *marks = arena_array(memory, bool, 2 * problem->stop_count + problem->thief.item_count);
    solution->items = arena_array(memory, int, plan->item_count);
    if (memory->failed) {
        wf_solution_free(solution);
        return NULL;
    }
    for (int at = 0; at < between.stop_count; at++)
        visits[at + 1].stop = between.stops[at];
    solution->routes[0] = (wf_route){visits, count};
    double origin = only_window(&problem->stops[0]).open;
    solution_check_coverage(solution, problem->stop_count, between, 0, 0, marks);
    sort_items(problem, plan, marks + 2 * problem->stop_count, solution, &packed_items);
    follow(problem, &packed_items, origin, marks + problem->stop_count, solution);
    solution->objective = solution->profit - problem->thief.rent * visits[count - 1].arrival;
    solution_shift_times(solution, origin);
    return solution;
}
