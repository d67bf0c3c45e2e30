/* What the search does for its population: starts, children, polishing and the second stage. */
#include "orienteering/heuristic/tasks.h"

#include "orienteering/heuristic/ruin.h"

void search_anneal(search *search, op_schedule schedule) {
    op_anneal(&search->recreator, schedule, &search->child, &search->best, search->enough);
}

static void anneal_by_moves(search *search, op_schedule schedule) {
    op_anneal_by_moves(&search->recreator, schedule, &search->child, &search->best, search->enough);
}

static op_schedule with_effort(op_schedule schedule, double effort) {
    schedule.iterations_per_stop *= effort;
    return schedule;
}

void search_refine(search *search, op_schedule schedule, const op_snapshot *from) {
    uint64_t before = search->run->evaluations;
    op_solution_load(&search->solution, from);
    op_refine(&search->recreator, schedule, &search->child, &search->best);
    search->refining += search->run->evaluations - before;
}

void search_polish(search *search) {
    uint64_t before = search->run->evaluations;
    op_solution_load(&search->solution, &search->best);
    op_anneal(&search->recreator, POLISH_SCHEDULE, &search->child, &search->best, INFINITY);
    search->polishing += search->run->evaluations - before;
}

/* Filling empty routes leads to the same regions every time, so each begins with a random stop. */
static void start_at_random(search *search) {
    const op_model *model = &search->model;
    random_source *random = &search->run->random;
    op_solution_clear(&search->solution);
    op_solution_choose_ends(&search->solution, true);
    for (int tour = 0; tour < model->tour_count && model->plain_count > 0; tour++) {
        int node = random_below(random, model->plain_count);
        if (op_solution_admits(&search->solution, tour, model->nodes[node].stop))
            force_into(&search->solution, tour, -1, node);
        remove_until_feasible(&search->solution, tour, 1, 1);
    }
}

static bool seeks_room(const search *search) {
    return search->best.fitness.violations > 0 || search->recreator.steering.insists;
}

static void make_start(search *search, task_kind kind) {
    if (kind == TASK_BEST_START)
        op_solution_load(&search->solution, &search->best); /* which may be the user's own plan */
    else if (search->model.data->previous_count > 0 && random_below(&search->run->random, 2))
        op_solution_load(&search->solution, &search->given);
    else
        start_at_random(search);
    if (seeks_room(search) && suits_moves(&search->model) && random_below(&search->run->random, 2))
        anneal_by_moves(search, START_MOVES);
    else
        search_anneal(search, START_SCHEDULE);
}

static void make_child(search *search, int method, double effort) {
    population *population = &search->population;
    focus *focus = &search->recreator.focus;
    cross_parents(population, method & BY_ASSEMBLY);
    if (method == BY_ASSEMBLY)
        thin_out_all(&search->solution);
    focus_on_seams(focus, &search->solution, &population->host, &population->donor);
    op_schedule schedule = with_effort(method & BY_MOVES ? CHILD_MOVES : CHILD_SCHEDULE, effort);
    if (focus->count > 0)
        schedule.hot *= random_magnitude(&search->run->random, 1, MOST_HEAT_IN_FOCUS);
    if (method & BY_MOVES)
        anneal_by_moves(search, schedule);
    else
        search_anneal(search, schedule);
    focus_on_all(focus, &search->model);
}

static void run_second_stage(search *search, double effort) {
    op_schedule schedule = with_effort(REFINING, effort);
    if (op_score_order(search->child.fitness, search->best.fitness) >= 0) {
        if (search->is_settled ||
            (double)search->refining < MOST_REFINING * (double)search->run->evaluations)
            search_refine(search, schedule, &search->child);
    } else if (search->is_settled) {
        search_refine(search, schedule, &search->best);
    }
}

/* Copies of a parent join the population too, but are no gain. */
static bool is_gain(const search *search) {
    op_fitness child = search->child.fitness;
    return op_score_order(child, search->population.host.fitness) > 0 &&
           op_score_order(child, search->population.donor.fitness) != 0;
}

void search_do_task(search *search) {
    run *run = search->run;
    steering *steering = &search->recreator.steering;
    task task = population_next(&search->population);
    if (task.kind == TASK_POLISH &&
        (double)search->polishing > MOST_POLISHING * (double)run->evaluations)
        return;
    double effort = lesser(MOST_EFFORT, pow(EFFORT_GROWTH, task.generation));
    uint64_t before = run->evaluations;
    set_insisting(steering, task.kind != TASK_POLISH &&
                                is_nearly_complete(steering, &search->best) &&
                                random_chance(&run->random, SHARE_INSISTING));
    int method = methods_choose(&search->methods, seeks_room(search), &run->random);
    if (task.kind == TASK_CHILD)
        make_child(search, method, effort);
    else if (task.kind == TASK_POLISH)
        search_polish(search);
    else
        make_start(search, task.kind);
    set_insisting(steering, false);
    uint64_t cost = run->evaluations - before;
    if (search->model.has_tie_breaks)
        run_second_stage(search, effort);
    bool has_joined = population_admit(&search->population, task, &search->child, &search->best);
    if (task.kind == TASK_CHILD)
        methods_record(&search->methods, method, has_joined && is_gain(search), cost);
    run_catch_up(run);
}
