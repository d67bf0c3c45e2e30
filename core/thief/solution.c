#include "thief/solution.h"

#include <string.h>

/* With no rent, a near stop's distance is still taken to cost this share of a mean item's profit.
 */
static const double TOKEN_RENT = 1e-9;

bool stash_init(stash *stash, const thief_model *model, arena *memory) {
    *stash = (struct stash){arena_array(memory, int, model->size + 1),
                            arena_array(memory, bool, model->item_count),
                            {INFINITY, -INFINITY}};
    return !memory->failed;
}

bool heist_init(heist *heist, const thief_model *model, run *run) {
    arena *memory = &run->memory;
    *heist = (struct heist){
        model,
        run,
        .is_taken = arena_array(memory, bool, model->item_count),
        .weight_at = arena_array(memory, double, model->size),
        .profit_at = arena_array(memory, double, model->size),
        .flipped = arena_array(memory, int, 3 * model->item_count),
        .legs = arena_array(memory, leg, model->size + 1),
        .rent = model->rent,
        .listed = arena_array(memory, int, model->item_count + model->size),
    };
    if (!path_init(&heist->path, model, memory))
        return false;
    double mean_profit = model->item_count > 0 ? 0 : 1;
    for (int index = 0; index < model->item_count; index++)
        mean_profit += model->items[index].profit / model->item_count;
    if (heist->rent == 0 && model->mean_step > 0)
        heist->rent = TOKEN_RENT * mean_profit * model->max_speed / model->mean_step;
    heist_begin(heist, heist->path.stops);
    return true;
}

static void toggle(heist *heist, int index) {
    const item *item = &heist->model->items[index];
    double sign = (heist->is_taken[index] ^= true) ? 1 : -1;
    heist->weight_at[item->stop] += sign * item->weight;
    heist->profit_at[item->stop] += sign * item->profit;
    heist->weight += sign * item->weight;
    heist->profit += sign * item->profit;
}

void heist_flip(heist *heist, int item) {
    toggle(heist, item);
    heist->flipped[heist->flip_count++] = item;
}

/* Moves a leg's times on to the next stop. A forbidden arc counts as late. */
static inline void arrive(const thief_model *model, leg *state, double slowness, int stop,
                          bool is_end) {
    const city *city = &model->cities[stop];
    double arrival = state->departure + state->distance * slowness;
    state->lateness += excess(arrival, city->close) +
                       (state->distance >= model->forbidden ? model->size * model->forbidden : 0);
    state->waiting += excess(city->open, arrival);
    state->departure = is_end ? arrival : greater(arrival, city->open) + city->service;
}

static outcome outcome_at(const heist *heist, const leg *end) {
    return (outcome){end->lateness,
                     heist->profit -
                         heist->rent * (end->departure - heist->wait_discount * end->waiting)};
}

static leg first_leg(const heist *heist) {
    return (leg){.load = heist->weight_at[0], .departure = heist->model->cities[0].service};
}

outcome heist_outcome(const heist *heist, int from) {
    const path *path = &heist->path;
    int size = heist->model->size;
    leg state = from > 0 ? heist->legs[from - 1] : first_leg(heist);
    for (int at = max_int(from, 1); at <= size; at++) {
        bool is_new = at >= path->low && at - 1 <= path->high;
        state.distance = is_new ? distance_of(heist->model, path->stops[at - 1], path->stops[at])
                                : heist->legs[at - 1].distance;
        arrive(heist->model, &state, slowness_at(heist->model, state.load), path->stops[at],
               at == size);
        state.load += heist->weight_at[path->stops[at]];
    }
    heist->run->evaluations += (uint64_t)(size - from) / 2 + 1;
    return outcome_at(heist, &state);
}

