#include "orienteering/heuristic/recreate.h"

#include "common/solution.h"
#include "orienteering/settings.h"

bool recreator_init(recreator *recreator, op_solution *solution) {
    const op_model *model = solution->model;
    run *run = solution->run;
    *recreator = (struct recreator){
        solution, model->problem->orienteering.is_itinerary ? &ITINERARY_MANNER : &PLAIN_MANNER};
    if (!scan_init(&recreator->table, model, SCAN_AVX512, run))
        return false;
    int width = recreator->table.width;
    recreator->cost_factor = arena_array(&run->memory, float, width);
    recreator->noise = arena_array(&run->memory, float, width + NOISE_VALUES);
    recreator->faint_noise = arena_array(&run->memory, float, width + NOISE_VALUES);
    recreator->insertions = arena_array(&run->memory, gap_insertion, model->node_count);
    recreator->followed_by = arena_array(&run->memory, int, model->node_count);
    recreator->candidates =
        arena_array(&run->memory, int, model->stop_count + RECREATE_NEIGHBOURS + 1);
    recreator->ranking =
        arena_array(&run->memory, ranked, model->stop_count + RECREATE_NEIGHBOURS + 1);
    recreator->required = arena_array(&run->memory, int, model->stop_count);
    if (run->memory.failed)
        return false;
    for (int at = 0; at < width + NOISE_VALUES; at++) {
        recreator->noise[at] = (float)random_magnitude(&run->random, 1 / NOISE, NOISE);
        recreator->faint_noise[at] = 1 + FAINT_NOISE * (recreator->noise[at] - 1);
    }
    for (int index = 0; index < model->stop_count; index++)
        if (model->data->is_required[model->stops[index]])
            recreator->required[recreator->required_count++] = model->stops[index];
    return true;
}

/* At most, the whole budget is worth as much as all of the tours' time. */
static double draw_time_per_price(const recreator *recreator) {
    const op_solution *solution = recreator->solution;
    double budget = solution->model->data->budget;
    double score = solution->model->mean_score;
    for (int tour = 0; tour < solution->model->tour_count; tour++)
        score += solution->routes[tour].score;
    double share = random_fraction(&solution->run->random);
    return budget > 0 ? share * score * recreator->time_per_score / budget : 0;
}

/* How much score counts against time, and waiting and money against travel, is drawn anew. */
static void draw_cost_factors(recreator *recreator) {
    const op_model *model = recreator->solution->model;
    random_source *random = &recreator->solution->run->random;
    scan_table *table = &recreator->table;
    double least_fixed_cost = LEAST_FIXED_COST * recreator->time_per_score * model->mean_score;
    double time_per_price = draw_time_per_price(recreator);
    /* Under a cap on travel or on visits, time may be the least of what a visit uses up. */
    bool is_cheap = model->data->has_caps ||
                    random_chance_if_any(random, recreator->manner->share_of_cheap_visits);
    float service_weight = is_cheap ? (float)random_magnitude(random, LEAST_SERVICE_WEIGHT, 1) : 1;
    recreator->is_faint = random_chance_if_any(random, recreator->manner->share_of_faint_noise);
    if (model->data->has_max_visits)
        least_fixed_cost *= random_magnitude(random, 1, MOST_FIXED_COST / LEAST_FIXED_COST);
    /* A stay is taken to last for as long as it earns what time does. */
    double log_price = model->has_stays
                           ? log(random_magnitude(random, LEAST_STAY_CHARGE, MOST_STAY_CHARGE) /
                                 recreator->time_per_score)
                           : 0;
    int power = random_below(random, 3); /* of the score: 1, 1.5 or 2 */
    bool tries_shortcuts = (!model->data->is_direct || model->has_side_rules) &&
                           random_chance(random, SHARE_WITH_SHORTCUTS);
    table->wait_weight = (float)(MOST_WAIT_WEIGHT * random_fraction(random));
    for (int at = 0; at < model->plain_count; at++) {
        const stay_curve *curve = &model->nodes[at].timing.curve;
        double extra =
            greater(0, lesser(curve->most, (curve->log_slope - log_price) * curve->scale));
        float worth =
            (float)((model->nodes[at].score + stay_gain(curve, extra)) / model->mean_score);
        float weight = worth * (power == 0 ? 1 : power == 1 ? sqrtf(worth) : worth);
        recreator->cost_factor[at] = worth > 0         ? 1 / (weight + 1e-15F)
                                     : tries_shortcuts ? SHORTCUT_COST_FACTOR
                                                       : INFINITY;
        table->fixed_cost[at] = service_weight * (table->service[at] + (float)extra) +
                                (float)(least_fixed_cost + time_per_price * table->price[at]);
    }
}

