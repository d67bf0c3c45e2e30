/* `auto`. Which way round the route goes, and where it ends, decide more than annealing can change.
 * So many starts, and children of the best, are annealed briefly, and the best of them
 * go on for twice as long. */
#include "thief/algorithms.h"

#include "common/problem.h"
#include "thief/exact/proofs.h"
#include "thief/heuristic/construction.h"
#include "thief/heuristic/on_time.h"
#include "thief/heuristic/population.h"
#include "thief/heuristic/short_routes.h"
#include "thief/settings.h"

typedef enum start_kind {
    SHORT,
    BY_CLOSING,
    BY_BLEND,
    ON_TIME,
    START_KINDS,
} start_kind;

typedef struct search {
    thief_annealer annealer;
    individual individual;
    short_routes short_routes;
    bool has_few_windows, short_tours_fail;
    thief_fitness best_start, best_evolved_start; /* after their annealing */
} search;

/* These two set the solution to the start with this number, and return the schedule that suits it.
 */
static const thief_schedule *start_without_windows(search *search, int number) {
    thief_annealer *annealer = &search->annealer;
    int size = annealer->solution.model->size;
    if (size <= THIEF_SMALL_SIZE && number % START_KINDS != SHORT) {
        start_at_random(annealer);
        return &EXPLORE;
    }
    if (size > THIEF_SMALL_SIZE && !annealer->solution.model->has_windows &&
        random_chance(&annealer->solution.run->random, SHARE_OF_EVOLVED_STARTS)) {
        evolve_route(&search->short_routes, annealer);
        pack_better_direction(&annealer->solution);
    } else {
        start_short(annealer, (int)(size * START_KICKS_PER_STOP));
    }
    return number >= START_KINDS && number % 2 == 0 ? &UPSET : &POLISH;
}

static const thief_schedule *start_with_windows(search *search, int number) {
    thief_annealer *annealer = &search->annealer;
    random_source *random = &annealer->solution.run->random;
    switch (search->short_tours_fail ? 1 + number % (START_KINDS - 1) : number % START_KINDS) {
    case SHORT:
        return start_without_windows(search, 0);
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

/* With few windows, either kind of start may be far the better. */
static bool chooses_evolved_start(search *search, int number) {
    if (!search->has_few_windows || number < FIRST_STARTS)
        return search->has_few_windows && number != ON_TIME;
    bool leads = !fitness_beats(search->best_start, search->best_evolved_start, 0);
    return random_chance(&search->annealer.solution.run->random, SHARE_FOR_LEADING_STARTS) == leads;
}

static const thief_schedule *start(search *search, int number, bool is_evolved) {
    thief_annealer *annealer = &search->annealer;
    if (!is_evolved)
        return annealer->solution.model->has_windows ? start_with_windows(search, number)
                                                     : start_without_windows(search, number);
    evolve_route(&search->short_routes, annealer);
    pack_by_price(&annealer->solution);
    return &POLISH;
}

static void try_start(search *search, int number) {
    thief_annealer *annealer = &search->annealer;
    individual *individual = &search->individual;
    const thief_model *model = annealer->solution.model;
    const thief_fitness *found = &individual->snapshot.fitness;
    const thief_fitness *best = &annealer->best.fitness;
    bool is_evolved = chooses_evolved_start(search, number);
    individual->schedule = start(search, number, is_evolved);
    thief_solution_save(&annealer->solution, &individual->snapshot);
    thief_repack_and_save(annealer, &individual->snapshot);
    search->short_tours_fail |=
        individual->schedule == &POLISH && !is_evolved &&
        fitness_beats(*best, *found, FAR_BEHIND * annealer->solution.profit);
    bool is_hopeless = best->lateness == 0 &&
                       found->lateness > model->size * model->graph.mean_step / model->max_speed;
    if (!is_hopeless)
        thief_anneal(annealer, individual->schedule, 1, &individual->snapshot);
    thief_fitness *record = is_evolved ? &search->best_evolved_start : &search->best_start;
    *record = fitness_beats(*found, *record, 0) ? *found : *record;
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
    if (solution->model->rent == 0 || solution->run->options->gap > 0)
        thief_bound_by_knapsack(solution->model, &annealer->packer, solution->run);
    thief_repack_and_save(annealer, scratch);
    if (solution->run->options->start_from || solution->model->has_windows)
        thief_anneal(annealer, &POLISH, 1, scratch);
}

static void enumerate(thief_annealer *annealer) {
    run *run = annealer->solution.run;
    bool is_exact = thief_enumerate(&annealer->solution, &annealer->packer, &annealer->best);
    if (is_exact && run_has_feasible(run))
        run_prove_optimal(run);
    if (run_stopped(run) || run_has_feasible(run))
        return;
    start_on_time(annealer); /* for its account of the conflict, which names fewer stops */
    if (!run_stopped(run) && annealer->best.fitness.lateness > 0)
        run_prove_infeasible(run, WF_CAUSE_WINDOWS, annealer->best.stops + 1,
                             run->problem->stop_count - 1);
}

size_t thief_search_memory(const wf_problem *problem) {
    const size_t bytes_per_stop = 1300;
    const size_t bytes_per_item = 250;
    return packer_memory() + tsp_evolution_memory(problem) + tsp_graph_memory(problem) +
           (size_t)problem->stop_count * bytes_per_stop +
           (size_t)problem->thief.item_count * bytes_per_item +
           (has_binding_windows(problem) ? on_time_memory(problem) : 0);
}

bool thief_search(run *run) {
    thief_model model;
    search search = {.best_start.value = -INFINITY, .best_evolved_start.value = -INFINITY};
    if (!thief_model_init(&model, run) || !tsp_graph_find_neighbours(&model.graph, run) ||
        !thief_annealer_init(&search.annealer, &model, run))
        return !run->memory.failed;
    if (model.size <= THIEF_MOST_ENUMERATED) {
        enumerate(&search.annealer);
        return true;
    }
    if (!thief_snapshot_init(&search.individual.snapshot, &model, &run->memory) ||
        !thief_population_init(&model, run))
        return false;
    search.has_few_windows =
        model.has_windows && model.size > THIEF_SMALL_SIZE &&
        hold_of_windows(run->problem, only_window(run->problem->stops).open) != NARROW_WINDOWS;
    begin(&search.annealer, &search.individual.snapshot);
    evolve(&search);
    return !run->memory.failed;
}
