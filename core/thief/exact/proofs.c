#include "thief/exact/proofs.h"

static void swap_stops(int *stops, int one, int other) {
    int stop = stops[one];
    stops[one] = stops[other];
    stops[other] = stop;
}

/* To the next order of the stops after the depot, as in a dictionary. False after the last. */
static bool next_order(int *stops, int size) {
    int pivot = size - 2;
    while (pivot >= 1 && stops[pivot] > stops[pivot + 1])
        pivot--;
    if (pivot < 1)
        return false;
    int larger = size - 1;
    while (stops[larger] < stops[pivot])
        larger--;
    swap_stops(stops, pivot, larger);
    for (int low = pivot + 1, high = size - 1; low < high; low++, high--)
        swap_stops(stops, low, high);
    return true;
}

bool thief_enumerate(thief_solution *solution, packer *packer, thief_snapshot *best) {
    run *run = solution->run;
    int stops[THIEF_MOST_ENUMERATED + 1] = {0};
    for (int at = 0; at < solution->model->size; at++)
        stops[at] = at;
    bool is_exact = true;
    solution->rent = solution->model->rent; /* a token rent could outweigh a small profit */
    do {
        thief_solution_begin(solution, stops);
        if (is_later(solution->fitness.lateness, best->fitness.lateness))
            continue;
        pack_by_price(solution);
        is_exact &= pack_exactly(packer, solution, PACKER_MOST_LABELS,
                                 best->fitness.lateness > 0 ? -INFINITY : best->fitness.value);
        /* The evaluator tells near ties apart, and settles true ones by travel. */
        if (!fitness_beats(best->fitness, solution->fitness, 0) &&
            (thief_solution_offer(solution) || fitness_beats(solution->fitness, best->fitness, 0)))
            thief_solution_save(solution, best);
    } while (run_iterate(run) && next_order(stops, solution->model->size));
    return is_exact && !run_stopped(run);
}

/* A route serves each stop and leaves it, at top speed at best. */
static double least_rent(const thief_model *model, run *run) {
    double time = 0;
    for (int from = 0; model->rent > 0 && from < model->size && !run_poll(run); from++) {
        double shortest = INFINITY;
        for (int to = 0; to < model->size; to++)
            shortest =
                to == from ? shortest : lesser(shortest, distance_of(&model->graph, from, to));
        time += shortest / model->max_speed + (from > 0 ? model->cities[from].service : 0);
    }
    return model->rent * (time - function_error(time));
}

void thief_bound_by_knapsack(const thief_model *model, packer *packer, run *run) {
    thief_model timeless;
    if (!thief_model_drop_windows(&timeless, model, &run->memory))
        return;
    timeless.graph.forbidden = INFINITY;
    thief_solution knapsack;
    if (!thief_solution_init(&knapsack, &timeless, run))
        return;
    knapsack.rent = 0;
    pack_by_price(&knapsack);
    bool is_exact = pack_exactly(packer, &knapsack, PACKER_MOST_LABELS, -INFINITY);
    double most_profit = knapsack.profit + (is_exact ? 0 : price_capacity(&knapsack));
    run_bound(run, most_profit - least_rent(model, run));
}