static void leave_out(recreator *recreator, int stop) {
    const op_model *model = recreator->solution->model;
    for (int at = model->first_node[stop]; at >= 0; at = model->nodes[at].sibling)
        recreator->table.noisy_cost_factor[at] = INFINITY;
}

/* The scan knows nothing of predecessors, so a stop joins it only once it has them all. */
static void admit_successors(recreator *recreator, int stop) {
    const op_solution *solution = recreator->solution;
    const op_model *model = solution->model;
    const precedence *order = &model->data->precedence;
    for (int index = order->first_successor[stop]; index < order->first_successor[stop + 1];
         index++) {
        int next = order->successors[index];
        for (int at = op_solution_is_ready_for(solution, next) ? model->first_node[next] : -1;
             at >= 0; at = model->nodes[at].sibling)
            recreator->table.noisy_cost_factor[at] = recreator->cost_factor[at];
    }
}

static void add_noise(recreator *recreator) {
    const op_solution *solution = recreator->solution;
    const float *noise = (recreator->is_faint ? recreator->faint_noise : recreator->noise) +
                         random_below(&solution->run->random, NOISE_VALUES);
    scan_weigh(&recreator->table, recreator->cost_factor, noise, solution->tour_of);
    solution->run->evaluations += (uint64_t)solution->model->plain_count / 8;
    const precedence *order = &solution->model->data->precedence;
    for (const int *stop = order->order; stop < order->order + order->count; stop++)
        if (!op_solution_is_ready_for(solution, *stop))
            leave_out(recreator, *stop);
}

static uint32_t full_categories(const op_solution *solution, int tour) {
    int limited = solution->model->problem->orienteering.category_limit_count;
    const int *counts = solution->in_category + tour * limited;
    const int *room = solution->model->data->tours[tour].category_room;
    uint32_t full = 0;
    for (int index = 0; index < min_int(SCAN_CATEGORIES, limited); index++)
        full |= (uint32_t)(counts[index] >= room[index]) << index;
    return full;
}

static uint32_t repeated_category(const op_data *data, int stop) {
    int category = stop >= 0 && data->never_repeats[stop] ? data->problem->stops[stop].category : 0;
    return category > 0 && category <= SCAN_CATEGORIES ? 1U << (category - 1) : 0;
}

/* False if the tour can take no visit at all. */
static bool narrow_by_side_rules(const op_solution *solution, const route *route, int after,
                                 scan_room *room) {
    const op_data *data = solution->model->data;
    const tour_data *tour = &data->tours[route->tour];
    gap_sides sides = sides_of_gap(route, solution->model, after);
    room->barred_categories |=
        repeated_category(data, sides.before) | repeated_category(data, sides.after);
    room->tour_bit = (uint32_t)(UINT64_C(1) << route->tour);
    room->travel = tour->max_travel - route->travel;
    room->duration =
        isinf(tour->max_duration) ? INFINITY : tour->max_duration - route_busy_time(route);
    return solution->visits[route->tour] < tour->most_visits;
}

/* Scans a gap, and lists it if anything fits. Returns the node that does, or -1. */
static int look_at(recreator *recreator, int tour, int after) {
    op_solution *solution = recreator->solution;
    const op_model *model = solution->model;
    const route *route = &solution->routes[tour];
    gap gap = gap_after(route, model, after);
    scan_room room = {excess(model->data->budget, solution->spent),
                      full_categories(solution, tour)};
    if (model->has_side_rules && !narrow_by_side_rules(solution, route, after, &room))
        return -1;
    scan_result found = scan_gap(&recreator->table, &gap, &room, &solution->run->evaluations);
    recreator->insertions[recreator->insertion_count] = (gap_insertion){tour, after, found};
    recreator->insertion_count += found.node >= 0;
    return found.node;
}

