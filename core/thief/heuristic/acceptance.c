/* A change is first estimated over the changed stretch alone, with the rest of the route taken from
 * its prices. Only one that passes is followed to the end. */
#include "thief/heuristic/acceptance.h"

#include "common/self_check.h"
#include "thief/exact/packing.h"
#include "thief/settings.h"

/* The gain, in which a unit of capacity counts at its price. -INFINITY if it would be late. */
static double estimate(const thief_solution *solution, span repacked) {
    const thief_model *model = solution->model;
    const tsp_route *route = &solution->route;
    const leg *legs = solution->legs;
    double load = legs[route->low - 1].load;
    double time = legs[route->low - 1].departure;
    double profit = 0;
    double waiting = legs[route->low - 1].waiting;
    for (int at = route->low; at <= route->high; at++) {
        int stop = route->stops[at];
        bool repacks = at >= repacked.first && at <= repacked.last;
        const city *city = &model->cities[stop];
        time += distance_of(&model->graph, route->stops[at - 1], stop) * slowness_at(model, load);
        if (time > city->close)
            return -INFINITY;
        waiting += excess(city->open, time);
        time = greater(time, city->open) + city->service;
        load += repacks ? 0 : solution->weight_at[stop];
        profit -= repacks ? solution->profit_at[stop] : 0;
        for (int index = city->first_item; repacks && index < city->end_item &&
                                           model->items[index].ratio > price_at(solution, at);
             index++) {
            load += model->items[index].weight;
            profit += model->items[index].profit;
        }
    }
    const leg *rest = &legs[route->high + 1];
    time += distance_of(&model->graph, route->stops[route->high], route->stops[route->high + 1]) *
            slowness_at(model, load);
    double added = load - legs[route->high].load;
    if (time > rest->latest && added >= 0)
        return -INFINITY;
    double finish = greater(time + rest->remaining, rest->finish);
    waiting += finish - time - rest->remaining;
    const leg *end = &legs[model->size];
    return profit -
           solution->rent *
               (finish - end->departure - solution->wait_discount * (waiting - end->waiting)) -
           added * (price_at(solution, route->high + 1) + added * rest->curvature / 2);
}

static void repack(thief_solution *solution, span repacked) {
    const thief_model *model = solution->model;
    for (int at = repacked.first; at <= repacked.last; at++) {
        const city *city = &model->cities[solution->route.stops[at]];
        for (int index = city->first_item; index < city->end_item; index++)
            if (solution->is_taken[index] != (model->items[index].ratio > price_at(solution, at)))
                thief_solution_flip(solution, index);
    }
}

/* The item to drop that loses least, or that to add which gains most and fits. -1 if there is none.
 */
static int marginal_item(const thief_solution *solution, bool drops) {
    const thief_model *model = solution->model;
    double room = model->capacity - solution->weight;
    double most = drops ? -INFINITY : 0;
    int best = -1;
    for (int index = 0; index < model->item_count; index++) {
        const item *item = &model->items[index];
        if (solution->is_taken[index] != drops || (drops ? item->weight == 0 : item->weight > room))
            continue;
        double gain = item_gain(solution, item) + solution->capacity_price * item->weight;
        /* Dropping more than is needed is wasted. */
        double merit = drops ? -gain / lesser(item->weight, -room) : gain / item->weight;
        best = merit > most ? index : best;
        most = greater(most, merit);
    }
    solution->run->evaluations += (uint64_t)model->item_count / 4;
    return best;
}

/* Drops items until the load fits, then uses the room that is left. False if it cannot be made to
 * fit. */
static bool mend_load(thief_solution *solution) {
    const thief_model *model = solution->model;
    int most_flips = min_int(MOST_DROPPED, model->item_count);
    for (int dropped = 0; solution->weight > model->capacity; dropped++) {
        int item = dropped < most_flips ? marginal_item(solution, true) : -1;
        if (item < 0)
            return false;
        thief_solution_flip(solution, item);
    }
    for (int added = 0, item = 0; solution->capacity_price > 0 && added < most_flips &&
                                  (item = marginal_item(solution, false)) >= 0;
         added++)
        thief_solution_flip(solution, item);
    return true;
}

bool accept_change(thief_solution *solution, span repacked, double allowance) {
    tsp_route *route = &solution->route;
    if (!tsp_route_has_changed(route))
        return false;
    solution->run->evaluations += (uint64_t)(route->high - route->low) + 2;
    repacked = (span){max_int(repacked.first, route->low), min_int(repacked.last, route->high)};
    bool repacks = !span_is_empty(repacked);
    /* Lateness may be worth any price to be rid of, so then there is no estimate to go by. */
    bool is_late = solution->fitness.lateness > 0;
    double gain = is_late ? 0 : estimate(solution, repacked);
    bool keeps = is_late || gain >= -allowance;
    double value = solution->fitness.value + gain;
    if (keeps && repacks && !is_late)
        repack(solution, repacked);
    bool is_repacked = solution->flip_count > 0;
    keeps = keeps && (!is_repacked || mend_load(solution));
    if (keeps && (repacks || is_late)) { /* or else the estimate was exact */
        thief_fitness followed = thief_solution_fitness(solution, is_repacked ? 0 : route->low);
        keeps = fitness_beats(followed, solution->fitness, -allowance);
        value = followed.value;
    }
    if (!keeps) {
        thief_solution_undo(solution);
        return false;
    }
    if (SELF_CHECKS)
        thief_solution_check_value(solution, value);
    thief_solution_keep(solution);
    return true;
}
