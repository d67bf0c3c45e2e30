/* The `auto` search. Good plans differ in whole regions, which one long annealing settles early and
 * for ever. So there is a population of briefly annealed solutions, whose children take a stretch
 * of one parent into another and are annealed in turn. When it stagnates it starts again, with more
 * effort. Small problems also get an exact search, with a budget that grows. */
#include "orienteering/algorithms.h"

#include "orienteering/exact/bound.h"
#include "orienteering/exact/subsets.h"
#include "orienteering/heuristic/annealing.h"
#include "orienteering/heuristic/population.h"
#include "orienteering/heuristic/ruin.h"
#include "orienteering/settings.h"

typedef struct search {
    run *run;
    op_model model;
    op_solution solution;
    recreator recreator;
    population population;
    op_snapshot best, child;
    double enough; /* a score that meets the bound */
    bool is_solved;
    uint64_t exact_budget, next_exact;
    conflict conflict;
} search;

static void anneal(search *search, op_schedule schedule, op_snapshot *found) {
    op_anneal(&search->recreator, schedule, found, &search->best, search->enough);
}

static void polish(search *search) {
    op_solution_load(&search->solution, &search->best);
    op_anneal(&search->recreator, POLISH_SCHEDULE, &search->child, &search->best, INFINITY);
}

/* A solution's score is a running total, so a proof goes by the evaluator's figure. */
static bool best_reaches(const search *search, double bound) {
    const wf_solution *best = search->run->best;
    double error = search->model.has_stays ? function_error(bound) : rounding_error(bound);
    return best && best->feasible && best->objective >= bound - error;
}

static void try_exact(search *search) {
    run *run = search->run;
    uint64_t before = run->evaluations;
    if (before < search->next_exact)
        return;
    exact_outcome outcome =
        exact_solve(&search->model, run, search->exact_budget, &search->child, &search->conflict);
    run_count_as_proof(run, before);
    search->next_exact =
        outcome == EXACT_GAVE_UP ? run->evaluations + search->exact_budget : UINT64_MAX;
    search->exact_budget *= EXACT_BUDGET_GROWTH;
    if (outcome == EXACT_SOLVED) {
        double optimum = search->child.fitness.score + search->model.end_score;
        op_solution_load(&search->solution, &search->child);
        op_solution_save(&search->solution, &search->best);
        op_solution_offer(&search->solution);
        run_bound(run, optimum);
        search->is_solved = search->conflict.is_proved || best_reaches(search, optimum);
    }
}

static bool goes_on(search *search) {
    run *run = search->run;
    op_fitness best = search->best.fitness;
    if (!search->is_solved)
        try_exact(search); /* even at the bound, as it also finds the least travel */
    if (!search->is_solved && best.violations == 0 && best.score >= search->enough) {
        polish(search);
        search->is_solved = search->conflict.is_proved || best_reaches(search, run->bound);
        search->enough = INFINITY;
    }
    uint64_t patience = (uint64_t)(search->model.stop_count + 1) * PATIENCE_PER_STOP;
    bool has_tried =
        run_fruitless_evaluations(run) > patience / HOPELESS_HASTE || search->model.stop_count == 0;
    if (search->model.stop_count > 0 && search->model.stop_count <= RUN_FEW_STOPS)
        patience = PATIENCE_FOR_FEW;
    return !search->is_solved && !run_stopped(run) && !run_has_converged(run, patience) &&
           !(search->conflict.is_proved && has_tried);
}

/* Filling empty routes leads to the same regions every time, so each begins with a random stop. */
static void start_at_random(search *search) {
    const op_model *model = &search->model;
    random_source *random = &search->run->random;
    op_solution_clear(&search->solution);
    for (int tour = 0; tour < model->tour_count && model->visit_count > 0; tour++) {
        int node = random_below(random, model->visit_count);
        if (op_solution_admits(&search->solution, tour, model->nodes[node].stop))
            force_into(&search->solution, tour, -1, node);
        remove_until_feasible(&search->solution, tour, 1, 1);
    }
}

static void run_task(search *search) {
    task task = population_next(&search->population);
    op_schedule schedule = task.kind == TASK_CHILD ? CHILD_SCHEDULE : START_SCHEDULE;
    if (task.kind == TASK_CHILD)
        schedule.iterations_per_stop *= lesser(MOST_EFFORT, pow(EFFORT_GROWTH, task.generation));
    else if (task.kind == TASK_BEST_START)
        op_solution_load(&search->solution, &search->best); /* which may be the user's own plan */
    else if (task.kind == TASK_RANDOM_START)
        start_at_random(search);
    if (task.kind == TASK_POLISH)
        polish(search);
    else
        anneal(search, schedule, &search->child);
    population_admit(&search->population, task, &search->child, &search->best);
    run_catch_up(search->run);
}

