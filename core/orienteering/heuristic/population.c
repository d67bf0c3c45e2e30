#include "orienteering/heuristic/population.h"

#include "orienteering/settings.h"
#include "search/elite.h"

typedef struct shared_population {
    elite elite;
    op_snapshot members[POPULATION_SIZE], best;
    int starts_begun;
    int stagnant; /* tasks since the best score last rose */
    int generation;
} shared_population;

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
    assembler_init(&population->assembler, solution);
    op_snapshot_init(&population->assembled, solution->model, memory);
    op_snapshot_init(&population->host, solution->model, memory);
    shared_population *shared = lock_shared(population);
    if (!shared)
        return false;
    if (!shared->best.nodes)
        allocate(shared, solution->model, memory);
    run_unlock(solution->run);
    return !memory->failed;
}

static void copy_parents(population *population, const shared_population *shared) {
    random_source *random = &population->solution->run->random;
    int donor = random_below(random, shared->elite.count);
    int host = random_other(random, shared->elite.count, donor);
    op_snapshot_copy(&population->donor, shared->elite.members[donor], population->solution->model);
    op_snapshot_copy(&population->host, shared->elite.members[host], population->solution->model);
}

task population_next(population *population) {
    shared_population *shared = lock_shared(population);
    if (shared->stagnant >= STAGNANT_CHILDREN) {
        shared->elite.count = shared->starts_begun = shared->stagnant = 0;
        shared->generation++;
    }
    task task = {TASK_CHILD, shared->generation};
    if (shared->starts_begun < POPULATION_SIZE || shared->elite.count < 2)
        task.kind =
            shared->starts_begun++ + shared->generation == 0 ? TASK_BEST_START : TASK_RANDOM_START;
    else if (++shared->stagnant % CHILDREN_PER_POLISH == 0)
        task.kind = TASK_POLISH;
    else
        copy_parents(population, shared);
    run_unlock(population->solution->run);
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

bool population_admit(population *population, task task, const op_snapshot *made,
                      op_snapshot *best) {
    const op_model *model = population->solution->model;
    newcomer newcomer = describe(population, made);
    niche niche = {NICHE_RADIUS, distance_from, &newcomer};
    shared_population *shared = lock_shared(population);
    op_snapshot *place = NULL;
    if (task.kind != TASK_POLISH && task.generation == shared->generation) {
        bool is_full = shared->elite.count == POPULATION_SIZE;
        place = elite_admit(&shared->elite, made, is_full ? &niche : NULL);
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
    return place != NULL;
}
