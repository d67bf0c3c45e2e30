#include "orienteering/heuristic/recreate.h"
#include "orienteering/settings.h"

bool recreator_init(recreator *recreator, op_solution *solution) {
    const op_model *model = solution->model;
    run *run = solution->run;
    *recreator = (struct recreator){solution};
    if (!model->has_stays && !scan_init(&recreator->table, model, SCAN_AVX512, run))
        return false;
    int width = recreator->table.width;
    recreator->cost_factor = arena_array(&run->memory, float, width);
    recreator->noise = arena_array(&run->memory, float, width + NOISE_VALUES);
    recreator->insertions = arena_array(&run->memory, gap_insertion, model->node_count);
    recreator->followed_by = arena_array(&run->memory, int, model->node_count);
    recreator->candidates =
        arena_array(&run->memory, int, model->stop_count + RECREATE_NEIGHBOURS + 1);
    recreator->ranking =
        arena_array(&run->memory, ranked, model->stop_count + RECREATE_NEIGHBOURS + 1);
    recreator->required = arena_array(&run->memory, int, model->stop_count);
    if (run->memory.failed)
        return false;
    for (int at = 0; at < width + NOISE_VALUES; at++)
        recreator->noise[at] = (float)random_magnitude(&run->random, 1 / NOISE, NOISE);
    for (int index = 0; index < model->stop_count; index++)
        if (model->problem->stops[model->stops[index]].required)
            recreator->required[recreator->required_count++] = model->stops[index];
    return true;
}

/* At most, the whole budget is worth as much as all of the tours' time. */
static double draw_time_per_price(const recreator *recreator) {
    const op_solution *solution = recreator->solution;
    const wf_orienteering *fields = &solution->model->problem->orienteering;
    double score = solution->model->mean_score;
    for (int tour = 0; tour < solution->model->tour_count; tour++)
        score += solution->routes[tour].score;
    double share = random_fraction(&solution->run->random);
    return fields->has_budget && fields->budget > 0
               ? share * score * recreator->time_per_score / fields->budget
               : 0;
}

/* How much score counts against time, and waiting and money against travel, is drawn anew. */
static void draw_cost_factors(recreator *recreator) {
    const op_model *model = recreator->solution->model;
    random_source *random = &recreator->solution->run->random;
    scan_table *table = &recreator->table;
    double least_fixed_cost = LEAST_FIXED_COST * recreator->time_per_score * model->mean_score;
    double time_per_price = draw_time_per_price(recreator);
    int power = random_below(random, 3); /* of the score: 1, 1.5 or 2 */
    bool tries_shortcuts = !model->data->is_direct && random_chance(random, SHARE_WITH_SHORTCUTS);
    table->wait_weight = (float)(MOST_WAIT_WEIGHT * random_fraction(random));
    for (int at = 0; at < model->visit_count; at++) {
        float worth = (float)(model->nodes[at].score / model->mean_score);
        float weight = worth * (power == 0 ? 1 : power == 1 ? sqrtf(worth) : worth);
        recreator->cost_factor[at] = worth > 0         ? 1 / (weight + 1e-15F)
                                     : tries_shortcuts ? SHORTCUT_COST_FACTOR
                                                       : INFINITY;
        table->fixed_cost[at] =
            table->service[at] + (float)(least_fixed_cost + time_per_price * table->price[at]);
    }
}

static void add_noise(recreator *recreator) {
    const op_solution *solution = recreator->solution;
    const float *noise = recreator->noise + random_below(&solution->run->random, NOISE_VALUES);
    scan_weigh(&recreator->table, recreator->cost_factor, noise, solution->tour_of);
    solution->run->evaluations += (uint64_t)solution->model->visit_count / 8;
}

static uint32_t full_categories(const op_solution *solution, int tour) {
    const wf_orienteering *fields = &solution->model->problem->orienteering;
    const int *counts = solution->in_category + tour * fields->category_limit_count;
    uint32_t full = 0;
    for (int index = 0; index < min_int(SCAN_CATEGORIES, fields->category_limit_count); index++)
        full |= (uint32_t)(counts[index] >= fields->category_limits[index]) << index;
    return full;
}

/* Scans a gap, and lists it if anything fits. Returns the node that does, or -1. */
static int look_at(recreator *recreator, int tour, int after) {
    op_solution *solution = recreator->solution;
    const wf_orienteering *fields = &solution->model->problem->orienteering;
    gap gap = gap_after(&solution->routes[tour], solution->model, after);
    double left =
        fields->has_budget ? excess(with_leeway(fields->budget), solution->spent) : INFINITY;
    scan_result found = scan_gap(&recreator->table, &gap, left, full_categories(solution, tour),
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

/* An insertion only makes other gaps tighter, so each is looked at again only when its turn comes.
 */
static void try_insertion(recreator *recreator, gap_insertion chosen) {
    op_solution *solution = recreator->solution;
    const op_model *model = solution->model;
    const node *node = &model->nodes[chosen.found.node];
    gap gap = gap_after(&solution->routes[chosen.tour], model, chosen.after);
    if (!op_solution_admits(solution, chosen.tour, node->stop) ||
        overrun_in(&gap, model, node) > model->tolerance) {
        if (look_at(recreator, chosen.tour, chosen.after) == chosen.found.node)
            recreator->table.noisy_cost_factor[chosen.found.node] =
                INFINITY; /* it only seems to fit */
        return;
    }
    op_solution_insert(solution, chosen.tour, chosen.after, chosen.found.node);
    for (int at = model->first_node[node->stop]; at >= 0; at = model->nodes[at].sibling)
        recreator->table.noisy_cost_factor[at] = INFINITY;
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
    int period = (int)greater(1 / SHARE_OF_OLD_GAPS, route->count / MOST_OLD_GAPS);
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
    bool tries_unchanged = random_chance(&solution->run->random, SHARE_OF_OLD_GAPS);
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

void recreate(recreator *recreator, int stop) {
    op_solution *solution = recreator->solution;
    if (solution->model->has_limits)
        place_breaks(solution);
    if (solution->required_left > 0)
        random_shuffle(&solution->run->random, recreator->required, recreator->required_count);
    for (int index = 0; solution->required_left > 0 && index < recreator->required_count &&
                        !run_stopped(solution->run);
         index++)
        if (solution->tour_of[recreator->required[index]] < 0)
            place_cheapest(solution, recreator->required[index]);
    if (solution->model->has_stays)
        recreate_among_stays(recreator, stop);
    else
        fill_by_gaps(recreator, stop == OP_NO_STOP);
}