/* How long the tours take to earn a unit of score sets the price of travel. */
static void measure_time_per_score(search *search) {
    double available = 0;
    double busy = 0;
    for (const route *route = search->solution.routes;
         route < search->solution.routes + search->model.tour_count; route++) {
        available += route->steps[route->count - 1].close - route->steps[0].open;
        for (int at = 0; at < route->count; at++)
            busy += route->steps[at].service + (route->is_late ? 0 : route->steps[at].leg);
    }
    double time = busy > 0 ? lesser(available, MOST_IDLENESS * busy) : available;
    double score =
        busy > 0 ? op_solution_fitness(&search->solution).score : search->model.total_score;
    search->recreator.time_per_score =
        greater(time, search->model.tolerance) / greater(score, search->model.mean_score);
}

/* False if memory ran out or the run stopped. */
static bool set_up(search *search, run *run) {
    op_model *model = &search->model;
    if (!op_model_init(model, run) || !op_model_find_neighbours(model, run) ||
        !op_solution_init(&search->solution, model, run) ||
        !recreator_init(&search->recreator, &search->solution) ||
        !population_init(&search->population, &search->solution) ||
        !op_snapshot_init(&search->best, model, &run->memory) ||
        !op_snapshot_init(&search->child, model, &run->memory))
        return false;
    double bound = op_model_bound(model, run);
    run_bound(run, bound);
    search->enough = bound - rounding_noise(bound) - model->end_score;
    search->exact_budget = FIRST_EXACT_BUDGET;
    search->next_exact = model->stop_count <= EXACT_MOST_STOPS ? 0 : UINT64_MAX;
    op_solution_adopt(&search->solution);
    return !run->memory.failed;
}

/* Required stops that no plan can have. The model, and so the search, goes on without them. */
static bool note_excluded(search *search, run *run) {
    const op_data *data = run->preprocessed;
    conflict *conflict = &search->conflict;
    conflict->stops = arena_array(&run->memory, int, run->problem->stop_count);
    for (int stop = 0; conflict->stops && stop < run->problem->stop_count; stop++)
        if (run->problem->stops[stop].required && !data->is_end[stop] &&
            data->exclusion[stop] != WF_SKIP_CROWDED_OUT)
            conflict->stops[conflict->count++] = stop;
    conflict->is_proved = conflict->count > 0;
    return conflict->stops != NULL;
}

bool orienteering_search(run *run) {
    search search = {run};
    if (!note_excluded(&search, run) || !set_up(&search, run))
        return !run->memory.failed;
    measure_time_per_score(&search);
    anneal(&search, (op_schedule){FIRST_SCHEDULE.hot, FIRST_SCHEDULE.cold, 0}, &search.child);
    measure_time_per_score(&search);
    anneal(&search, FIRST_SCHEDULE, &search.child);

    while (goes_on(&search))
        run_task(&search);
    if (search.conflict.is_proved && run->stop_reason != WF_STOP_CANCELLED)
        run_prove_infeasible(run, WF_CAUSE_REQUIRED, search.conflict.stops, search.conflict.count);
    else if (search.is_solved && run->best && run->best->feasible)
        run_prove_optimal(run);
    return true;
}

/* The table of travel, the scan's two, and the exact search's subsets for each tour. */
size_t orienteering_search_memory(const wf_problem *problem) {
    enum {
        BYTES_PER_SLOT = 500,
        BYTES_PER_STOP_AND_TOUR = 400,
        EXACT_BYTES = 8 << 20,
        EXACT_BYTES_PER_TOUR = 3 << 20
    };
    size_t places = (size_t)problem->stop_count + 1;
    size_t tours = (size_t)orienteering_tour_count(problem);
    size_t slots = SCAN_BLOCK;
    for (int stop = 0; stop < problem->stop_count; stop++)
        slots += (size_t)list_slots(problem, stop, 0, NULL);
    size_t scanned = slots * places < SCAN_MOST_TABULATED ? slots * places : SCAN_MOST_TABULATED;
    return places * places * sizeof(double) + 2 * scanned * sizeof(float) + slots * BYTES_PER_SLOT +
           places * tours * BYTES_PER_STOP_AND_TOUR + EXACT_BYTES + tours * EXACT_BYTES_PER_TOUR;
}
