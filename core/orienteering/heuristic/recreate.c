#include "orienteering/heuristic/recreate.h"

enum {
    NOISE_VALUES = 4096,
    REFILLS_PER_TASTE = 16,
};

/* Each stop's worth is off by up to this factor, differently in each refill. */
static const double NOISE = 1.35;

static const double MOST_WAIT_WEIGHT = 0.6;

/* Each visit is taken to cost this share of a mean visit's time, so that none seems free. */
static const double LEAST_BURDEN = 0.05;

/* Most gains are in the gaps that the ruin made. The others of a changed route are each looked at
 * this often, and so are the routes that did not change. */
static const double SHARE_OF_OLD_GAPS = 0.1;

/* Of one route, on average, or a step would cost the square of the number of stops. */
static const double MOST_OLD_GAPS = 4;

/* A stop without score can only be a shortcut. It is tried this often, and then last. */
static const double SHARE_WITH_SHORTCUTS = 0.1;
static const float SHORTCUT_DISTASTE = 10;

bool refiller_init(refiller *refiller, team *team) {
    const op_model *model = team->model;
    run *run = team->run;
    *refiller = (struct refiller){team};
    if (!model->has_stays && !scan_init(&refiller->table, model, SCAN_AVX512, run))
        return false;
    int width = refiller->table.width;
    refiller->taste = arena_array(&run->memory, float, width);
    refiller->noise = arena_array(&run->memory, float, width + NOISE_VALUES);
    refiller->openings = arena_array(&run->memory, opening, model->node_count);
    refiller->followed_by = arena_array(&run->memory, int, model->node_count);
    refiller->candidates =
        arena_array(&run->memory, int, model->stop_count + REFILL_NEIGHBOURS + 1);
    refiller->ranking =
        arena_array(&run->memory, ranked, model->stop_count + REFILL_NEIGHBOURS + 1);
    refiller->required = arena_array(&run->memory, int, model->stop_count);
    if (run->memory.failed)
        return false;
    for (int at = 0; at < width + NOISE_VALUES; at++)
        refiller->noise[at] = (float)random_magnitude(&run->random, 1 / NOISE, NOISE);
    for (int index = 0; index < model->stop_count; index++)
        if (model->problem->stops[model->stops[index]].required)
            refiller->required[refiller->required_count++] = model->stops[index];
    return true;
}

/* At most, the whole budget is worth as much as all of the tours' time. */
static double draw_time_per_price(const refiller *refiller) {
    const team *team = refiller->team;
    const wf_orienteering *fields = &team->model->problem->orienteering;
    double score = team->model->mean_score;
    for (int tour = 0; tour < team->model->tour_count; tour++)
        score += team->routes[tour].score;
    double share = random_fraction(&team->run->random);
    return fields->has_budget && fields->budget > 0
               ? share * score * refiller->time_per_score / fields->budget
               : 0;
}

/* How much score counts against time, and waiting and money against travel, is drawn anew. */
static void change_taste(refiller *refiller) {
    const op_model *model = refiller->team->model;
    random_source *random = &refiller->team->run->random;
    scan_table *table = &refiller->table;
    double least_burden = LEAST_BURDEN * refiller->time_per_score * model->mean_score;
    double time_per_price = draw_time_per_price(refiller);
    int power = random_below(random, 3); /* of the score: 1, 1.5 or 2 */
    bool tries_shortcuts = !model->facts->is_direct && random_chance(random, SHARE_WITH_SHORTCUTS);
    table->wait_weight = (float)(MOST_WAIT_WEIGHT * random_fraction(random));
    for (int at = 0; at < model->visit_count; at++) {
        float worth = (float)(model->nodes[at].score / model->mean_score);
        float weight = worth * (power == 0 ? 1 : power == 1 ? sqrtf(worth) : worth);
        refiller->taste[at] = worth > 0         ? 1 / (weight + 1e-15F)
                              : tries_shortcuts ? SHORTCUT_DISTASTE
                                                : INFINITY;
        table->burden[at] =
            table->service[at] + (float)(least_burden + time_per_price * table->price[at]);
    }
}

static void set_distaste(refiller *refiller) {
    const team *team = refiller->team;
    const float *noise = refiller->noise + random_below(&team->run->random, NOISE_VALUES);
    scan_weigh(&refiller->table, refiller->taste, noise, team->tour_of);
    team->run->evaluations += (uint64_t)team->model->visit_count / 8;
}

static uint32_t full_categories(const team *team, int tour) {
    const wf_orienteering *fields = &team->model->problem->orienteering;
    const int *counts = team->in_category + tour * fields->category_limit_count;
    uint32_t full = 0;
    for (int index = 0; index < min_int(SCAN_CATEGORIES, fields->category_limit_count); index++)
        full |= (uint32_t)(counts[index] >= fields->category_limits[index]) << index;
    return full;
}

/* Scans a gap, and lists it if anything fits. Returns the node that does, or -1. */
static int look_at(refiller *refiller, int tour, int after) {
    team *team = refiller->team;
    const wf_orienteering *fields = &team->model->problem->orienteering;
    gap gap = gap_after(&team->routes[tour], team->model, after);
    double left = fields->has_budget ? excess(with_leeway(fields->budget), team->spent) : INFINITY;
    find find = scan_gap(&refiller->table, &gap, left, full_categories(team, tour),
                         &team->run->evaluations);
    refiller->openings[refiller->opening_count] = (opening){tour, after, find};
    refiller->opening_count += find.node >= 0;
    return find.node;
}