/* On a leg that is followed by a wait, weight only turns waiting into travel. */
static void look_back(heist *heist, int from) {
    const thief_model *model = heist->model;
    leg *legs = heist->legs;
    leg *last = &legs[model->size];
    last->price = last->curvature = last->remaining = last->finish = 0;
    last->latest = model->cities[0].close;
    for (int at = from; at >= 0; at--) {
        const leg *next = &legs[at + 1];
        const city *city = &model->cities[heist->path.stops[at]];
        double slowness = legs[at].slowness;
        double time = legs[at].distance * slowness;
        bool is_paid = legs[at].waiting == last->waiting;
        double price =
            (is_paid ? 1 : heist->wait_discount) * heist->rent * time * model->slowing * slowness;
        legs[at].price = next->price + price;
        legs[at].curvature = next->curvature + 2 * price * model->slowing * slowness;
        legs[at].remaining = next->remaining + time + city->service;
        legs[at].finish = greater(next->finish, city->open + legs[at].remaining);
        legs[at].latest = lesser(city->close, next->latest - time - city->service);
    }
}

static void weigh_legs(heist *heist, int from, int to) {
    leg *legs = heist->legs;
    for (int at = from; at <= to; at++) {
        legs[at].load = (at > 0 ? legs[at - 1].load : 0) + heist->weight_at[heist->path.stops[at]];
        legs[at].slowness = slowness_at(heist->model, legs[at].load);
    }
}

static void time_legs(heist *heist, int from) {
    const thief_model *model = heist->model;
    leg *legs = heist->legs;
    legs[0].departure = model->cities[0].service;
    leg state = legs[max_int(0, from - 1)];
    for (int at = max_int(1, from); at <= model->size; at++) {
        state.distance = legs[at - 1].distance;
        arrive(model, &state, legs[at - 1].slowness, heist->path.stops[at], at == model->size);
        legs[at].departure = state.departure;
        legs[at].waiting = state.waiting;
        legs[at].lateness = state.lateness;
    }
}

/* If no item was flipped, only the times change beyond the changed stretch. */
void heist_keep(heist *heist) {
    const thief_model *model = heist->model;
    path *path = &heist->path;
    int last = model->size - 1;
    for (int at = max_int(0, path->low - 1); at <= min_int(path->high, last); at++)
        heist->legs[at].distance = distance_of(model, path->stops[at], path->stops[at + 1]);
    bool is_local = heist->flip_count == 0 && path_has_changed(path);
    int from = is_local ? path->low : 0;
    int to = is_local ? min_int(path->high, last) : last;
    path_keep(path);
    heist->flip_count = 0;
    weigh_legs(heist, from, to);
    heist->legs[model->size].load = heist->legs[last].load;
    time_legs(heist, from);
    look_back(heist, to);
    heist->outcome = outcome_at(heist, &heist->legs[model->size]);
    heist->run->evaluations += (uint64_t)(model->size + to - from) / 2 + 1;
}

void heist_discount_waiting(heist *heist, double share) {
    heist->wait_discount = share;
    if (heist->model->has_windows)
        heist_keep(heist);
}

void heist_undo(heist *heist) {
    path_undo(&heist->path);
    while (heist->flip_count > 0)
        toggle(heist, heist->flipped[--heist->flip_count]);
}

/* `is_taken` may be NULL. Adds everything up afresh, so that rounding cannot pile up. */
static void set(heist *heist, const int *stops, const bool *is_taken) {
    const thief_model *model = heist->model;
    path_set(&heist->path, stops);
    heist->path.low = 0;
    heist->path.high = model->size - 1;
    memset(heist->weight_at, 0, (size_t)model->size * sizeof *heist->weight_at);
    memset(heist->profit_at, 0, (size_t)model->size * sizeof *heist->profit_at);
    memset(heist->is_taken, 0, (size_t)model->item_count * sizeof *heist->is_taken);
    heist->weight = heist->profit = 0;
    for (int index = 0; is_taken && index < model->item_count; index++)
        if (is_taken[index])
            toggle(heist, index);
    heist_keep(heist);
}

void heist_begin(heist *heist, const int *stops) {
    set(heist, stops, NULL);
}

void heist_load(heist *heist, const stash *stash) {
    set(heist, stash->stops, stash->is_taken);
}

void stash_copy(stash *to, const stash *from, const thief_model *model) {
    memcpy(to->stops, from->stops, (size_t)(model->size + 1) * sizeof *to->stops);
    memcpy(to->is_taken, from->is_taken, (size_t)model->item_count * sizeof *to->is_taken);
    to->outcome = from->outcome;
}

void heist_save(const heist *heist, stash *stash) {
    stash_copy(stash, &(struct stash){heist->path.stops, heist->is_taken, heist->outcome},
               heist->model);
}
