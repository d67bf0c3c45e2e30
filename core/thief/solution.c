#include "thief/solution.h"
#include "common/self_check.h"
#include "thief/settings.h"

#include <string.h>

bool thief_snapshot_init(thief_snapshot *snapshot, const thief_model *model, arena *memory) {
    *snapshot = (struct thief_snapshot){arena_array(memory, int, model->size + 1),
                                        arena_array(memory, bool, model->item_count),
                                        {INFINITY, -INFINITY}};
    return !memory->failed;
}

bool thief_solution_init(thief_solution *solution, const thief_model *model, run *run) {
    arena *memory = &run->memory;
    *solution = (struct thief_solution){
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
    if (!tsp_route_init(&solution->route, &model->graph, memory))
        return false;
    double mean_profit = model->item_count > 0 ? 0 : 1;
    for (int index = 0; index < model->item_count; index++)
        mean_profit += model->items[index].profit / model->item_count;
    if (solution->rent == 0 && model->graph.mean_step > 0)
        solution->rent = TOKEN_RENT * mean_profit * model->max_speed / model->graph.mean_step;
    thief_solution_begin(solution, solution->route.stops);
    return true;
}

static void toggle(thief_solution *solution, int index) {
    const item *item = &solution->model->items[index];
    double sign = (solution->is_taken[index] ^= true) ? 1 : -1;
    solution->weight_at[item->stop] += sign * item->weight;
    solution->profit_at[item->stop] += sign * item->profit;
    solution->weight += sign * item->weight;
    solution->profit += sign * item->profit;
}

void thief_solution_flip(thief_solution *solution, int item) {
    toggle(solution, item);
    solution->flipped[solution->flip_count++] = item;
}

/* Moves a leg's times on to the next stop. A forbidden arc counts as late. */
static inline void arrive(const thief_model *model, leg *state, double slowness, int stop,
                          bool is_end) {
    const city *city = &model->cities[stop];
    double arrival = state->departure + state->distance * slowness;
    state->lateness +=
        excess(arrival, city->close) +
        (state->distance >= model->graph.forbidden ? model->size * model->graph.forbidden : 0);
    state->waiting += excess(city->open, arrival);
    state->departure = is_end ? arrival : greater(arrival, city->open) + city->service;
}

static thief_fitness fitness_at(const thief_solution *solution, const leg *end) {
    return (thief_fitness){end->lateness,
                           solution->profit -
                               solution->rent *
                                   (end->departure - solution->wait_discount * end->waiting)};
}

static leg first_leg(const thief_solution *solution) {
    return (leg){.load = solution->weight_at[0], .departure = solution->model->cities[0].service};
}

thief_fitness thief_solution_fitness(const thief_solution *solution, int from) {
    const tsp_route *route = &solution->route;
    int size = solution->model->size;
    leg state = from > 0 ? solution->legs[from - 1] : first_leg(solution);
    for (int at = max_int(from, 1); at <= size; at++) {
        bool is_new = at >= route->low && at - 1 <= route->high;
        state.distance =
            is_new ? distance_of(&solution->model->graph, route->stops[at - 1], route->stops[at])
                   : solution->legs[at - 1].distance;
        arrive(solution->model, &state, slowness_at(solution->model, state.load), route->stops[at],
               at == size);
        state.load += solution->weight_at[route->stops[at]];
    }
    solution->run->evaluations += (uint64_t)(size - from) / 2 + 1;
    return fitness_at(solution, &state);
}

void thief_solution_check_value(const thief_solution *solution, double predicted) {
    const thief_model *model = solution->model;
    const int *stops = solution->route.stops;
    leg state = {.departure = model->cities[0].service};
    double profit = 0;
    double most_profit = 0; /* that the running total can have held */
    for (int at = 0; SELF_CHECKS && at < model->size; at++) {
        const city *city = &model->cities[stops[at]];
        for (int index = city->first_item; index < city->end_item; index++) {
            state.load += solution->is_taken[index] * model->items[index].weight;
            profit += solution->is_taken[index] * model->items[index].profit;
            most_profit += model->items[index].profit;
        }
        state.distance = distance_of(&model->graph, stops[at], stops[at + 1]);
        arrive(model, &state, slowness_at(model, state.load), stops[at + 1], at + 1 == model->size);
    }
    check_prediction(
        predicted,
        profit - solution->rent * (state.departure - solution->wait_discount * state.waiting),
        most_profit +
            solution->rent * greater(state.departure, solution->legs[model->size].departure));
}

/* On a leg that is followed by a wait, weight only turns waiting into travel. */
static void look_back(thief_solution *solution, int from) {
    const thief_model *model = solution->model;
    leg *legs = solution->legs;
    leg *last = &legs[model->size];
    last->price = last->curvature = last->remaining = last->finish = 0;
    last->latest = model->cities[0].close;
    for (int at = from; at >= 0; at--) {
        const leg *next = &legs[at + 1];
        const city *city = &model->cities[solution->route.stops[at]];
        double slowness = legs[at].slowness;
        double time = legs[at].distance * slowness;
        bool is_paid = legs[at].waiting == last->waiting;
        double price = (is_paid ? 1 : solution->wait_discount) * solution->rent * time *
                       model->slowing * slowness;
        legs[at].price = next->price + price;
        legs[at].curvature = next->curvature + 2 * price * model->slowing * slowness;
        legs[at].remaining = next->remaining + time + city->service;
        legs[at].finish = greater(next->finish, city->open + legs[at].remaining);
        legs[at].latest = lesser(city->close, next->latest - time - city->service);
    }
}

static void weigh_legs(thief_solution *solution, int from, int to) {
    leg *legs = solution->legs;
    for (int at = from; at <= to; at++) {
        legs[at].load =
            (at > 0 ? legs[at - 1].load : 0) + solution->weight_at[solution->route.stops[at]];
        legs[at].slowness = slowness_at(solution->model, legs[at].load);
    }
}

static void time_legs(thief_solution *solution, int from) {
    const thief_model *model = solution->model;
    leg *legs = solution->legs;
    legs[0].departure = model->cities[0].service;
    leg state = legs[max_int(0, from - 1)];
    for (int at = max_int(1, from); at <= model->size; at++) {
        state.distance = legs[at - 1].distance;
        arrive(model, &state, legs[at - 1].slowness, solution->route.stops[at], at == model->size);
        legs[at].departure = state.departure;
        legs[at].waiting = state.waiting;
        legs[at].lateness = state.lateness;
    }
}

/* If no item was flipped, only the times change beyond the changed stretch. */
void thief_solution_keep(thief_solution *solution) {
    const thief_model *model = solution->model;
    tsp_route *route = &solution->route;
    int last = model->size - 1;
    for (int at = max_int(0, route->low - 1); at <= min_int(route->high, last); at++)
        solution->legs[at].distance =
            distance_of(&model->graph, route->stops[at], route->stops[at + 1]);
    bool is_local = solution->flip_count == 0 && tsp_route_has_changed(route);
    int from = is_local ? route->low : 0;
    int to = is_local ? min_int(route->high, last) : last;
    tsp_route_keep(route);
    solution->flip_count = 0;
    weigh_legs(solution, from, to);
    solution->legs[model->size].load = solution->legs[last].load;
    time_legs(solution, from);
    look_back(solution, to);
    solution->fitness = fitness_at(solution, &solution->legs[model->size]);
    solution->run->evaluations += (uint64_t)(model->size + to - from) / 2 + 1;
}

void thief_solution_discount_waiting(thief_solution *solution, double share) {
    solution->wait_discount = share;
    if (solution->model->has_windows)
        thief_solution_keep(solution);
}

void thief_solution_undo(thief_solution *solution) {
    tsp_route_undo(&solution->route);
    while (solution->flip_count > 0)
        toggle(solution, solution->flipped[--solution->flip_count]);
}

/* `is_taken` may be NULL. Adds everything up afresh, so that rounding cannot pile up. */
static void set(thief_solution *solution, const int *stops, const bool *is_taken) {
    const thief_model *model = solution->model;
    tsp_route_set(&solution->route, stops);
    solution->route.low = 0;
    solution->route.high = model->size - 1;
    memset(solution->weight_at, 0, (size_t)model->size * sizeof *solution->weight_at);
    memset(solution->profit_at, 0, (size_t)model->size * sizeof *solution->profit_at);
    memset(solution->is_taken, 0, (size_t)model->item_count * sizeof *solution->is_taken);
    solution->weight = solution->profit = 0;
    for (int index = 0; is_taken && index < model->item_count; index++)
        if (is_taken[index])
            toggle(solution, index);
    thief_solution_keep(solution);
}

void thief_solution_begin(thief_solution *solution, const int *stops) {
    set(solution, stops, NULL);
}

void thief_solution_load(thief_solution *solution, const thief_snapshot *snapshot) {
    set(solution, snapshot->stops, snapshot->is_taken);
}

void thief_snapshot_copy(thief_snapshot *to, const thief_snapshot *from, const thief_model *model) {
    memcpy(to->stops, from->stops, (size_t)(model->size + 1) * sizeof *to->stops);
    memcpy(to->is_taken, from->is_taken, (size_t)model->item_count * sizeof *to->is_taken);
    to->fitness = from->fitness;
}

void thief_solution_save(const thief_solution *solution, thief_snapshot *snapshot) {
    thief_snapshot_copy(
        snapshot,
        &(struct thief_snapshot){solution->route.stops, solution->is_taken, solution->fitness},
        solution->model);
}
