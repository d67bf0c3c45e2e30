/* The `auto` search. Good plans differ in whole regions, which one long annealing settles early and
 * for ever. So there is a population of briefly annealed solutions, whose children mix two parents
 * and are annealed in turn. When it stagnates it starts again, with more effort. Small problems
 * also get an exact search, with a budget that grows.
 *
 * In an itinerary or a revision, each solution that reaches the best score goes through a second
 * stage, and the search goes on for that one's sake when the score is settled. */
#include "orienteering/algorithms.h"

#include "common/solution.h"
#include "orienteering/exact/bound.h"
#include "orienteering/heuristic/first_plan.h"
#include "orienteering/heuristic/tasks.h"
#include "orienteering/settings.h"

/* A solution's score is a running total, so a proof goes by the evaluator's figure. */
static bool best_reaches(const search *search, double bound) {
    const wf_solution *best = search->run->best;
    if (!best || !best->feasible)
        return false;
    double size = fabs(bound) + search->model.problem->orienteering.travel_cost * best->travel;
    return best->objective >=
           bound - (search->model.has_stays ? function_error(size) : rounding_error(size));
}

static void settle(search *search) {
    search->is_settled = true;
    search->enough = search->best.fitness.score - rounding_noise(search->best.fitness.score);
    if (best_reaches(search, search->run->bound) && !search->conflict.is_proved)
        run_prove_objective(search->run);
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
    if (outcome != EXACT_SOLVED)
        return;
    /* With a cost of change, the plan that is chosen need not have the best objective. */
    bool is_steered = search->model.data->change_cost > 0;
    double optimum = search->child.fitness.score + search->model.data->end_score;
    op_solution_load(&search->solution, &search->child);
    op_solution_save(&search->solution, &search->child);
    if (op_score_order(search->child.fitness, search->best.fitness) != 0 ||
        op_fitness_beats(search->child.fitness, search->best.fitness))
        op_snapshot_copy(&search->best, &search->child, &search->model);
    op_solution_offer(&search->solution);
    if (!is_steered)
        run_bound(run, optimum);
    if (search->conflict.is_proved || is_steered || best_reaches(search, optimum))
        settle(search);
}

static void try_to_settle(search *search) {
    op_fitness best = search->best.fitness;
    try_exact(search); /* even at the bound, as it also finds the least travel */
    if (search->is_settled || best.violations > 0 || best.score < search->enough)
        return;
    if (!search->model.has_tie_breaks)
        search_polish(search);
    search->enough = INFINITY;
    if (search->conflict.is_proved || best_reaches(search, search->run->bound))
        settle(search);
}

/* Whatever the limits. */
static bool refining_has_converged(const search *search) {
    const run *run = search->run;
    uint64_t size = run->best ? (uint64_t)solution_standing(run->best)->visit_count : 0;
    uint64_t fruitless = run_fruitless_evaluations(run);
    uint64_t patience = size >= MANY_VISITS ? REFINING_PATIENCE_FOR_MANY : REFINING_PATIENCE;
    return fruitless >= size * size * patience && fruitless >= search->refining / 2;
}

static bool goes_on(search *search) {
    run *run = search->run;
    const op_model *model = &search->model;
    if (!search->is_settled)
        try_to_settle(search);
    if (search->is_settled)
        return model->has_tie_breaks && model->stop_count > 0 && !run_stopped(run) &&
               !refining_has_converged(search);
    uint64_t patience = (uint64_t)(model->stop_count + 1) * PATIENCE_PER_STOP;
    bool has_tried =
        run_fruitless_evaluations(run) > patience / HOPELESS_HASTE || model->stop_count == 0;
    if (model->stop_count > 0 && model->stop_count <= RUN_FEW_STOPS)
        patience = PATIENCE_FOR_FEW;
    return !run_stopped(run) && !run_has_converged(run, patience) &&
           !(search->conflict.is_proved && (has_tried || model->earlier_count > 0));
}

static void take_turn(search *search) {
    long_route *long_route = &search->long_route;
    if (long_route_is_due(long_route)) {
        tsp_evolution_advance(&long_route->evolution);
    } else if (long_route->has_news) {
        long_route->has_news = false;
        op_solution_clear(&search->solution);
        op_solution_adopt(&search->solution, &(wf_plan){&long_route->best, 1});
        search_anneal(search, POLISH_SCHEDULE);
    } else {
        search_do_task(search);
    }
}

/* How long the tours take to earn a unit of score sets the price of travel. A required stop
 * without one counts as a mean one. */
static void measure_time_per_score(search *search) {
    double available = 0;
    double busy = 0;
    for (const route *route = search->solution.routes;
         route < search->solution.routes + search->model.tour_count; route++) {
        available += lesser(route->steps[route->count - 1].close - route->steps[0].open,
                            search->model.data->tours[route->tour].max_duration);
        for (int at = 0; at < route->count; at++)
            busy += route->steps[at].service + (route->is_late ? 0 : route->steps[at].leg);
    }
    double time = busy > 0 ? lesser(available, MOST_IDLENESS * busy) : available;
    double score =
        busy > 0 ? op_solution_fitness(&search->solution).score : search->model.total_score;
    const wanted_stops *required = &search->recreator.steering.required;
    for (const int *stop = required->stops; stop < required->stops + required->count; stop++)
        score += search->model.best_score[*stop] > 0 ? 0 : search->model.mean_score;
    search->recreator.time_per_score =
        greater(time, search->model.tolerance) / greater(score, search->model.mean_score);
}

