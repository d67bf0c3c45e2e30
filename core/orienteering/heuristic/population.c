#include "orienteering/heuristic/population.h"

#include "orienteering/heuristic/ruin.h"

/* The graft's share of its route is drawn from here. Past 1 it is the whole route. */
static const double SHORTEST_GRAFT = 0.2, LONGEST_GRAFT = 1.2, LONGEST_OF_ONE_TOUR = 0.8;

/* Teams that differ in less than this share of their visits and arcs compete for one place. */
static const double NICHE = 0.15;

enum {
    BARREN_CHILDREN = 15 * POPULATION_SIZE,
    CHILDREN_PER_POLISH = 60,
};

typedef struct stock {
    snapshot members[POPULATION_SIZE], best;
    int size, founders_begun;
    int barren; /* errands since the best score last rose */
    int generation;
} stock;

typedef struct graft {
    const int *nodes;
    int count;
    double latest_start, earliest_end;
} graft;

static stock *lock_stock(const population *population) {
    return run_lock(population->team->run, sizeof(stock));
}

bool population_init(population *population, team *team) {
    arena *memory = &team->run->memory;
    *population = (struct population){team, arena_array(memory, int, team->model->node_count)};
    stock *stock = lock_stock(population);
    if (!stock)
        return false;
    for (int index = 0; !stock->best.nodes && index < POPULATION_SIZE; index++)
        snapshot_init(&stock->members[index], team->model, memory);
    if (!stock->best.nodes && !memory->failed)
        snapshot_init(&stock->best, team->model, memory);
    run_unlock(team->run);
    return !memory->failed;
}

static graft cut_graft(population *population) {
    const team *team = population->team;
    const op_model *model = team->model;
    random_source *random = &team->run->random;
    const route *route = &team->routes[random_below(random, model->tour_count)];
    int steps = route->count - 2;
    double longest = model->tour_count > 1 ? LONGEST_GRAFT : LONGEST_OF_ONE_TOUR;
    double share = random_real(random, SHORTEST_GRAFT, longest);
    int length = min_int(steps, max_int(1, (int)(steps * share)));
    int first = random_between(random, 1, max_int(1, steps)) - length / 2;
    first = max_int(1, min_int(first, steps - length + 1));
    graft graft = {population->nodes, 0, route->steps[first].latest,
                   route->steps[first + length - 1].departure};
    for (int at = first; at < first + length; at++)
        if (route->steps[at].node < model->visit_count)
            population->nodes[graft.count++] = route->steps[at].node;
    return graft;
}

/* The steps of a route that a graft would replace. */
typedef struct site {
    int tour, first, end;
    double cost;
} site;

/* A good site is near both ends of the graft, and on the route that has its stops already. */
static site site_on(const team *team, const route *route, const graft *graft) {
    const op_model *model = team->model;
    const step *steps = route->steps;
    int head = model->nodes[graft->nodes[0]].stop;
    int tail = model->nodes[graft->nodes[graft->count - 1]].stop;
    int first = 1;
    int end = route->count - 1;
    while (first < end && steps[first].departure + travel_of(model, steps[first].place, head) <=
                              graft->latest_start)
        first++;
    while (end > first && graft->earliest_end + travel_of(model, tail, steps[end - 1].place) <=
                              steps[end - 1].latest)
        end--;
    int strangers = 0;
    for (int index = 0; index < graft->count; index++)
        strangers += team->tour_of[model->nodes[graft->nodes[index]].stop] != route->tour;
    double joins =
        travel_of(model, steps[first - 1].place, head) + travel_of(model, tail, steps[end].place);
    bool has_the_hours = steps[0].departure <= graft->latest_start &&
                         graft->earliest_end <= steps[route->count - 1].latest;
    double cost = (joins + model->horizon * !has_the_hours) * (graft->count + strangers);
    return (site){route->tour, first, end, cost * random_magnitude(&team->run->random, 1, 2)};
}