static gap_insertion take_best_insertion(recreator *recreator) {
    gap_insertion *insertions = recreator->insertions;
    int best = 0;
    for (int index = 1; index < recreator->insertion_count; index++)
        best = insertions[index].found.price < insertions[best].found.price ? index : best;
    gap_insertion taken = insertions[best];
    insertions[best] = insertions[--recreator->insertion_count];
    return taken;
}

static bool keeps_side_rules(const op_solution *solution, gap_insertion chosen) {
    int stop = solution->model->nodes[chosen.found.node].stop;
    span allowed = op_solution_span_for(solution, chosen.tour, stop);
    return allowed.first <= chosen.after && chosen.after <= allowed.last &&
           op_solution_allows(solution, &solution->routes[chosen.tour], chosen.after,
                              chosen.found.node);
}

/* An insertion only makes other gaps tighter, so each is looked at again only when its turn comes.
 */
static void try_insertion(recreator *recreator, gap_insertion chosen) {
    op_solution *solution = recreator->solution;
    const op_model *model = solution->model;
    const node *node = &model->nodes[chosen.found.node];
    gap gap = gap_after(&solution->routes[chosen.tour], model, chosen.after);
    if (!op_solution_admits(solution, chosen.tour, node->stop) ||
        overrun_in(&gap, model, node) > model->tolerance ||
        (model->has_side_rules && !keeps_side_rules(solution, chosen))) {
        if (look_at(recreator, chosen.tour, chosen.after) == chosen.found.node)
            recreator->table.noisy_cost_factor[chosen.found.node] =
                INFINITY; /* it only seems to fit */
        return;
    }
    if (!model->has_stays)
        op_solution_insert(solution, chosen.tour, chosen.after, chosen.found.node);
    else if (!insert_if_it_pays(solution, chosen.tour, chosen.after, chosen.found.node))
        return;
    leave_out(recreator, node->stop);
    if (model->has_side_rules)
        admit_successors(recreator, node->stop);
    for (gap_insertion *other = recreator->insertions;
         other < recreator->insertions + recreator->insertion_count; other++)
        other->after += other->tour == chosen.tour && other->after > chosen.after;
    look_at(recreator, chosen.tour, chosen.after);
    look_at(recreator, chosen.tour, chosen.after + 1);
}

int list_dropped(recreator *recreator) {
    const op_solution *solution = recreator->solution;
    int count = 0;
    for (uint64_t left = solution->touched; left; left &= left - 1) {
        const route *kept = &solution->kept[__builtin_ctzll(left)];
        for (const step *step = kept->steps + 1; step < kept->steps + kept->count - 1; step++)
            if (step->node < solution->model->visit_count && solution->tour_of[step->place] < 0)
                recreator->candidates[count++] = step->place;
    }
    return count;
}

static bool suits_dropped(const recreator *recreator, int dropped, const gap *gap) {
    const op_model *model = recreator->solution->model;
    for (int index = 0; index < dropped; index++)
        for (int at = model->first_node[recreator->candidates[index]]; at >= 0;
             at = model->nodes[at].sibling)
            if (overrun_in(gap, model, &model->nodes[at]) <= model->tolerance)
                return true;
    return false;
}

static void look_at_changed(recreator *recreator, const route *route, const struct route *kept) {
    int *followed_by = recreator->followed_by;
    for (int at = 0; at < route->count; at++)
        followed_by[route->steps[at].node] = -1;
    for (int at = 0; at < kept->count - 1; at++)
        followed_by[kept->steps[at].node] = kept->steps[at + 1].node;
    if (route->start != kept->start)
        followed_by[route->steps[0].node] = -1;
    if (route->end != kept->end)
        followed_by[route->steps[route->count - 2].node] = -1;
    int period =
        (int)greater(1 / recreator->manner->share_of_old_gaps, route->count / MOST_OLD_GAPS);
    int due = random_below(&recreator->solution->run->random, period);
    for (int at = 0; at < route->count - 1; at++) {
        if (at == due || followed_by[route->steps[at].node] != route->steps[at + 1].node)
            look_at(recreator, route->tour, at);
        due += at == due ? period : 0;
    }
}