static opening take_best_opening(refiller *refiller) {
    opening *openings = refiller->openings;
    int best = 0;
    for (int index = 1; index < refiller->opening_count; index++)
        best = openings[index].find.price < openings[best].find.price ? index : best;
    opening taken = openings[best];
    openings[best] = openings[--refiller->opening_count];
    return taken;
}

/* An insertion only makes other gaps tighter, so each is looked at again only when its turn comes.
 */
static void use_opening(refiller *refiller, opening chosen) {
    team *team = refiller->team;
    const op_model *model = team->model;
    const node *node = &model->nodes[chosen.find.node];
    gap gap = gap_after(&team->routes[chosen.tour], model, chosen.after);
    if (!team_admits(team, chosen.tour, node->stop) ||
        overrun_in(&gap, model, node) > model->tolerance) {
        if (look_at(refiller, chosen.tour, chosen.after) == chosen.find.node)
            refiller->table.distaste[chosen.find.node] = INFINITY; /* it only seems to fit */
        return;
    }
    team_insert(team, chosen.tour, chosen.after, chosen.find.node);
    for (int at = model->first_node[node->stop]; at >= 0; at = model->nodes[at].sibling)
        refiller->table.distaste[at] = INFINITY;
    for (opening *other = refiller->openings; other < refiller->openings + refiller->opening_count;
         other++)
        other->after += other->tour == chosen.tour && other->after > chosen.after;
    look_at(refiller, chosen.tour, chosen.after);
    look_at(refiller, chosen.tour, chosen.after + 1);
}

int list_dropped(refiller *refiller) {
    const team *team = refiller->team;
    int count = 0;
    for (uint64_t left = team->touched; left; left &= left - 1) {
        const route *kept = &team->kept[__builtin_ctzll(left)];
        for (const step *step = kept->steps + 1; step < kept->steps + kept->count - 1; step++)
            if (step->node < team->model->visit_count && team->tour_of[step->place] < 0)
                refiller->candidates[count++] = step->place;
    }
    return count;
}

static bool suits_dropped(const refiller *refiller, int dropped, const gap *gap) {
    const op_model *model = refiller->team->model;
    for (int index = 0; index < dropped; index++)
        for (int at = model->first_node[refiller->candidates[index]]; at >= 0;
             at = model->nodes[at].sibling)
            if (overrun_in(gap, model, &model->nodes[at]) <= model->tolerance)
                return true;
    return false;
}

static void look_at_changed(refiller *refiller, const route *route, const struct route *kept) {
    int *followed_by = refiller->followed_by;
    for (int at = 0; at < route->count; at++)
        followed_by[route->steps[at].node] = -1;
    for (int at = 0; at < kept->count - 1; at++)
        followed_by[kept->steps[at].node] = kept->steps[at + 1].node;
    int period = (int)greater(1 / SHARE_OF_OLD_GAPS, route->count / MOST_OLD_GAPS);
    int due = random_below(&refiller->team->run->random, period);
    for (int at = 0; at < route->count - 1; at++) {
        if (at == due || followed_by[route->steps[at].node] != route->steps[at + 1].node)
            look_at(refiller, route->tour, at);
        due += at == due ? period : 0;
    }
}

/* It was full, so only a dropped stop can be new to it, unless money has been freed. */
static void look_at_unchanged(refiller *refiller, const route *route, int dropped) {
    const op_model *model = refiller->team->model;
    for (int at = 0; at < route->count - 1; at++) {
        gap gap = gap_after(route, model, at);
        if (dropped < 0 || model->problem->orienteering.has_budget ||
            suits_dropped(refiller, dropped, &gap))
            look_at(refiller, route->tour, at);
    }
}

static void fill_by_gaps(refiller *refiller, bool tries_all) {
    team *team = refiller->team;
    if (refiller->refills++ % REFILLS_PER_TASTE == 0 || tries_all)
        change_taste(refiller);
    set_distaste(refiller);
    bool tries_unchanged = random_chance(&team->run->random, SHARE_OF_OLD_GAPS);
    int dropped = tries_unchanged && !tries_all ? list_dropped(refiller) : -1;
    refiller->opening_count = 0;
    for (int tour = 0; tour < team->model->tour_count && !run_stopped(team->run); tour++) {
        if (team->touched >> tour & 1 && !tries_all)
            look_at_changed(refiller, &team->routes[tour], &team->kept[tour]);
        else if (tries_all || tries_unchanged)
            look_at_unchanged(refiller, &team->routes[tour], dropped);
        team->run->evaluations += (uint64_t)team->routes[tour].count / 4;
    }
    while (refiller->opening_count > 0 && !run_stopped(team->run))
        use_opening(refiller, take_best_opening(refiller));
}

void refill(refiller *refiller, int stop) {
    team *team = refiller->team;
    if (team->model->has_limits)
        place_breaks(team);
    if (team->required_left > 0)
        random_shuffle(&team->run->random, refiller->required, refiller->required_count);
    for (int index = 0;
         team->required_left > 0 && index < refiller->required_count && !run_stopped(team->run);
         index++)
        if (team->tour_of[refiller->required[index]] < 0)
            place_cheapest(team, refiller->required[index]);
    if (team->model->has_stays)
        refill_among_stays(refiller, stop);
    else
        fill_by_gaps(refiller, stop == OP_NO_STOP);
}
