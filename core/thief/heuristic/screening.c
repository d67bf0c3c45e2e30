#include "thief/heuristic/screening.h"
#include "thief/settings.h"

shift shift_in(const three_opt *move) {
    int front = move->second - move->first;
    int back = move->third - move->second;
    if (move->swaps && front <= LONGEST_SHIFTED && back >= NEAREST_SHIFT && !move->flips_back)
        return (shift){{move->first + 1, move->second}, {move->third - front + 1, move->third}};
    if (move->swaps && back <= LONGEST_SHIFTED && front >= NEAREST_SHIFT && !move->flips_front)
        return (shift){{move->second + 1, move->third}, {move->first + 1, move->first + back}};
    return NO_SHIFT;
}

/* Follows a move by the ends of its stretches alone. Returns the waiting that it would add,
 * roughly, or INFINITY if it would be late. */
static double added_waiting(const thief_solution *solution, const three_opt *move) {
    const thief_model *model = solution->model;
    const leg *legs = solution->legs;
    const int *stops = solution->route.stops;
    double time = legs[move->first].departure;
    double waiting = legs[move->first].waiting - legs[model->size].waiting;
    int previous = stops[move->first];
    for (int turn = 0; turn < 2; turn++) {
        bool is_front = (turn == 0) != move->swaps;
        int low = (is_front ? move->first : move->second) + 1;
        int high = is_front ? move->second : move->third;
        if (low > high)
            continue;
        bool flips = is_front ? move->flips_front : move->flips_back;
        int ends[] = {stops[flips ? high : low], stops[flips ? low : high]};
        double times[] = {
            distance_of(&model->graph, previous, ends[0]) * legs[move->first].slowness,
            legs[high].departure - legs[high].waiting - legs[low].departure + legs[low].waiting};
        for (int end = 0; end < 2; end++) {
            const city *city = &model->cities[ends[end]];
            time += times[end];
            if (end == 0 && time > city->close)
                return INFINITY;
            waiting += excess(city->open, time);
            time = greater(time, city->open);
        }
        previous = ends[1];
    }
    return greater(0, waiting);
}

/* What the shifted stops' items would win at the price of their new place. */
static double gain_of_shift(const thief_solution *solution, shift shift) {
    const thief_model *model = solution->model;
    double price =
        price_at(solution, shift.to.first < shift.from.first ? shift.to.first - 1 : shift.to.last);
    double gain = 0;
    for (int at = shift.from.first; at <= shift.from.last; at++) {
        int stop = solution->route.stops[at];
        const city *city = &model->cities[stop];
        gain -= solution->profit_at[stop] - solution->weight_at[stop] * price_at(solution, at);
        for (int index = city->first_item;
             index < city->end_item && model->items[index].ratio > price; index++)
            gain += model->items[index].profit - price * model->items[index].weight;
    }
    return gain;
}

/* A longer route may still pay, by letting weight be picked up later or by filling a wait, so it is
 * given a random share of what those could win. */
bool is_promising(const thief_solution *solution, const three_opt *move, shift shift,
                  double allowance) {
    const thief_model *model = solution->model;
    const leg *first = &solution->legs[move->first];
    const leg *last = &solution->legs[move->third];
    double waiting_rent = solution->rent * (1 - solution->wait_discount);
    double repacking =
        (last->load - first->load + solution->weight / model->size) * (first->price - last->price);
    double waiting = waiting_rent * (solution->legs[model->size].waiting - first->waiting);
    double luck = random_fraction(&solution->run->random);
    double spare = allowance + luck * luck * WAITING_HOPE * waiting +
                   (span_is_empty(shift.from) ? luck * luck * REPACKING_HOPE * repacking
                                              : gain_of_shift(solution, shift)) -
                   move->added * solution->rent * first->slowness;
    return spare >= 0 &&
           (!model->has_windows || spare >= waiting_rent * added_waiting(solution, move));
}
