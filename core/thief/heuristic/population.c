#include "thief/heuristic/population.h"

enum {
    RUNGS = 12,
    RIVALS = 3,  /* for each promotion */
    WAITING = 4, /* on each rung; a further one displaces the worst */
    ELITE = 8,
    FIRST_STARTS = 4, /* before anything else */
};

static const double SHARE_OF_CHILDREN = 0.75;

/* Routes that differ in less than this share of their arcs compete for one place in the elite. */
static const double NICHE = 0.2;

/* The best first. */
typedef struct field {
    individual members[ELITE];
    int count, room;
} field;

typedef struct rung {
    field waiting;
    int arrived, promoted;
} rung;

typedef struct population {
    rung rungs[RUNGS];
    field elite;
    int starts;
    bool is_ready;
} population;

static void field_init(field *field, int room, const thief_model *model, arena *memory) {
    field->room = room;
    for (int at = 0; at < room; at++)
        thief_snapshot_init(&field->members[at].snapshot, model, memory);
}

static void copy_individual(individual *to, const individual *from, const thief_model *model) {
    thief_snapshot_copy(&to->snapshot, &from->snapshot, model);
    to->schedule = from->schedule;
    to->rung = from->rung;
}

static bool beats(const individual *one, const individual *other) {
    return fitness_beats(one->snapshot.fitness, other->snapshot.fitness, 0);
}

static void swap_with_next(individual *one) {
    individual other = one[1];
    one[1] = *one;
    *one = other;
}

/* In place of a rival, if it beats that. Without one (-1), in a free place or in that of the worst.
 */
static void field_admit(field *field, int rival, const individual *added,
                        const thief_model *model) {
    bool has_room = rival < 0 && field->count < field->room;
    int at = has_room ? field->count++ : rival < 0 ? field->count - 1 : rival;
    if (!has_room && !beats(added, &field->members[at]))
        return;
    copy_individual(&field->members[at], added, model);
    for (; at > 0 && beats(added, &field->members[at - 1]); at--)
        swap_with_next(&field->members[at - 1]);
}

bool thief_population_init(const thief_model *model, run *run) {
    population *population = run_lock(run, sizeof *population);
    if (!population)
        return false;
    if (!population->is_ready) {
        for (int height = 0; height < RUNGS; height++)
            field_init(&population->rungs[height].waiting, WAITING, model, &run->memory);
        field_init(&population->elite, ELITE, model, &run->memory);
        population->is_ready = !run->memory.failed;
    }
    run_unlock(run);
    return !run->memory.failed;
}

/* From the highest rung that owes a promotion. */
static bool promote(population *population, thief_solution *solution, individual *next) {
    for (int height = RUNGS - 2; height >= 0; height--) {
        rung *rung = &population->rungs[height];
        field *waiting = &rung->waiting;
        if (waiting->count == 0 || rung->promoted >= rung->arrived / RIVALS)
            continue;
        copy_individual(next, waiting->members, solution->model);
        thief_solution_load(solution, &next->snapshot);
        next->rung = height + 1;
        rung->promoted++;
        waiting->count--;
        for (int at = 0; at < waiting->count; at++)
            swap_with_next(&waiting->members[at]);
        return true;
    }
    return false;
}

static bool choose_parents(const field *elite, thief_solution *solution, individual *donor) {
    random_source *random = &solution->run->random;
    if (elite->count < 2 || !random_chance(random, SHARE_OF_CHILDREN))
        return false;
    int first = random_below(random, elite->count);
    int second = random_other(random, elite->count, first);
    copy_individual(donor, &elite->members[first], solution->model);
    thief_solution_load(solution, &elite->members[second].snapshot);
    return true;
}

task thief_population_next(thief_solution *solution, individual *next) {
    population *population = run_lock(solution->run, sizeof *population);
    bool has_begun = population->starts >= FIRST_STARTS;
    task task = {TASK_START, population->starts};
    if (has_begun && promote(population, solution, next))
        task.kind = TASK_PROMOTION;
    else if (has_begun && choose_parents(&population->elite, solution, next))
        task.kind = TASK_CHILD;
    else
        population->starts++;
    run_unlock(solution->run);
    next->rung = task.kind == TASK_PROMOTION ? next->rung : 0;
    return task;
}

/* The member that is most like a route, if any is within its niche, or -1. */
static int find_twin(const field *elite, const int *stops, thief_solution *solution) {
    int size = solution->model->size;
    int *successor = solution->listed;
    for (int at = 0; at < size; at++)
        successor[stops[at]] = stops[at + 1];
    int twin = -1;
    double least = NICHE * size;
    for (int index = 0; index < elite->count; index++) {
        const int *other = elite->members[index].snapshot.stops;
        int differing = 0;
        for (int at = 0; at < size; at++)
            differing += successor[other[at]] != other[at + 1];
        twin = differing < least ? index : twin;
        least = lesser(least, differing);
    }
    return twin;
}

void thief_population_enter(thief_solution *solution, const individual *annealed) {
    population *population = run_lock(solution->run, sizeof *population);
    rung *rung = &population->rungs[annealed->rung];
    rung->arrived++;
    field_admit(&rung->waiting, -1, annealed, solution->model);
    field_admit(&population->elite,
                find_twin(&population->elite, annealed->snapshot.stops, solution), annealed,
                solution->model);
    run_unlock(solution->run);
}
