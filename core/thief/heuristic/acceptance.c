/* A change is first estimated over the changed stretch alone, with the rest of the tour taken from
 * its prices. Only one that passes is followed to the end. */
#include "thief/heuristic/acceptance.h"

#include "thief/exact/packing.h"

/* Mending the load is a scan of all items for each one dropped, so only a little is mended. */
enum {
    MOST_DROPPED = 12
};

/* The gain, in which a unit of capacity counts at its price. -INFINITY if it would be late. */
static double estimate(const heist *heist, span repacked) {
    const thief_model *model = heist->model;
    const path *path = &heist->path;
    const leg *legs = heist->legs;
    double load = legs[path->low - 1].load;
    double time = legs[path->low - 1].departure;
    double profit = 0;
    double waiting = legs[path->low - 1].waiting;
    for (int at = path->low; at <= path->high; at++) {
        int stop = path->stops[at];
        bool repacks = at >= repacked.first && at <= repacked.last;
        const city *city = &model->cities[stop];
        time += distance_of(model, path->stops[at - 1], stop) * slowness_at(model, load);
        if (time > city->close)
            return -INFINITY;
        waiting += excess(city->open, time);
        time = greater(time, city->open) + city->service;
        load += repacks ? 0 : heist->weight_at[stop];
        profit -= repacks ? heist->profit_at[stop] : 0;
        for (int index = city->first_item;
             repacks && index < city->end_item && model->items[index].ratio > price_at(heist, at);
             index++) {
            load += model->items[index].weight;
            profit += model->items[index].profit;
        }
    }
    const leg *rest = &legs[path->high + 1];
    time += distance_of(model, path->stops[path->high], path->stops[path->high + 1]) *
            slowness_at(model, load);
    double added = load - legs[path->high].load;
    if (time > rest->latest && added >= 0)
        return -INFINITY;
    double finish = greater(time + rest->remaining, rest->finish);
    waiting += finish - time - rest->remaining;
    const leg *end = &legs[model->size];
    return profit -
           heist->rent *
               (finish - end->departure - heist->wait_discount * (waiting - end->waiting)) -
           added * (price_at(heist, path->high + 1) + added * rest->curvature / 2);
}

static void repack(heist *heist, span repacked) {
    const thief_model *model = heist->model;
    for (int at = repacked.first; at <= repacked.last; at++) {
        const city *city = &model->cities[heist->path.stops[at]];
        for (int index = city->first_item; index < city->end_item; index++)
            if (heist->is_taken[index] != (model->items[index].ratio > price_at(heist, at)))
                heist_flip(heist, index);
    }
}

/* The item to drop that loses least, or that to add which gains most and fits. -1 if there is none.
 */
static int marginal_item(const heist *heist, bool drops) {
    const thief_model *model = heist->model;
    double room = model->capacity - heist->weight;
    double most = drops ? -INFINITY : 0;
    int best = -1;
    for (int index = 0; index < model->item_count; index++) {
        const item *item = &model->items[index];
        if (heist->is_taken[index] != drops || (drops ? item->weight == 0 : item->weight > room))
            continue;
        double gain = item_gain(heist, item) + heist->capacity_price * item->weight;
        /* Dropping more than is needed is wasted. */
        double merit = drops ? -gain / lesser(item->weight, -room) : gain / item->weight;
        best = merit > most ? index : best;
        most = greater(most, merit);
    }
    heist->run->evaluations += (uint64_t)model->item_count / 4;
    return best;
}

/* Drops items until the load fits, then uses the room that is left. False if it cannot be made to
 * fit. */
static bool mend_load(heist *heist) {
    const thief_model *model = heist->model;
    int most_flips = min_int(MOST_DROPPED, model->item_count);
    for (int dropped = 0; heist->weight > model->capacity; dropped++) {
        int item = dropped < most_flips ? marginal_item(heist, true) : -1;
        if (item < 0)
            return false;
        heist_flip(heist, item);
    }
    for (int added = 0, item = 0; heist->capacity_price > 0 && added < most_flips &&
                                  (item = marginal_item(heist, false)) >= 0;
         added++)
        heist_flip(heist, item);
    return true;
}

bool judge_change(heist *heist, span repacked, double allowance) {
    path *path = &heist->path;
    if (!path_has_changed(path))
        return false;
    heist->run->evaluations += (uint64_t)(path->high - path->low) + 2;
    repacked = (span){max_int(repacked.first, path->low), min_int(repacked.last, path->high)};
    bool repacks = !span_is_empty(repacked);
    /* Lateness may be worth any price to be rid of, so then there is no estimate to go by. */
    bool is_late = heist->outcome.lateness > 0;
    bool keeps = is_late || estimate(heist, repacked) >= -allowance;
    if (keeps && repacks && !is_late)
        repack(heist, repacked);
    bool is_repacked = heist->flip_count > 0;
    if (keeps && (repacks || is_late)) /* or else the estimate was exact */
        keeps = (!is_repacked || mend_load(heist)) &&
                outcome_beats(heist_outcome(heist, is_repacked ? 0 : path->low), heist->outcome,
                              -allowance);
    if (keeps)
        heist_keep(heist);
    else
        heist_undo(heist);
    return keeps;
}
