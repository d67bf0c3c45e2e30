#include "orienteering/heuristic/population.h"

#include "orienteering/heuristic/ruin.h"
#include "orienteering/settings.h"
#include "search/elite.h"

typedef struct shared_population {
    elite elite;
    op_snapshot members[POPULATION_SIZE], best;
    int starts_begun;
    int stagnant; /* tasks since the best score last rose */
    int generation;
} shared_population;

typedef struct donor_segment {
    const int *nodes;
    int count;
    double latest_start, earliest_end;
    int tour;
    const double *starts;
    bool is_whole_tours; /* of the population's `donor`, in place of the rest */
} donor_segment;

static shared_population *lock_shared(const population *population) {
    return run_lock(population->solution->run, sizeof(shared_population));
}

static bool beats(const void *one, const void *other) {
    return op_fitness_beats(((const op_snapshot *)one)->fitness,
                            ((const op_snapshot *)other)->fitness);
}

static void allocate(shared_population *shared, const op_model *model, arena *memory) {
    shared->elite = (elite){.capacity = POPULATION_SIZE, .beats = beats};
    for (int index = 0; index < POPULATION_SIZE; index++) {
        op_snapshot_init(&shared->members[index], model, memory);
        shared->elite.members[index] = &shared->members[index];
    }
    if (!memory->failed)
        op_snapshot_init(&shared->best, model, memory);
}

bool population_init(population *population, op_solution *solution) {
    arena *memory = &solution->run->memory;
    *population =
        (struct population){solution, arena_array(memory, int, solution->model->node_count)};
    population->starts = arena_array(memory, double, solution->model->stop_count + 1);
    op_snapshot_init(&population->donor, solution->model, memory);
    shared_population *shared = lock_shared(population);
    if (!shared)
        return false;
    if (!shared->best.nodes)
        allocate(shared, solution->model, memory);
    run_unlock(solution->run);
    return !memory->failed;
}

static donor_segment cut_segment(population *population) {
    const op_solution *solution = population->solution;
    const op_model *model = solution->model;
    random_source *random = &solution->run->random;
    const route *route = &solution->routes[random_below(random, model->tour_count)];
    int steps = route->count - 2;
    double longest = model->tour_count > 1 ? LONGEST_DONATED : LONGEST_OF_ONE_TOUR;
    double share = random_real(random, SHORTEST_DONATED, longest);
    int length = min_int(steps, max_int(1, (int)(steps * share)));
    int first = random_between(random, 1, max_int(1, steps)) - length / 2;
    first = max_int(1, min_int(first, steps - length + 1));
    donor_segment donated = {population->nodes,
                             0,
                             route->steps[first].latest,
                             route->steps[first + length - 1].departure,
                             route->tour,
                             population->starts};
    for (const step *at = route->steps + first; at < route->steps + first + length; at++) {
        population->starts[donated.count] = at->departure - at->service;
        population->nodes[donated.count] = at->node;
        donated.count += at->node < model->visit_count;
    }
    return donated;
}

/* The steps of a route that a donated segment would replace. */
typedef struct site {
    int tour, first, end;
    double cost;
} site;

/* A good site is near both ends of the donated segment, and on the route that has its stops
 * already. */
static site site_on(const op_solution *solution, const route *route, const donor_segment *donated) {
    const op_model *model = solution->model;
    const step *steps = route->steps;
    int head = model->nodes[donated->nodes[0]].stop;
    int tail = model->nodes[donated->nodes[donated->count - 1]].stop;
    double latest_start = donated->latest_start + day_shift(model, donated->tour, route->tour);
    double earliest_end = donated->earliest_end + day_shift(model, donated->tour, route->tour);
    int first = 1;
    int end = route->count - 1;
    while (first < end &&
           steps[first].departure + travel_of(model, steps[first].place, head) <= latest_start)
        first++;
    while (end > first &&
           earliest_end + travel_of(model, tail, steps[end - 1].place) <= steps[end - 1].latest)
        end--;
    int strangers = 0;
    for (int index = 0; index < donated->count; index++)
        strangers += solution->tour_of[model->nodes[donated->nodes[index]].stop] != route->tour;
    double joins =
        travel_of(model, steps[first - 1].place, head) + travel_of(model, tail, steps[end].place);
    bool has_the_hours =
        steps[0].departure <= latest_start && earliest_end <= steps[route->count - 1].latest;
    double cost = (joins + model->horizon * !has_the_hours) * (donated->count + strangers);
    return (site){route->tour, first, end, cost * random_magnitude(&solution->run->random, 1, 2)};
}

static void insert_segment(op_solution *solution, const donor_segment *donated) {
    site best = site_on(solution, &solution->routes[0], donated);
    for (int tour = 1; tour < solution->model->tour_count; tour++) {
        site other = site_on(solution, &solution->routes[tour], donated);
        best = other.cost < best.cost ? other : best;
    }
    const route *route = &solution->routes[best.tour];
    op_solution_remove(solution, best.tour, best.first, best.end - best.first);
    int at = best.first;
    for (int index = 0; index < donated->count && !run_stopped(solution->run); index++) {
        int stop = solution->model->nodes[donated->nodes[index]].stop;
        int node = counterpart(solution->model, donated->nodes[index], donated->starts[index],
                               donated->tour, best.tour);
        int tour = solution->tour_of[stop];
        if (node < 0)
            continue;
        if (tour >= 0) {
            int position = position_in(&solution->routes[tour], stop);
            op_solution_remove(solution, tour, position, 1);
            at -= tour == best.tour && position < at;
        }
        at = min_int(at, route->count - 1);
        op_solution_insert(solution, best.tour, at++ - 1, node);
    }
    remove_until_feasible(solution, best.tour, max_int(1, at - donated->count), at);
    remove_until_feasible(solution, best.tour, 1, 1); /* the donated segment itself may not fit */
}

