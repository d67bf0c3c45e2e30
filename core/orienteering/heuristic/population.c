#include "orienteering/heuristic/population.h"

#include "orienteering/heuristic/ruin.h"

/* The donated segment's share of its route is drawn from here. Past 1 it is the whole route. */
static const double SHORTEST_DONATED = 0.2, LONGEST_DONATED = 1.2, LONGEST_OF_ONE_TOUR = 0.8;

/* Solutions that differ in less than this share of their visits and arcs compete for one place. */
static const double NICHE = 0.15;

enum {
    STAGNANT_CHILDREN = 15 * POPULATION_SIZE,
    CHILDREN_PER_POLISH = 60,
};

typedef struct shared_population {
    op_snapshot members[POPULATION_SIZE], best;
    int size, starts_begun;
    int stagnant; /* tasks since the best score last rose */
    int generation;
} shared_population;

typedef struct donor_segment {
    const int *nodes;
    int count;
    double latest_start, earliest_end;
} donor_segment;

static shared_population *lock_shared(const population *population) {
    return run_lock(population->solution->run, sizeof(shared_population));
}

bool population_init(population *population, op_solution *solution) {
    arena *memory = &solution->run->memory;
    *population =
        (struct population){solution, arena_array(memory, int, solution->model->node_count)};
    shared_population *shared = lock_shared(population);
    if (!shared)
        return false;
    for (int index = 0; !shared->best.nodes && index < POPULATION_SIZE; index++)
        op_snapshot_init(&shared->members[index], solution->model, memory);
    if (!shared->best.nodes && !memory->failed)
        op_snapshot_init(&shared->best, solution->model, memory);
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
    donor_segment donated = {population->nodes, 0, route->steps[first].latest,
                             route->steps[first + length - 1].departure};
    for (int at = first; at < first + length; at++)
        if (route->steps[at].node < model->visit_count)
            population->nodes[donated.count++] = route->steps[at].node;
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
    int first = 1;
    int end = route->count - 1;
    while (first < end && steps[first].departure + travel_of(model, steps[first].place, head) <=
                              donated->latest_start)
        first++;
    while (end > first && donated->earliest_end + travel_of(model, tail, steps[end - 1].place) <=
                              steps[end - 1].latest)
        end--;
    int strangers = 0;
    for (int index = 0; index < donated->count; index++)
        strangers += solution->tour_of[model->nodes[donated->nodes[index]].stop] != route->tour;
    double joins =
        travel_of(model, steps[first - 1].place, head) + travel_of(model, tail, steps[end].place);
    bool has_the_hours = steps[0].departure <= donated->latest_start &&
                         donated->earliest_end <= steps[route->count - 1].latest;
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
        int tour = solution->tour_of[stop];
        if (tour >= 0) {
            int position = position_in(&solution->routes[tour], stop);
            op_solution_remove(solution, tour, position, 1);
            at -= tour == best.tour && position < at;
        }
        at = min_int(at, route->count - 1);
        op_solution_insert(solution, best.tour, at++ - 1, donated->nodes[index]);
    }
    remove_until_feasible(solution, best.tour, max_int(1, at - donated->count), at);
    remove_until_feasible(solution, best.tour, 1, 1); /* the donated segment itself may not fit */
}

/* Loads the host. */
static donor_segment choose_parents(population *population, const shared_population *shared) {
    op_solution *solution = population->solution;
    int donor = random_below(&solution->run->random, shared->size);
    int host = random_other(&solution->run->random, shared->size, donor);
    op_solution_load(solution, &shared->members[donor]);
    donor_segment donated = cut_segment(population);
    op_solution_load(solution, &shared->members[host]);
    return donated;
}

task population_next(population *population) {
    shared_population *shared = lock_shared(population);
    if (shared->stagnant >= STAGNANT_CHILDREN) {
        shared->size = shared->starts_begun = shared->stagnant = 0;
        shared->generation++;
    }
    task task = {TASK_CHILD, shared->generation};
    donor_segment donated = {0};
    if (shared->starts_begun < POPULATION_SIZE || shared->size < 2)
        task.kind =
            shared->starts_begun++ + shared->generation == 0 ? TASK_BEST_START : TASK_RANDOM_START;
    else if (++shared->stagnant % CHILDREN_PER_POLISH == 0)
        task.kind = TASK_POLISH;
    else
        donated = choose_parents(population, shared);
    run_unlock(population->solution->run);
    if (donated.count > 0)
        insert_segment(population->solution, &donated);
    return task;
}

/* From 0 to 1, against the solution whose nodes' successors are given. */
static double difference(const op_model *model, const int *successor, int length,
                         const int *nodes) {
    int shared = 0;
    for (; *nodes != model->node_count - 1; nodes++, length++)
        shared += (successor[nodes[0]] >= 0) +
                  (successor[nodes[0]] == nodes[1] || successor[nodes[1]] == nodes[0]);
    return 1 - (double)shared / length;
}

/* The member whose place a child competes for. */
static op_snapshot *rival_of(const population *population, shared_population *shared,
                             const op_snapshot *child) {
    const op_model *model = population->solution->model;
    int *successor = population->nodes;
    int length = 0;
    for (int node = 0; node < model->node_count; node++)
        successor[node] = -1;
    for (; child->nodes[length] != model->node_count - 1; length++)
        successor[child->nodes[length]] = child->nodes[length + 1];

    op_snapshot *worst = shared->members;
    op_snapshot *twin = NULL;
    double least = NICHE;
    for (op_snapshot *member = worst; member < shared->members + POPULATION_SIZE; member++) {
        double apart = difference(model, successor, length, member->nodes);
        twin = apart < least ? member : twin;
        least = lesser(least, apart);
        worst = op_fitness_beats(worst->fitness, member->fitness) ? member : worst;
    }
    return twin ? twin : worst;
}

void population_admit(population *population, task task, const op_snapshot *made,
                      op_snapshot *best) {
    const op_model *model = population->solution->model;
    shared_population *shared = lock_shared(population);
    if (task.kind != TASK_POLISH && task.generation == shared->generation) {
        bool has_room = shared->size < POPULATION_SIZE;
        op_snapshot *place =
            has_room ? &shared->members[shared->size++] : rival_of(population, shared, made);
        if (has_room || op_fitness_beats(made->fitness, place->fitness))
            op_snapshot_copy(place, made, model);
    }
    if (op_fitness_beats(best->fitness, shared->best.fitness)) {
        shared->stagnant = best->fitness.score > shared->best.fitness.score ? 0 : shared->stagnant;
        op_snapshot_copy(&shared->best, best, model);
    } else if (op_fitness_beats(shared->best.fitness, best->fitness)) {
        op_snapshot_copy(best, &shared->best, model);
    }
    run_unlock(population->solution->run);
}