/* It was full, so only a dropped stop can be new to it, unless money has been freed. */
static void look_at_unchanged(recreator *recreator, const route *route, int dropped) {
    const op_model *model = recreator->solution->model;
    for (int at = 0; at < route->count - 1; at++) {
        gap gap = gap_after(route, model, at);
        if (dropped < 0 || model->problem->orienteering.has_budget ||
            suits_dropped(recreator, dropped, &gap))
            look_at(recreator, route->tour, at);
    }
}

static void fill_by_gaps(recreator *recreator, bool tries_all) {
    op_solution *solution = recreator->solution;
    if (recreator->recreations++ % RECREATIONS_PER_DRAW == 0 || tries_all)
        draw_cost_factors(recreator);
    add_noise(recreator);
    bool tries_unchanged =
        random_chance(&solution->run->random, recreator->manner->share_of_old_gaps);
    int dropped = tries_unchanged && !tries_all ? list_dropped(recreator) : -1;
    recreator->insertion_count = 0;
    for (int tour = 0; tour < solution->model->tour_count && !run_stopped(solution->run); tour++) {
        if (solution->touched >> tour & 1 && !tries_all)
            look_at_changed(recreator, &solution->routes[tour], &solution->kept[tour]);
        else if (tries_all || tries_unchanged)
            look_at_unchanged(recreator, &solution->routes[tour], dropped);
        solution->run->evaluations += (uint64_t)solution->routes[tour].count / 4;
    }
    while (recreator->insertion_count > 0 && !run_stopped(solution->run))
        try_insertion(recreator, take_best_insertion(recreator));
}

static void place_required(recreator *recreator) {
    op_solution *solution = recreator->solution;
    if (solution->required_left > 0)
        random_shuffle(&solution->run->random, recreator->required, recreator->required_count);
    for (int index = 0; solution->required_left > 0 && index < recreator->required_count &&
                        !run_stopped(solution->run);
         index++)
        if (solution->tour_of[recreator->required[index]] < 0)
            place_cheapest(solution, recreator->required[index]);
}

/* Mends what the ruin broke, and draws how strictly the rules that are a matter of degree count. */
static void prepare_side_rules(recreator *recreator, bool tries_all) {
    op_solution *solution = recreator->solution;
    const op_model *model = solution->model;
    random_source *random = &solution->run->random;
    int visits = recreator->usual_visits + random_below(random, VISITS_PER_NEW_VISIT + 1);
    solution->most_shared = visits - (visits + VISITS_PER_NEW_VISIT - 1) / VISITS_PER_NEW_VISIT;
    if (model->data->precedence.count > 0 && random_chance(random, SHARE_PLACING_PREDECESSORS))
        place_predecessors(solution);
    restore_side_rules(solution);
    solution->detour_price = model->problem->orienteering.travel_cost;
    if (solution->detour_price > 0 && !tries_all && random_chance(random, SHARE_WITH_DEAR_DETOURS))
        solution->detour_price /= random_real(random, 1, DEAREST_DETOUR);
    recreator->table.detour_price = (float)solution->detour_price;
}

void recreate(recreator *recreator, int stop) {
    op_solution *solution = recreator->solution;
    if (solution->model->has_limits)
        place_breaks(solution, HOST_LOYALTY);
    place_required(recreator);
    if (solution->model->has_side_rules)
        prepare_side_rules(recreator, stop == OP_NO_STOP);
    solution->least_time_price = 0;
    if (solution->model->has_stays &&
        !random_chance(&solution->run->random, SHARE_OF_SCANS_WITH_STAYS))
        recreate_among_stays(recreator, stop);
    else
        fill_by_gaps(recreator, stop == OP_NO_STOP);
}
