#include "thief_samples.h"

#include "common/random.h"

static const double TOLERANCE = 1e-7;

void thief_sample_init(thief_sample *sample, int seed, int stop_count, int item_count) {
    random_source random = {(uint64_t)seed};
    for (int stop = 0; stop < stop_count; stop++) {
        double open = stop > 0 ? random_below(&random, 12 * stop_count) : 0;
        sample->windows[stop] =
            (wf_window){open, open + (stop > 0 ? random_below(&random, 60 * stop_count) : 1e4)};
        sample->stops[stop] =
            (wf_stop){random_below(&random, 30), random_below(&random, 30),
                      random_below(&random, 3), seed & 1 ? &sample->windows[stop] : NULL, seed & 1};
    }
    for (int index = 0; index < item_count; index++)
        sample->items[index] = (wf_item){random_below(&random, stop_count),
                                         random_below(&random, 100), random_below(&random, 30)};
    for (int arc = 0; arc < stop_count * stop_count; arc++)
        sample->matrix[arc] = random_between(&random, 1, 30);
    sample->problem = (wf_problem){
        WF_THIEF,
        sample->stops,
        stop_count,
        {.matrix = seed % 8 >= 6 ? sample->matrix : NULL},
        .thief = {sample->items, item_count, random_between(&random, 1, 12 * item_count + 1), 0.2,
                  1.5, seed % 5 ? random_magnitude(&random, 0.1, 5) : 0}};
}

worth thief_recount(const wf_problem *problem, const int *order, uint64_t taken) {
    const wf_thief *thief = &problem->thief;
    double load = 0, time = 0, profit = 0, lateness = 0;
    for (int at = 0; at < problem->stop_count; at++) {
        const wf_stop *stop = &problem->stops[order[at]];
        time = fmax(time, stop->windows ? stop->windows[0].open : 0) + stop->service;
        for (int index = 0; index < thief->item_count; index++) {
            bool is_here = taken >> index & 1 && thief->items[index].stop == order[at];
            load += is_here ? thief->items[index].weight : 0;
            profit += is_here ? thief->items[index].profit : 0;
        }
        if (load > thief->capacity)
            return (worth){INFINITY, 0};
        int next = order[(at + 1) % problem->stop_count];
        time += wf_travel_time(problem, order[at], next) /
                (thief->max_speed -
                 (load > 0 ? load / thief->capacity : 0) * (thief->max_speed - thief->min_speed));
        if (isinf(time))
            return (worth){INFINITY, 0};
        const wf_window *window = problem->stops[next].windows;
        lateness += window && time > window->close + TOLERANCE ? time - window->close : 0;
    }
    return (worth){lateness, profit - thief->rent * time};
}

/* NOLINTNEXTLINE(misc-no-recursion) */
static void try_orders(const wf_problem *problem, int *order, int placed, worth *best) {
    for (uint64_t taken = 0;
         placed == problem->stop_count && taken < 1U << problem->thief.item_count; taken++) {
        worth found = thief_recount(problem, order, taken);
        if (fabs(found.lateness - best->lateness) < TOLERANCE ? found.value > best->value
                                                              : found.lateness < best->lateness)
            *best = found;
    }
    for (int at = placed; at < problem->stop_count; at++) {
        int stop = order[at];
        order[at] = order[placed];
        order[placed] = stop;
        try_orders(problem, order, placed + 1, best);
        order[placed] = order[at];
        order[at] = stop;
    }
}

worth thief_optimum(const wf_problem *problem) {
    int order[THIEF_SAMPLE_MOST_STOPS];
    for (int at = 0; at < THIEF_SAMPLE_MOST_STOPS; at++)
        order[at] = at;
    worth best = {INFINITY, -INFINITY};
    try_orders(problem, order, 1, &best);
    return best;
}