/* Where ends are chosen, a tour makes sense only with its own. So the host takes whole tours. */
static void insert_tours(op_solution *solution, const op_snapshot *donor) {
    const op_model *model = solution->model;
    random_source *random = &solution->run->random;
    int first = random_below(random, model->tour_count);
    int last =
        min_int(model->tour_count - 1, first + random_below(random, (model->tour_count + 1) / 2));
    if (first > 0)
        op_solution_set_end(solution, first - 1, donor->ends[first - 1]);
    for (int tour = first; tour <= last; tour++) {
        op_solution_remove(solution, tour, 1, solution->routes[tour].count - 2);
        op_solution_set_end(solution, tour, donor->ends[tour]);
    }
    const int *node = donor->nodes;
    for (int tour = first; tour <= last; tour++) {
        while (*node++ != model->start_node[tour])
            continue;
        for (; *node != end_node(model, tour); node++) {
            if (*node < model->visit_count)
                make_way_for(solution, model->nodes[*node].stop);
            op_solution_insert(solution, tour, solution->routes[tour].count - 2, *node);
        }
    }
    for (int tour = 0; tour < model->tour_count; tour++)
        thin_out(solution, tour);
}

/* Loads the host. */
static donor_segment choose_parents(population *population, const shared_population *shared) {
    op_solution *solution = population->solution;
    int donor = random_below(&solution->run->random, shared->elite.count);
    int host = random_other(&solution->run->random, shared->elite.count, donor);
    if (solution->model->data->chooses_ends &&
        random_chance(&solution->run->random, SHARE_OF_WHOLE_TOURS)) {
        op_snapshot_copy(&population->donor, shared->elite.members[donor], solution->model);
        op_solution_load(solution, shared->elite.members[host]);
        return (donor_segment){.is_whole_tours = true};
    }
    op_solution_load(solution, shared->elite.members[donor]);
    donor_segment donated = cut_segment(population);
    op_solution_load(solution, shared->elite.members[host]);
    return donated;
}

task population_next(population *population) {
    shared_population *shared = lock_shared(population);
    if (shared->stagnant >= STAGNANT_CHILDREN) {
        shared->elite.count = shared->starts_begun = shared->stagnant = 0;
        shared->generation++;
    }
    task task = {TASK_CHILD, shared->generation};
    donor_segment donated = {0};
    if (shared->starts_begun < POPULATION_SIZE || shared->elite.count < 2)
        task.kind =
            shared->starts_begun++ + shared->generation == 0 ? TASK_BEST_START : TASK_RANDOM_START;
    else if (++shared->stagnant % CHILDREN_PER_POLISH == 0)
        task.kind = TASK_POLISH;
    else
        donated = choose_parents(population, shared);
    run_unlock(population->solution->run);
    if (donated.is_whole_tours)
        insert_tours(population->solution, &population->donor);
    else if (donated.count > 0)
        insert_segment(population->solution, &donated);
    return task;
}

typedef struct newcomer {
    const int *successor; /* by node; -1 for those that it lacks */
    int length, last_node;
    const op_model *model;
} newcomer;

/* The same visits on other days make much the same itinerary. */
static int identity_of(const op_model *model, int node) {
    return node < model->visit_count && model->problem->orienteering.is_itinerary
               ? model->first_node[model->nodes[node].stop]
               : node;
}

static newcomer describe(const population *population, const op_snapshot *child) {
    int *successor = population->nodes;
    const op_model *model = population->solution->model;
    newcomer described = {successor, 0, model->node_count - 1, model};
    for (int node = 0; node <= described.last_node; node++)
        successor[node] = -1;
    for (const int *node = child->nodes; *node != described.last_node; node++, described.length++)
        successor[identity_of(model, node[0])] = identity_of(model, node[1]);
    return described;
}

/* The share of their visits and arcs in which two solutions differ. */
static double distance_from(const void *member, const void *context) {
    const newcomer *newcomer = context;
    const int *successor = newcomer->successor;
    int length = newcomer->length;
    int common = 0;
    for (const int *nodes = ((const op_snapshot *)member)->nodes; *nodes != newcomer->last_node;
         nodes++, length++) {
        int from = identity_of(newcomer->model, nodes[0]);
        int to = identity_of(newcomer->model, nodes[1]);
        common += (successor[from] >= 0) + (successor[from] == to || successor[to] == from);
    }
    return 1 - (double)common / length;
}

void population_admit(population *population, task task, const op_snapshot *made,
                      op_snapshot *best) {
    const op_model *model = population->solution->model;
    newcomer newcomer = describe(population, made);
    niche niche = {NICHE_RADIUS, distance_from, &newcomer};
    shared_population *shared = lock_shared(population);
    if (task.kind != TASK_POLISH && task.generation == shared->generation) {
        bool is_full = shared->elite.count == POPULATION_SIZE;
        op_snapshot *place = elite_admit(&shared->elite, made, is_full ? &niche : NULL);
        if (place)
            op_snapshot_copy(place, made, model);
    }
    if (op_fitness_beats(best->fitness, shared->best.fitness)) {
        shared->stagnant =
            op_score_order(best->fitness, shared->best.fitness) > 0 ? 0 : shared->stagnant;
        op_snapshot_copy(&shared->best, best, model);
    } else if (op_fitness_beats(shared->best.fitness, best->fitness)) {
        op_snapshot_copy(best, &shared->best, model);
    }
    run_unlock(population->solution->run);
}
