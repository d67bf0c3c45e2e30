/* `auto`. Which way round the route goes, and where it ends, decide more than annealing can change.
 * So many starts, and children of the best, are annealed briefly, and the best of them
 * go on for twice as long. */
#include "thief/algorithms.h"

#include "thief/exact/proofs.h"
#include "thief/heuristic/construction.h"
#include "thief/heuristic/population.h"

enum {
    RUNG_FOR_POLISH = 2,
    FINAL_LABELS = 5000,
    PATIENCE_PER_STOP = 400000,
    PATIENCE_FOR_FEW = 80000000 /* see RUN_FEW_STOPS */
};

/* A short route needs little more than its ending put right, and Lin-Kernighan keeps it short. */
static const thief_schedule POLISH = {.least_temperature = 0.1,
                                      .most_temperature = 0.5,
                                      .last_temperature = 0.03,
                                      .stages = 5,
                                      .effort = 3000,
                                      .kick_share = 0.4,
                                      .usual_span = 60,
                                      .repacked_span = 20};
/* A route that is shaped by windows needs long stretches moved, and what shortens it only makes it
 * wait. */
static const thief_schedule RESHAPE = {.least_temperature = 0.5,
                                       .most_temperature = 1.5,
                                       .last_temperature = 0.04,
                                       .stages = 10,
                                       .effort_per_stop = 30,
                                       .usual_span = 500,
                                       .repacked_span = 5};
/* Its child must keep most of what it has inherited. */
static const thief_schedule MEND = {.least_temperature = 0.12,
                                    .most_temperature = 0.55,
                                    .last_temperature = 0.04,
                                    .stages = 5,
                                    .effort_per_stop = 30,
                                    .usual_span = 500,
                                    .repacked_span = 5};
/* A few heavy items can be worth a route that is far from any short one. */
static const thief_schedule UPSET = {.least_temperature = 0.7,
                                     .most_temperature = 4,
                                     .last_temperature = 0.05,
                                     .stages = 10,
                                     .effort = 5000,
                                     .usual_span = 500,
                                     .repacked_span = 5};

/* On a few stops, the prices are a poor guide to the packing, so it is made exact often. */
static const thief_schedule EXPLORE = {.least_temperature = 0.3,
                                       .most_temperature = 3,
                                       .last_temperature = 0.05,
                                       .stages = 20,
                                       .effort = 1000,
                                       .usual_span = 60,
                                       .repacked_span = 8};

static const double START_KICKS_PER_STOP = 0.3;
static const double CHILD_LENGTH = 0.3; /* of a start's annealing */
static const double SHARE_FOR_POLISH = 0.1;

/* With windows, short routes are given up once one trails the best by this share of its profit. */
static const double FAR_BEHIND = 0.3;

typedef enum start_kind {
    SHORT,
    BY_CLOSING,
    BY_BLEND,
    BY_TSPTW,
    START_KINDS,
} start_kind;

typedef struct search {
    thief_annealer annealer;
    individual individual;
    bool short_tours_fail;
} search;

/* These two set the solution to the start with this number, and return the schedule that suits it.
 */
static const thief_schedule *start_without_windows(thief_annealer *annealer, int number) {
    int size = annealer->solution.model->size;
    if (size <= THIEF_SMALL_SIZE && number % START_KINDS != SHORT) {
        start_at_random(annealer);
        return &EXPLORE;
    }
    start_short(annealer, (int)(size * START_KICKS_PER_STOP));
    return number >= START_KINDS && number % 2 == 0 ? &UPSET : &POLISH;
}

static const thief_schedule *start_with_windows(search *search, int number) {
    enum {
        SHORTEST_SPAN = 3,
        LONGEST_SPAN = 60
    };
    thief_annealer *annealer = &search->annealer;
    random_source *random = &annealer->solution.run->random;
    switch (search->short_tours_fail ? 1 + number % (START_KINDS - 1) : number % START_KINDS) {
    case SHORT:
        return start_without_windows(annealer, 0);
    case BY_CLOSING:
        start_by_windows(annealer, 1, 0);
        break;
    case BY_BLEND:
        start_by_windows(annealer, random_fraction(random),
                         (int)random_magnitude(random, SHORTEST_SPAN, LONGEST_SPAN));
        break;
    default:
        start_on_time(annealer);
    }
    return &RESHAPE;
}

