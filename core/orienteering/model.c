#include "orienteering/model.h"

#include "common/numbers.h"
#include "common/problem.h"
#include "common/ranking.h"

static node node_of_slot(const op_data *data, const slot *slot) {
    node made = {
        slot->stop, -1, -1, -1, slot_score(data, slot), 0, slot, visit_activity(data, slot, 0)};
    double room = slot->last_departure - slot->open - made.timing.service;
    made.timing.curve.most = lesser(made.timing.curve.most, greater(0, room));
    made.most_score = made.score + stay_gain(&made.timing.curve, made.timing.curve.most);
    return made;
}

/* A visit that earns nothing may still be required, be a shortcut, or be a place for a break: one
 * to take it at, or to be nearer the next stop when it ends. */
static bool is_worth_trying(const op_data *data, const slot *slot) {
    const wf_stop *stop = &data->problem->stops[slot->stop];
    if (data->is_end[slot->stop] || data->exclusion[slot->stop] != WF_SKIP_CROWDED_OUT)
        return false;
    return node_of_slot(data, slot).most_score > 0 || stop->required || !data->is_direct ||
           data->problem->orienteering.break_count > 0;
}

static void add_visits(op_model *model, ranked *order) {
    const op_data *data = model->data;
    for (int at = 0; at < data->first_slot[model->problem->stop_count]; at++)
        if (is_worth_trying(data, &data->slots[at]))
            order[model->visit_count++] = (ranked){data->slots[at].open, at};
    ranking_sort(order, model->visit_count);
    for (int stop = 0; stop < model->problem->stop_count; stop++)
        model->first_node[stop] = -1;
    for (int index = model->visit_count - 1; index >= 0; index--) {
        node *added = &model->nodes[index];
        *added = node_of_slot(data, &data->slots[order[index].index]);
        added->sibling = model->first_node[added->stop];
        model->first_node[added->stop] = index;
        model->best_score[added->stop] = greater(model->best_score[added->stop], added->most_score);
        model->has_stays |= added->timing.curve.most > 0;
    }
    model->node_count = model->visit_count;
}

static void add_tour(op_model *model, int index) {
    const tour_data *tour = &model->data->tours[index];
    wf_window hours = tour->window;
    node blank = {OP_NO_STOP, -1, -1, -1, .timing = {0, hours.open, hours.close, hours.close}};
    model->start_node[index] = model->node_count;
    model->nodes[model->node_count++] = blank;
    for (int due = 0; due < tour->break_count; due++)
        model->nodes[model->node_count++] =
            (node){OP_NO_STOP, index, due, -1,
                   .timing = break_activity(model->data, tour->breaks[due], NULL)};
    model->nodes[model->node_count++] = blank;
    model->has_limits |= tour->break_count > 0;
}

int random_node(const op_model *model, int stop, int except, random_source *random) {
    int chosen = except;
    int seen = 0;
    for (int at = model->first_node[stop]; at >= 0; at = model->nodes[at].sibling)
        chosen = at != except && random_below(random, ++seen) == 0 ? at : chosen;
    return chosen;
}

static void list_stops(op_model *model) {
    int scoring = 0;
    for (int stop = 0; stop < model->problem->stop_count; stop++) {
        model->end_score += model->data->is_end[stop] ? model->problem->stops[stop].score : 0;
        if (model->first_node[stop] < 0)
            continue;
        model->stops[model->stop_count++] = stop;
        model->total_score += model->best_score[stop];
        scoring += model->best_score[stop] > 0;
    }
    model->mean_score = scoring > 0 ? model->total_score / scoring : 1;
}

/* Returns the sum of each place's longest allowed arc, or NAN if the run stopped. */
static double fill_travel(op_model *model, run *run) {
    int stops = model->problem->stop_count;
    double total = 0;
    for (int to = 0; to < stops; to++)
        model->shortest_into[to] = INFINITY;
    for (int from = 0; from < stops; from++) {
        if (run_poll(run))
            return NAN;
        double *row = model->travel + (size_t)from * (size_t)model->places;
        double longest = 0;
        for (int to = 0; to < stops; to++) {
            row[to] = wf_travel_time(model->problem, from, to);
            longest = isinf(row[to]) ? longest : greater(longest, row[to]);
            model->shortest_into[to] =
                lesser(model->shortest_into[to], from == to ? INFINITY : row[to]);
        }
        total += longest * (model->data->is_end[from] ? model->tour_count : 1);
    }
    return total;
}

/* A finite deadline everywhere lets a forbidden arc be merely too long. */
static void set_horizon(op_model *model, double all_travel) {
    double last_opening = 0;
    double busy = all_travel + 1;
    for (const node *at = model->nodes; at < model->nodes + model->node_count; at++) {
        last_opening = greater(last_opening, at->timing.open);
        busy += at->timing.service + at->timing.curve.most;
    }
    model->horizon = last_opening + busy + drift_noise(last_opening + busy);
    model->forbidden = 2 * model->horizon;
    model->tolerance = WIDEST_TOLERANCE;
    for (node *at = model->nodes; at < model->nodes + model->node_count; at++) {
        at->timing.close = lesser(at->timing.close, model->horizon);
        model->tolerance =
            lesser(model->tolerance, heuristic_tolerance(at->timing.close, model->data->origin));
    }
    size_t arcs = (size_t)model->places * (size_t)model->places;
    for (size_t at = 0; model->problem->travel.matrix && at < arcs; at++)
        model->travel[at] = lesser(model->travel[at], model->forbidden);
}

bool op_model_init(op_model *model, run *run) {
    const op_data *data = run->preprocessed;
    const wf_problem *problem = run->problem;
    arena *memory = &run->memory;
    int slots = data->first_slot[problem->stop_count];
    int places = problem->stop_count + 1;
    *model = (op_model){
        data,
        problem,
        data->tour_count,
        .nodes = arena_array(memory, node, slots + data->tour_count * (WF_MAX_BREAKS_PER_TOUR + 2)),
        .start_node = arena_array(memory, int, data->tour_count),
        .first_node = arena_array(memory, int, places),
        .stops = arena_array(memory, int, places),
        .best_score = arena_array(memory, double, places),
        .places = places,
        .travel = arena_array(memory, double, places *places),
        .shortest_into = arena_array(memory, double, places),
        .has_limits =
            problem->orienteering.has_budget || problem->orienteering.category_limit_count > 0,
    };
    ranked *order = arena_array(memory, ranked, slots);
    if (memory->failed)
        return false;
    run_offer(run, &(wf_plan){0});
    add_visits(model, order);
    for (int tour = 0; tour < model->tour_count; tour++)
        add_tour(model, tour);
    list_stops(model);
    double all_travel = fill_travel(model, run);
    if (isnan(all_travel))
        return false;
    set_horizon(model, all_travel);
    return true;
}
