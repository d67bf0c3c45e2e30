#include "orienteering/model.h"

#include "common/numbers.h"
#include "common/problem.h"
#include "common/ranking.h"

/* Steps of more than this share of a stay's time constant change what it earns noticeably. */
static const double COARSE_STEP = 0.01;

static node node_of_slot(const op_data *data, const slot *slot, int pause) {
    node made = {slot->stop,
                 -1,
                 -1,
                 -1,
                 slot_score(data, slot, pause),
                 0,
                 slot,
                 visit_activity(data, slot, pause, 0),
                 pause >= 0,
                 pause};
    made.timing.close = greater(made.timing.open, made.timing.close);
    double room = slot->last_departure - made.timing.open - made.timing.service;
    made.timing.curve.most = lesser(made.timing.curve.most, greater(0, room));
    made.most_score = made.score + stay_gain(&made.timing.curve, made.timing.curve.most);
    return made;
}

/* A visit that earns nothing may still be required, precede another, be a shortcut, part two of one
 * category, or be a place for a break or a night: one to take it at, or to be nearer the next stop
 * when it ends. */
static bool is_worth_trying(const op_data *data, const slot *slot) {
    const wf_orienteering *fields = &data->problem->orienteering;
    int stop = slot->stop;
    if (data->is_end[stop] || data->exclusion[stop] != WF_SKIP_CROWDED_OUT ||
        (data->problem->stops[stop].tours && !tours_holding(data, slot)))
        return false;
    return node_of_slot(data, slot, -1).most_score > 0 || data->is_required[stop] ||
           data->is_missed[stop] || has_successors(&data->precedence, stop) || !data->is_direct ||
           fields->break_count > 0 || fields->no_repeat_count > 0 || data->has_open_chains;
}

static void add_visits(op_model *model, ranked *order) {
    const op_data *data = model->data;
    for (int at = 0; at < data->first_slot[model->problem->stop_count]; at++)
        if (is_worth_trying(data, &data->slots[at]))
            order[model->visit_count++] = (ranked){data->slots[at].open, at};
    ranking_sort(order, model->visit_count);
    for (int stop = 0; stop < model->problem->stop_count; stop++)
        model->first_node[stop] = model->first_break_node[stop] = -1;
    for (int index = model->visit_count - 1; index >= 0; index--) {
        node *added = &model->nodes[index];
        *added = node_of_slot(data, &data->slots[order[index].index], -1);
        added->sibling = model->first_node[added->stop];
        model->first_node[added->stop] = index;
        model->best_score[added->stop] = greater(model->best_score[added->stop], added->most_score);
        model->has_stays |= added->timing.curve.most > 0;
        model->rounds_stays |=
            added->timing.curve.most > 0 &&
            model->problem->orienteering.time_step > COARSE_STEP * added->timing.curve.scale;
    }
    model->plain_count = model->visit_count;
}