static void try_start(search *search, int number) {
    thief_annealer *annealer = &search->annealer;
    individual *individual = &search->individual;
    const thief_model *model = annealer->solution.model;
    const thief_fitness *found = &individual->snapshot.fitness;
    const thief_fitness *best = &annealer->best.fitness;
    individual->schedule = model->has_windows ? start_with_windows(search, number)
                                              : start_without_windows(annealer, number);
    thief_solution_save(&annealer->solution, &individual->snapshot);
    thief_repack_and_save(annealer, &individual->snapshot);
    search->short_tours_fail |=
        individual->schedule == &POLISH &&
        fitness_beats(*best, *found, FAR_BEHIND * annealer->solution.profit);
    bool is_hopeless =
        best->lateness == 0 && found->lateness > model->size * model->mean_step / model->max_speed;
    if (!is_hopeless)
        thief_anneal(annealer, individual->schedule, 1, &individual->snapshot);
}

static void try_child(search *search) {
    individual *child = &search->individual;
    start_by_crossing(&search->annealer, child->snapshot.stops);
    thief_solution_save(&search->annealer.solution, &child->snapshot);
    child->schedule = child->schedule == &RESHAPE ? &MEND
                      : child->schedule == &UPSET ? &POLISH
                                                  : child->schedule;
    thief_anneal(&search->annealer, child->schedule, CHILD_LENGTH, &child->snapshot);
}

static void polish_best(thief_annealer *annealer, double length, thief_snapshot *scratch) {
    if (run_catch_up(annealer->solution.run))
        thief_solution_adopt_best(&annealer->solution);
    else
        thief_solution_load(&annealer->solution, &annealer->best);
    pack_exactly(&annealer->packer, &annealer->solution, FINAL_LABELS, -INFINITY);
    thief_repack_and_save(annealer, scratch);
    thief_anneal(annealer, &POLISH, length, scratch);
}

static void evolve(search *search) {
    thief_annealer *annealer = &search->annealer;
    individual *individual = &search->individual;
    run *run = annealer->solution.run;
    uint64_t size = (uint64_t)annealer->solution.model->size;
    uint64_t patience = size <= RUN_FEW_STOPS ? PATIENCE_FOR_FEW : PATIENCE_PER_STOP * size;
    uint64_t polishing = 0;
    int highest = 0;
    while (!run_stopped(run) && !run_has_converged(run, patience)) {
        task task = thief_population_next(&annealer->solution, individual);
        if (task.kind == TASK_START)
            try_start(search, task.start);
        else if (task.kind == TASK_CHILD)
            try_child(search);
        else
            thief_anneal(annealer, individual->schedule, 1 << individual->rung,
                         &individual->snapshot);
        thief_population_enter(&annealer->solution, individual);
        highest = max_int(highest, individual->rung);
        uint64_t before = run->evaluations;
        if (highest >= RUNG_FOR_POLISH && (double)polishing < SHARE_FOR_POLISH * (double)before &&
            !run_stopped(run))
            polish_best(annealer, 1 << highest, &individual->snapshot);
        polishing += run->evaluations - before;
    }
}

/* A plan to go on from, or else one that is as quick to make as it is likely to be on time. */
static void begin(thief_annealer *annealer, thief_snapshot *scratch) {
    thief_solution *solution = &annealer->solution;
    if (solution->run->options->start_from)
        thief_solution_adopt(solution, solution->run->options->start_from);
    else if (solution->model->has_windows)
        start_by_windows(annealer, 1, 0);
    else
        start_short(annealer, 0);
    if (solution->model->rent == 0)
        thief_bound_by_knapsack(annealer);
    thief_repack_and_save(annealer, scratch);
    if (solution->run->options->start_from || solution->model->has_windows)
        thief_anneal(annealer, &POLISH, 1, scratch);
}

bool thief_search(run *run) {
    thief_model model;
    search search = {0};
    if (!thief_model_init(&model, run) || !thief_model_relate(&model, run) ||
        !thief_annealer_init(&search.annealer, &model, run))
        return !run->memory.failed;
    if (model.size <= THIEF_MOST_ENUMERATED) {
        thief_enumerate(&search.annealer);
        run_stop(run, WF_STOP_CONVERGED);
        return true;
    }
    if (!thief_snapshot_init(&search.individual.snapshot, &model, &run->memory) ||
        !thief_population_init(&model, run))
        return false;
    begin(&search.annealer, &search.individual.snapshot);
    evolve(&search);
    return !run->memory.failed;
}