/* False if memory ran out or the run stopped. */
static bool set_up(search *search, run *run) {
    op_model *model = &search->model;
    if (!op_model_init(model, run) || !op_model_build_bridges(model, run) ||
        !op_model_find_neighbours(model, run) || !op_solution_init(&search->solution, model, run) ||
        !recreator_init(&search->recreator, &search->solution) ||
        !population_init(&search->population, &search->solution) ||
        !op_snapshot_init(&search->best, model, &run->memory) ||
        !op_snapshot_init(&search->given, model, &run->memory) ||
        !op_snapshot_init(&search->child, model, &run->memory))
        return false;
    methods_init(&search->methods, model, suits_moves(model));
    double bound = op_model_bound(model, run);
    run_bound(run, bound);
    search->enough = bound - rounding_noise(bound) - model->data->end_score;
    search->exact_budget = FIRST_EXACT_BUDGET;
    search->next_exact = model->stop_count <= EXACT_MOST_STOPS ? 0 : UINT64_MAX;
    op_solution_adopt(&search->solution, run->options->start_from);
    op_solution_save(&search->solution, &search->given);
    if (model->earlier_count > 0)
        search->recreator.usual_visits =
            solution_standing(run->parent->earlier_plans[0])->visit_count;
    return !run->memory.failed;
}

/* Whether the stop, or another of its group, is not excluded from every plan. */
static bool can_be_met(const op_data *data, int stop) {
    int group = data->problem->stops[stop].group;
    for (int other = 0; group && other < data->problem->stop_count; other++)
        if (data->problem->stops[other].group == group &&
            data->exclusion[other] == WF_SKIP_CROWDED_OUT)
            return true;
    return data->exclusion[stop] == WF_SKIP_CROWDED_OUT;
}

/* Required stops that no plan can have. The model, and so the search, goes on without them. */
static bool note_excluded(search *search, run *run) {
    const op_data *data = run->preprocessed;
    conflict *conflict = &search->conflict;
    conflict->stops = arena_array(&run->memory, int, run->problem->stop_count);
    for (int stop = 0; conflict->stops && stop < run->problem->stop_count; stop++)
        if (run->problem->stops[stop].required && data->is_required[stop] &&
            !can_be_met(data, stop))
            conflict->stops[conflict->count++] = stop;
    conflict->is_proved = conflict->count > 0;
    return conflict->stops != NULL;
}

bool orienteering_search(run *run) {
    search search = {run};
    offer_first_plan(run);
    if (!note_excluded(&search, run) || !long_route_begin(&search.long_route, run) ||
        !set_up(&search, run))
        return !run->memory.failed;
    measure_time_per_score(&search);
    search_anneal(&search, (op_schedule){FIRST_SCHEDULE.hot, FIRST_SCHEDULE.cold, 0});
    measure_time_per_score(&search);
    search_anneal(&search, FIRST_SCHEDULE);
    if (search.model.has_tie_breaks && search.model.stop_count > 0)
        search_refine(&search, FIRST_REFINING, &search.best);

    while (goes_on(&search))
        take_turn(&search);
    if (search.conflict.is_proved && run->stop_reason != WF_STOP_CANCELLED)
        run_prove_infeasible(run, WF_CAUSE_REQUIRED, search.conflict.stops, search.conflict.count);
    else if (run->parent->is_proved && run->stop_reason == WF_STOP_NONE)
        run_prove_optimal(run);
    return true;
}

/* The tables of travel and of bridges, the scan's two, and the exact search's subsets for each
 * tour. */
size_t orienteering_search_memory(const wf_problem *problem) {
    enum {
        BYTES_PER_SLOT = 1500,
        BYTES_PER_STOP_AND_TOUR = 400,
        EXACT_BYTES = 8 << 20,
        EXACT_BYTES_PER_TOUR = 3 << 20,
        EXACT_BYTES_FOR_CHAINS = 40 << 20
    };
    size_t places = (size_t)problem->stop_count + 1;
    size_t tours = (size_t)orienteering_tour_count(problem);
    size_t slots = SCAN_BLOCK;
    for (int stop = 0; stop < problem->stop_count; stop++)
        slots += (size_t)(list_slots(problem, stop, 0, NULL) + count_break_visits(problem, stop));
    size_t scanned = slots * places < SCAN_MOST_TABULATED ? slots * places : SCAN_MOST_TABULATED;
    bool has_chains = false;
    for (int tour = 0; tour < orienteering_tour_count(problem); tour++)
        has_chains |= orienteering_tour(problem, tour).continues;
    return long_route_memory(problem) + (has_chains ? EXACT_BYTES_FOR_CHAINS : 0) +
           places * places * (sizeof(double) + sizeof(bool)) + 2 * scanned * sizeof(float) +
           slots * BYTES_PER_SLOT + places * tours * BYTES_PER_STOP_AND_TOUR + EXACT_BYTES +
           tours * EXACT_BYTES_PER_TOUR;
}
