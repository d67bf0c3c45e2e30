#include "thief/heuristic/population.h"

#include "search/elite.h"
#include "thief/settings.h"

typedef struct rung {
    elite waiting;
    int arrived, promoted;
} rung;

typedef struct population {
    rung rungs[RUNGS];
    elite parents;
    int starts;
    bool is_ready;
} population;

static bool beats(const void *one, const void *other) {
    return fitness_beats(((const individual *)one)->snapshot.fitness,
                         ((const individual *)other)->snapshot.fitness, 0);
}

static void allocate(elite *elite, int capacity, const thief_model *model, arena *memory) {
    individual *members = arena_array(memory, individual, capacity);
    *elite = (struct elite){.capacity = capacity, .beats = beats};
    for (int at = 0; members && at < capacity; at++) {
        thief_snapshot_init(&members[at].snapshot, model, memory);
        elite->members[at] = &members[at];
    }
}

static void copy_individual(individual *to, const individual *from, const thief_model *model) {
    thief_snapshot_copy(&to->snapshot, &from->snapshot, model);
    to->schedule = from->schedule;
    to->rung = from->rung;
}

bool thief_population_init(const thief_model *model, run *run) {
    population *population = run_lock(run, sizeof *population);
    if (!population)
        return false;
    if (!population->is_ready) {
        for (int height = 0; height < RUNGS; height++)
            allocate(&population->rungs[height].waiting, WAITING_PER_RUNG, model, &run->memory);
        allocate(&population->parents, ELITE_SIZE, model, &run->memory);
        population->is_ready = !run->memory.failed;
    }
    run_unlock(run);
    return !run->memory.failed;
}

/* From the highest rung that owes a promotion. */
static bool promote(population *population, thief_solution *solution, individual *next) {
    int rivals = solution->model->has_windows ? RIVALS_WITH_WINDOWS : RIVALS_PER_PROMOTION;
    for (int height = RUNGS - 2; height >= 0; height--) {
        rung *rung = &population->rungs[height];
        if (rung->waiting.count == 0 || rung->promoted >= rung->arrived / rivals)
            continue;
        copy_individual(next, elite_take_best(&rung->waiting), solution->model);
        thief_solution_load(solution, &next->snapshot);
        next->rung = height + 1;
        rung->promoted++;
        return true;
    }
    return false;
}

static bool choose_parents(const elite *parents, thief_solution *solution, individual *donor) {
    random_source *random = &solution->run->random;
    if (parents->count < 2 || !random_chance(random, SHARE_OF_CHILDREN))
        return false;
    int first = random_below(random, parents->count);
    const individual *host = parents->members[random_other(random, parents->count, first)];
    copy_individual(donor, parents->members[first], solution->model);
    thief_solution_load(solution, &host->snapshot);
    return true;
}

task thief_population_next(thief_solution *solution, individual *next) {
    population *population = run_lock(solution->run, sizeof *population);
    bool has_begun = population->starts >= FIRST_STARTS;
    task task = {TASK_START, population->starts};
    if (has_begun && promote(population, solution, next))
        task.kind = TASK_PROMOTION;
    else if (has_begun && choose_parents(&population->parents, solution, next))
        task.kind = TASK_CHILD;
    else
        population->starts++;
    run_unlock(solution->run);
    next->rung = task.kind == TASK_PROMOTION ? next->rung : 0;
    return task;
}

typedef struct newcomer {
    const int *successor; /* by stop */
    int size;
} newcomer;

/* The share of the member's arcs that the newcomer lacks. */
static double distance_from(const void *member, const void *context) {
    const newcomer *newcomer = context;
    const int *stops = ((const individual *)member)->snapshot.stops;
    int differing = 0;
    for (int at = 0; at < newcomer->size; at++)
        differing += newcomer->successor[stops[at]] != stops[at + 1];
    return (double)differing / newcomer->size;
}

static void admit(elite *elite, const individual *added, const niche *niche,
                  const thief_model *model) {
    individual *place = elite_admit(elite, added, niche);
    if (place)
        copy_individual(place, added, model);
}

void thief_population_enter(thief_solution *solution, const individual *annealed) {
    const thief_model *model = solution->model;
    const int *stops = annealed->snapshot.stops;
    int *successor = solution->listed;
    for (int at = 0; at < model->size; at++)
        successor[stops[at]] = stops[at + 1];
    niche niche = {NICHE_RADIUS, distance_from, &(newcomer){successor, model->size}};

    population *population = run_lock(solution->run, sizeof *population);
    rung *rung = &population->rungs[annealed->rung];
    rung->arrived++;
    admit(&rung->waiting, annealed, NULL, model);
    admit(&population->parents, annealed, &niche, model);
    run_unlock(solution->run);
}