static void add_break_visits(op_model *model, int pause) {
    for (int plain = 0; plain < model->plain_count; plain++) {
        const slot *slot = model->nodes[plain].slot;
        if (!break_may_be(model->data, pause, slot))
            continue;
        node *added = &model->nodes[model->visit_count];
        *added = node_of_slot(model->data, slot, pause);
        added->plain = plain;
        added->sibling = model->first_break_node[slot->stop];
        model->first_break_node[slot->stop] = model->visit_count++;
    }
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

int node_from(const op_model *model, int stop, int tour, double time) {
    int at = model->first_node[stop];
    while (at >= 0 && model->nodes[at].timing.close + model->tolerance < time)
        at = model->nodes[at].sibling;
    return at >= 0 && model->nodes[at].timing.open <= model->data->tours[tour].window.close ? at
                                                                                            : -1;
}

int node_as_break(const op_model *model, int plain, int pause) {
    int at = model->first_break_node[model->nodes[plain].stop];
    while (at >= 0 && (model->nodes[at].plain != plain || model->nodes[at].pause != pause))
        at = model->nodes[at].sibling;
    return at >= 0 ? at : plain;
}

int random_node(const op_model *model, int stop, int except, random_source *random) {
    int chosen = except;
    int seen = 0;
    for (int at = model->first_node[stop]; at >= 0; at = model->nodes[at].sibling)
        chosen = at != except && random_below(random, ++seen) == 0 ? at : chosen;
    return chosen;
}

static void list_stops(op_model *model) {
    for (int stop = 0; stop < model->problem->stop_count; stop++) {
        if (model->first_node[stop] < 0)
            continue;
        model->stops[model->stop_count++] = stop;
        model->total_score += model->best_score[stop];
    }
}

static double find_longest_tour(const op_data *data) {
    double hours = 0;
    for (const tour_data *tour = data->tours; tour < data->tours + data->tour_count; tour++)
        hours = greater(hours,
                        lesser(last_on_time(data, tour->window.close) - tour->window.open,
                               last_on_time(data, lesser(tour->max_duration, tour->max_travel))));
    return hours;
}

/* Returns the sum of each place's longest allowed arc, or NAN if the run stopped.
 *
 * People write a huge number for a road that is missing. Real ways between two stops that a tour
 * can reach are at most twice as long as it is. */
static double fill_travel(op_model *model, run *run) {
    int stops = model->problem->stop_count;
    double limit = model->problem->travel.matrix ? 2 * model->longest_tour : INFINITY;
    double total = 0;
    for (int to = 0; to < stops; to++)
        model->shortest_into[to] = INFINITY;
    for (int from = 0; from < stops; from++) {
        if (run_poll(run))
            return NAN;
        double *row = model->travel + (size_t)from * (size_t)model->places;
        double longest = 0;
        for (int to = 0; to < stops; to++) {
            double leg = wf_travel_time(model->problem, from, to);
            row[to] = leg > limit ? INFINITY : leg;
            longest = isinf(row[to]) ? longest : greater(longest, row[to]);
            model->shortest_into[to] =
                lesser(model->shortest_into[to], from == to ? INFINITY : row[to]);
        }
        model->longest_arc = greater(model->longest_arc, longest);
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

/* A stop that earns nothing is new to no plan, or it would be visited just to make one differ. */
static void note_earlier_plans(op_model *model, const run *parent) {
    model->earlier_count = parent->earlier_count;
    for (int index = 0; index < parent->earlier_count; index++) {
        const wf_solution *plan = parent->earlier_plans[index];
        for (int stop = 0; stop < model->problem->stop_count; stop++)
            model->in_earlier[stop] |= (unsigned char)(1U << index);
        for (const wf_skip *skip = plan->skipped; skip < plan->skipped + plan->skipped_count;
             skip++)
            if (model->best_score[skip->stop] > 0)
                model->in_earlier[skip->stop] ^= (unsigned char)(1U << index);
    }
}

static void note_rules(op_model *model) {
    const op_data *data = model->data;
    const wf_orienteering *fields = &model->problem->orienteering;
    model->has_side_rules = data->has_caps || data->has_max_visits || data->has_en_route ||
                            data->has_open_chains || data->precedence.count > 0 ||
                            fields->travel_cost > 0 || fields->no_repeat_count > 0 ||
                            model->earlier_count > 0;
    for (const wf_stop *stop = model->problem->stops;
         stop < model->problem->stops + model->problem->stop_count; stop++)
        model->has_side_rules |= stop->group || stop->tours;
    model->has_limits |=
        fields->has_budget || fields->category_limit_count > 0 || model->has_side_rules;
    model->has_tie_breaks = fields->is_itinerary || data->previous_count > 0;
}

bool op_model_init(op_model *model, run *run) {
    const op_data *data = run->preprocessed;
    const wf_problem *problem = run->problem;
    arena *memory = &run->memory;
    int slots = data->first_slot[problem->stop_count];
    for (int stop = 0; stop < problem->stop_count; stop++)
        slots += count_break_visits(problem, stop);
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
        .longest_tour = find_longest_tour(data),
        .shortest_into = arena_array(memory, double, places),
        .first_break_node = arena_array(memory, int, places),
        .in_earlier = arena_array(memory, unsigned char, places),
    };
    ranked *order = arena_array(memory, ranked, slots);
    if (memory->failed)
        return false;
    run_offer(run, &(wf_plan){0});
    add_visits(model, order);
    for (int pause = 0; pause < problem->orienteering.break_count; pause++)
        if (problem->orienteering.breaks[pause].as_visit)
            add_break_visits(model, pause);
    model->node_count = model->visit_count;
    for (int tour = 0; tour < model->tour_count; tour++)
        add_tour(model, tour);
    list_stops(model);
    note_earlier_plans(model, run->parent);
    note_rules(model);
    double all_travel = fill_travel(model, run);
    if (isnan(all_travel))
        return false;
    set_horizon(model, all_travel);
    return op_model_find_sites(model, memory);
}
