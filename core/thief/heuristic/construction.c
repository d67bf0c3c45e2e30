#include "thief/heuristic/construction.h"

#include "common/ranking.h"
#include "search/tsp/chained_lin_kernighan.h"
#include "thief/settings.h"

void pack_better_direction(thief_solution *solution) {
    pack_by_price(solution);
    thief_fitness forward = solution->fitness;
    tsp_route_reverse(&solution->route, 1, solution->model->size - 1);
    pack_by_price(solution);
    if (fitness_beats(forward, solution->fitness, 0)) {
        tsp_route_reverse(&solution->route, 1, solution->model->size - 1);
        pack_by_price(solution);
    }
}

void start_short(thief_annealer *annealer, int kicks) {
    chained_lin_kernighan_start(&annealer->lin_kernighan);
    chained_lin_kernighan_improve(&annealer->lin_kernighan, kicks);
    pack_better_direction(&annealer->solution);
}

void start_at_random(thief_annealer *annealer) {
    thief_solution *solution = &annealer->solution;
    random_shuffle(&solution->run->random, solution->route.stops + 1, solution->model->size - 1);
    pack_by_price(solution);
}

static void rank_stops(const thief_model *model, bool by_closing, ranked *order) {
    for (int stop = 1; stop < model->size; stop++)
        order[stop - 1] =
            (ranked){by_closing ? model->cities[stop].close : model->cities[stop].open, stop};
    ranking_sort(order, model->size - 1);
}

void start_by_windows(thief_annealer *annealer, double blend, int longest_span) {
    thief_solution *solution = &annealer->solution;
    const thief_model *model = solution->model;
    arena memory = {0};
    ranked *order = arena_array(&memory, ranked, model->size);
    ranked *blended = arena_array(&memory, ranked, model->size);
    for (int pass = 0; !memory.failed && pass < 2; pass++) {
        rank_stops(model, pass, order);
        for (int rank = 0; rank < model->size - 1; rank++) {
            ranked *entry = &blended[order[rank].index - 1];
            *entry = (ranked){entry->key + rank * (pass ? blend : 1 - blend), order[rank].index};
        }
    }
    if (!memory.failed) {
        ranking_sort(blended, model->size - 1);
        for (int at = 1; at < model->size; at++)
            solution->route.stops[at] = blended[at - 1].index;
        tsp_route_set(&solution->route, solution->route.stops);
    }
    arena_finish(&memory);
    annealer->lin_kernighan.longest_span = longest_span;
    lin_kernighan_descend(&annealer->lin_kernighan);
    pack_by_price(solution);
}

void start_by_crossing(thief_annealer *annealer, const int *donor) {

    thief_solution *solution = &annealer->solution;
    tsp_route *route = &solution->route;
    random_source *random = &solution->run->random;
    int size = solution->model->size;
    int length = (int)(size * random_real(random, SHORTEST_DONATED, LONGEST_DONATED));
    int centred = random_between(random, 1 - length / 2, size - length / 2);
    int first = max_int(1, min_int(centred, size - length));
    int *rest = solution->listed;
    int count = 0;
    for (int at = first; at < first + length; at++)
        route->stops[route->position[donor[at]]] = -1;
    for (int at = 0; at < size; at++)
        if (route->stops[at] >= 0)
            rest[count++] = route->stops[at];
    for (int at = 0; at < size; at++)
        route->stops[at] = at < first            ? rest[at]
                           : at < first + length ? donor[at]
                                                 : rest[at - length];
    pack_by_price(solution);
}
