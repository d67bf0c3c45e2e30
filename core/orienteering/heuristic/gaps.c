/* Filling routes gap by gap: each is scanned for its best visit, and the best of those goes in. */
#include "orienteering/heuristic/recreate.h"
#include "orienteering/heuristic/vicinity.h"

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
static bool find_room(const op_solution *solution, const route *route, int after, scan_room *room) {
    const op_data *data = solution->model->data;
    const tour_data *tour = &data->tours[route->tour];
    room->budget = excess(data->budget, solution->spent);
    room->barred_categories = full_categories(solution, route->tour);
    if (!solution->model->has_side_rules)
        return true;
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
    scan_room room = {INFINITY, .travel = INFINITY, .duration = INFINITY,
                      .bridge_price = solution->penalties.bridge};
    if (model->has_limits && !find_room(solution, route, after, &room))
        return -1;
    scan_list near;
    bool is_listed = recreator->recreations % WHOLE_SCAN_PERIOD != 1 &&
                     list_near_gap(&recreator->table, &gap, &near);
    scan_result found = scan_gap(&recreator->table, &gap, &room, is_listed ? &near : NULL,
                                 &solution->run->evaluations);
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

static bool covers_penalties(const op_solution *solution, const gap *gap, const node *node) {
    const penalties *penalties = &solution->penalties;
    return penalties->bridge * bridges_added(gap, solution->model, node->stop) <=
           node->most_score + penalties->absence[node->stop];
}

static bool is_possible(const op_solution *solution, gap_insertion chosen) {
    const op_model *model = solution->model;
    const node *node = &model->nodes[chosen.found.node];
    gap gap = gap_after(&solution->routes[chosen.tour], model, chosen.after);
    return op_solution_admits(solution, chosen.tour, node->stop) &&
           overrun_in(&gap, model, node) <= model->tolerance &&
           (!model->has_bridges || covers_penalties(solution, &gap, node)) &&
           (!model->has_side_rules || keeps_side_rules(solution, chosen));
}

/* Returns whether it did, which with stays depends on whether it pays. */
static bool insert(recreator *recreator, gap_insertion chosen) {
    op_solution *solution = recreator->solution;
    const op_model *model = solution->model;
    if (!model->has_stays)
        op_solution_insert(solution, chosen.tour, chosen.after, chosen.found.node);
    else if (!insert_if_it_pays(solution, chosen.tour, chosen.after, chosen.found.node))
        return false;
    leave_out_of_scan(recreator, model->nodes[chosen.found.node].stop);
    if (model->has_side_rules)
        admit_successors(recreator, model->nodes[chosen.found.node].stop);
    return true;
}

/* Puts the other stops of its site after a new visit. Returns how many. */
static int insert_rest_of_site(recreator *recreator, gap_insertion first) {
    const op_solution *solution = recreator->solution;
    const op_model *model = solution->model;
    int stop = model->nodes[first.found.node].stop;
    double time = solution->routes[first.tour].steps[first.after + 1].departure;
    int count = 0;
    for (int other = model->members[stop].next; other != stop; other = model->members[other].next) {
        gap_insertion next = {
            first.tour, first.after + 1 + count, {node_from(model, other, first.tour, time)}};
        count += next.found.node >= 0 && model->nodes[next.found.node].timing.open <= time &&
                 model->nodes[next.found.node].most_score > 0 &&
                 isfinite(recreator->table.noisy_cost_factor[next.found.node]) &&
                 is_possible(solution, next) && insert(recreator, next);
    }
    return count;
}

/* An insertion only makes other gaps tighter, so each is looked at again only when its turn comes.
 */
static void try_insertion(recreator *recreator, gap_insertion chosen) {
    if (!is_possible(recreator->solution, chosen)) {
        if (look_at(recreator, chosen.tour, chosen.after) == chosen.found.node)
            recreator->table.noisy_cost_factor[chosen.found.node] =
                INFINITY; /* it only seems to fit */
        return;
    }
    if (!insert(recreator, chosen))
        return;
    int count = 1 + (recreator->takes_whole_sites ? insert_rest_of_site(recreator, chosen) : 0);
    for (gap_insertion *other = recreator->insertions;
         other < recreator->insertions + recreator->insertion_count; other++)
        other->after += other->tour == chosen.tour && other->after > chosen.after ? count : 0;
    look_at(recreator, chosen.tour, chosen.after);
    look_at(recreator, chosen.tour, chosen.after + count);
}

static bool suits_dropped(const recreator *recreator, int dropped, const gap *gap) {
    const op_model *model = recreator->solution->model;
    for (int index = 0; index < dropped; index++)
        for (int at = model->first_node[recreator->candidates[index]];
             at >= 0 && model->nodes[at].timing.open <= gap->latest + model->tolerance;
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
static void look_at_unchanged(recreator *recreator, const route *route, int dropped, int stop) {
    const op_model *model = recreator->solution->model;
    span near = gaps_near(recreator->solution, route->tour, stop);
    for (int at = near.first; at <= near.last; at++) {
        gap gap = gap_after(route, model, at);
        if (dropped < 0 || model->problem->orienteering.has_budget ||
            suits_dropped(recreator, dropped, &gap))
            look_at(recreator, route->tour, at);
    }
}

void fill_by_gaps(recreator *recreator, int stop) {
    op_solution *solution = recreator->solution;
    bool tries_all = stop == OP_NO_STOP;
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
            look_at_unchanged(recreator, &solution->routes[tour], dropped, stop);
        solution->run->evaluations +=
            (uint64_t)min_int(solution->routes[tour].count,
                              MOST_STEPS_TRIED / solution->model->tour_count) /
            4;
    }
    while (recreator->insertion_count > 0 && !run_stopped(solution->run))
        try_insertion(recreator, take_best_insertion(recreator));
}