static void plant(team *team, const graft *graft) {
    site best = site_on(team, &team->routes[0], graft);
    for (int tour = 1; tour < team->model->tour_count; tour++) {
        site other = site_on(team, &team->routes[tour], graft);
        best = other.cost < best.cost ? other : best;
    }
    const route *route = &team->routes[best.tour];
    team_remove(team, best.tour, best.first, best.end - best.first);
    int at = best.first;
    for (int index = 0; index < graft->count && !run_stopped(team->run); index++) {
        int stop = team->model->nodes[graft->nodes[index]].stop;
        int tour = team->tour_of[stop];
        if (tour >= 0) {
            int position = position_in(&team->routes[tour], stop);
            team_remove(team, tour, position, 1);
            at -= tour == best.tour && position < at;
        }
        at = min_int(at, route->count - 1);
        team_insert(team, best.tour, at++ - 1, graft->nodes[index]);
    }
    shed_around(team, best.tour, max_int(1, at - graft->count), at);
    shed_around(team, best.tour, 1, 1); /* the graft itself may not fit */
}

/* Loads the host. */
static graft choose_parents(population *population, const stock *stock) {
    team *team = population->team;
    int donor = random_below(&team->run->random, stock->size);
    int host = random_other(&team->run->random, stock->size, donor);
    team_load(team, &stock->members[donor]);
    graft graft = cut_graft(population);
    team_load(team, &stock->members[host]);
    return graft;
}

errand population_next(population *population) {
    stock *stock = lock_stock(population);
    if (stock->barren >= BARREN_CHILDREN) {
        stock->size = stock->founders_begun = stock->barren = 0;
        stock->generation++;
    }
    errand errand = {ERRAND_CHILD, stock->generation};
    graft graft = {0};
    if (stock->founders_begun < POPULATION_SIZE || stock->size < 2)
        errand.kind =
            stock->founders_begun++ + stock->generation == 0 ? ERRAND_FIRST : ERRAND_FOUNDER;
    else if (++stock->barren % CHILDREN_PER_POLISH == 0)
        errand.kind = ERRAND_POLISH;
    else
        graft = choose_parents(population, stock);
    run_unlock(population->team->run);
    if (graft.count > 0)
        plant(population->team, &graft);
    return errand;
}

/* From 0 to 1, against the team whose nodes' successors are given. */
static double difference(const op_model *model, const int *successor, int length,
                         const int *nodes) {
    int shared = 0;
    for (; *nodes != model->node_count - 1; nodes++, length++)
        shared += (successor[nodes[0]] >= 0) +
                  (successor[nodes[0]] == nodes[1] || successor[nodes[1]] == nodes[0]);
    return 1 - (double)shared / length;
}

/* The member whose place a child competes for. */
static snapshot *rival_of(const population *population, stock *stock, const snapshot *child) {
    const op_model *model = population->team->model;
    int *successor = population->nodes;
    int length = 0;
    for (int node = 0; node < model->node_count; node++)
        successor[node] = -1;
    for (; child->nodes[length] != model->node_count - 1; length++)
        successor[child->nodes[length]] = child->nodes[length + 1];

    snapshot *worst = stock->members;
    snapshot *twin = NULL;
    double least = NICHE;
    for (snapshot *member = worst; member < stock->members + POPULATION_SIZE; member++) {
        double apart = difference(model, successor, length, member->nodes);
        twin = apart < least ? member : twin;
        least = lesser(least, apart);
        worst = standing_beats(worst->standing, member->standing) ? member : worst;
    }
    return twin ? twin : worst;
}

void population_admit(population *population, errand errand, const snapshot *made, snapshot *best) {
    const op_model *model = population->team->model;
    stock *stock = lock_stock(population);
    if (errand.kind != ERRAND_POLISH && errand.generation == stock->generation) {
        bool has_room = stock->size < POPULATION_SIZE;
        snapshot *place =
            has_room ? &stock->members[stock->size++] : rival_of(population, stock, made);
        if (has_room || standing_beats(made->standing, place->standing))
            snapshot_copy(place, made, model);
    }
    if (standing_beats(best->standing, stock->best.standing)) {
        stock->barren = best->standing.score > stock->best.standing.score ? 0 : stock->barren;
        snapshot_copy(&stock->best, best, model);
    } else if (standing_beats(stock->best.standing, best->standing)) {
        snapshot_copy(best, &stock->best, model);
    }
    run_unlock(population->team->run);
}
