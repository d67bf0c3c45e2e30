#include "orienteering/solution.h"

#include "common/problem.h"
#include "common/self_check.h"

#include <limits.h>
#include <string.h>

/* No number of omissions is as bad as a late route. */
enum {
    VIOLATIONS_OF_LATENESS = WF_MAX_STOPS + WF_MAX_BREAKS + 1
};

static int most_steps(const op_model *model) {
    return model->stop_count + model->tour_count * (WF_MAX_BREAKS_PER_TOUR + 2);
}

bool op_snapshot_init(op_snapshot *snapshot, const op_model *model, arena *memory) {
    *snapshot =
        (struct op_snapshot){arena_array(memory, int, most_steps(model)), {.violations = INT_MAX}};
    return snapshot->nodes != NULL;
}

void op_snapshot_copy(op_snapshot *to, const op_snapshot *from, const op_model *model) {
    memcpy(to->nodes, from->nodes, (size_t)most_steps(model) * sizeof *to->nodes);
    to->fitness = from->fitness;
}

bool op_solution_init(op_solution *solution, const op_model *model, run *run) {
    arena *memory = &run->memory;
    const wf_problem *problem = model->problem;
    *solution = (struct op_solution){
        model,
        run,
        .routes = arena_array(memory, route, model->tour_count),
        .kept = arena_array(memory, route, model->tour_count),
        .tour_of = arena_array(memory, int, model->places),
        .in_category = arena_array(memory, int,
                                   model->tour_count * problem->orienteering.category_limit_count),
        .activities = arena_array(memory, activity, most_steps(model) + WF_MAX_BREAKS_PER_TOUR),
        .listed = arena_array(memory, int, most_steps(model)),
        .starts = arena_array(memory, double, most_steps(model)),
    };
    for (int tour = 0; !memory->failed && tour < model->tour_count; tour++)
        if (route_init(&solution->routes[tour], model, tour, memory))
            route_init(&solution->kept[tour], model, tour, memory);
    for (int stop = 0; !memory->failed && stop < problem->stop_count; stop++) {
        solution->tour_of[stop] = -1;
        solution->required_left += problem->stops[stop].required && model->first_node[stop] >= 0;
    }
    return !memory->failed;
}

/* NULL if the stop's category has no limit. */
static int *category_count(const op_solution *solution, int tour, int stop) {
    const wf_problem *problem = solution->model->problem;
    int category = problem->stops[stop].category;
    int limited = problem->orienteering.category_limit_count;
    return category > 0 && category <= limited
               ? &solution->in_category[tour * limited + category - 1]
               : NULL;
}

/* `sign` is 1 for a visit that comes, and -1 for one that goes. */
static inline void count_visit(op_solution *solution, int tour, int stop, int sign) {
    const wf_stop *fields = &solution->model->problem->stops[stop];
    solution->tour_of[stop] = sign > 0 ? tour : -1;
    solution->required_left -= sign * fields->required;
    if (!solution->model->has_limits)
        return;
    solution->spent += sign * fields->price;
    int *count = category_count(solution, tour, stop);
    if (count)
        *count += sign;
}

static void count_steps(op_solution *solution, int tour, int first, int end, int sign) {
    const step *steps = solution->routes[tour].steps;
    for (int at = first; at < end; at++)
        if (steps[at].node < solution->model->visit_count)
            count_visit(solution, tour, steps[at].place, sign);
}

static void count_route(op_solution *solution, int tour, int sign) {
    count_steps(solution, tour, 1, solution->routes[tour].count - 1, sign);
}

static route *touch(op_solution *solution, int tour) {
    if (!(solution->touched >> tour & 1))
        route_copy(&solution->kept[tour], &solution->routes[tour], solution->model->has_stays);
    solution->touched |= UINT64_C(1) << tour;
    return &solution->routes[tour];
}

route *op_solution_release(op_solution *solution, int tour) {
    count_route(solution, tour, -1);
    return touch(solution, tour);
}

void op_solution_rebuild(op_solution *solution, int tour) {
    route_rebuild(&solution->routes[tour], solution->model);
    count_route(solution, tour, 1);
    solution->run->evaluations += (uint64_t)solution->routes[tour].count;
}

/* The running totals may have had forbidden arcs added and taken away. */
static void check_totals(const route *route, const op_model *model) {
    check_prediction(route->score, route_recount(route, model).score, model->total_score);
    check_prediction(route->travel, route_recount(route, model).travel,
                     route->count * model->forbidden);
}

/* Every insertion is chosen by its gap: by its detour, and by whether it fits. */
static void insert_checked(route *route, const op_model *model, int after, int index) {
    const node *node = &model->nodes[index];
    gap gap = gap_after(route, model, after);
    double travel = route->travel + detour_in(&gap, model, node->stop);
    bool fits = !route->is_late && overrun_in(&gap, model, node) <= model->tolerance;
    route_insert(route, model, after, index);
    check_prediction(travel, route_recount(route, model).travel, route->count * model->forbidden);
    if (fits)
        check_prediction(0, excess(route_recount(route, model).overrun, 2 * model->tolerance),
                         model->horizon);
}

void op_solution_insert(op_solution *solution, int tour, int after, int node) {
    route *route = touch(solution, tour);
    if (SELF_CHECKS && node < solution->model->visit_count)
        insert_checked(route, solution->model, after, node);
    else
        route_insert(route, solution->model, after, node);
    check_totals(route, solution->model);
    if (node < solution->model->visit_count)
        count_visit(solution, tour, solution->model->nodes[node].stop, 1);
    solution->run->evaluations += (uint64_t)solution->routes[tour].count / 4;
}

void op_solution_remove(op_solution *solution, int tour, int first, int count) {
    route *route = touch(solution, tour);
    count_steps(solution, tour, first, first + count, -1);
    route_remove(route, solution->model, first, count);
    check_totals(route, solution->model);
    solution->run->evaluations += (uint64_t)route->count / 2;
}

void op_solution_reverse(op_solution *solution, int tour, int first, int last) {
    step *steps = op_solution_release(solution, tour)->steps;
    for (; first < last; first++, last--) {
        int node = steps[first].node;
        steps[first].node = steps[last].node;
        steps[last].node = node;
    }
    op_solution_rebuild(solution, tour);
}

void op_solution_clear(op_solution *solution) {
    for (int tour = 0; tour < solution->model->tour_count; tour++)
        op_solution_remove(solution, tour, 1, solution->routes[tour].count - 2);
    solution->spent = 0;
}

void op_solution_keep(op_solution *solution) {
    solution->touched = 0;
    if (!solution->model->problem->orienteering.has_budget)
        return;
    /* Afresh, or rounding would pile up until an exact fit was refused. */
    solution->spent = 0;
    for (const route *route = solution->routes;
         route < solution->routes + solution->model->tour_count; route++)
        for (int at = 1; at < route->count - 1; at++)
            if (route->steps[at].node < solution->model->visit_count)
                solution->spent += solution->model->problem->stops[route->steps[at].place].price;
}

void op_solution_undo(op_solution *solution) {
    for (uint64_t left = solution->touched; left; left &= left - 1)
        count_route(solution, __builtin_ctzll(left), -1);
    for (uint64_t left = solution->touched; left; left &= left - 1) {
        int tour = __builtin_ctzll(left);
        route edited = solution->routes[tour];
        solution->routes[tour] = solution->kept[tour];
        solution->kept[tour] = edited;
        count_route(solution, tour, 1);
    }
    op_solution_keep(solution);
}

bool op_solution_admits(const op_solution *solution, int tour, int stop) {
    const wf_problem *problem = solution->model->problem;
    if (solution->tour_of[stop] >= 0 || !solution->model->has_limits)
        return solution->tour_of[stop] < 0;
    const wf_stop *fields = &problem->stops[stop];
    const int *count = category_count(solution, tour, stop);
    return (fields->price == 0 || within_budget(problem, solution->spent + fields->price)) &&
           (!count || *count < category_limit(problem, fields->category));
}

int op_solution_find_excess(const op_solution *solution, int tour) {
    const wf_problem *problem = solution->model->problem;
    const route *route = &solution->routes[tour];
    int visits = solution->model->has_limits ? route->count - 2 : 0;
    int offset = visits > 0 ? random_below(&solution->run->random, visits) : 0;
    for (int turn = 0; turn < visits; turn++) {
        int at = 1 + (turn + offset) % visits;
        int stop = solution->model->nodes[route->steps[at].node].stop;
        const int *count = stop == OP_NO_STOP ? NULL : category_count(solution, tour, stop);
        if ((count && *count > category_limit(problem, problem->stops[stop].category)) ||
            (stop != OP_NO_STOP && problem->stops[stop].price > 0 &&
             !within_budget(problem, solution->spent)))
            return at;
    }
    return 0;
}

double op_solution_recount_stays(op_solution *solution, int tour) {
    const route *route = &solution->routes[tour];
    int count = route_activities(route, solution->model, 0, -1, solution->activities);
    return stays_schedule(solution->activities, count, route->steps[0].departure);
}

void op_solution_schedule(op_solution *solution, int tour) {
    route *route = &solution->routes[tour];
    if (!solution->model->has_stays || route->is_timed)
        return;
    double gain = op_solution_recount_stays(solution, tour);
    route_take_schedule(route, solution->activities, route->is_late ? 0 : gain);
    solution->run->evaluations += 4 * (uint64_t)(route->count - 1);
}

op_fitness op_solution_fitness(op_solution *solution) {
    op_fitness total = {solution->required_left};
    for (int tour = 0; tour < solution->model->tour_count; tour++) {
        const route *route = &solution->routes[tour];
        op_solution_schedule(solution, tour);
        total.score += route->score + route->stay_gain;
        total.travel += route->travel;
        total.violations += route->is_late * VIOLATIONS_OF_LATENESS;
        if (solution->model->has_limits)
            total.violations += solution->model->data->tours[tour].break_count -
                                __builtin_popcount(route->breaks_taken);
    }
    return total;
}

bool op_fitness_beats(op_fitness a, op_fitness b) {
    if (a.violations != b.violations)
        return a.violations < b.violations;
    if (fabs(a.score - b.score) > rounding_noise(a.score))
        return a.score > b.score;
    return a.travel < b.travel - drift_noise(a.travel);
}

void op_solution_save(op_solution *solution, op_snapshot *snapshot) {
    int *next = snapshot->nodes;
    for (const route *route = solution->routes;
         route < solution->routes + solution->model->tour_count; route++)
        for (int at = 0; at < route->count; at++)
            *next++ = route->steps[at].node;
    snapshot->fitness = op_solution_fitness(solution);
}

void op_solution_load(op_solution *solution, const op_snapshot *snapshot) {
    const int *next = snapshot->nodes;
    for (int tour = 0; tour < solution->model->tour_count; tour++)
        op_solution_release(solution, tour)->count = 0;
    for (int tour = 0; tour < solution->model->tour_count; tour++) {
        route *route = &solution->routes[tour];
        do
            route->steps[route->count++].node = *next;
        while (*next++ != end_node(solution->model, tour));
        op_solution_rebuild(solution, tour);
    }
    op_solution_keep(solution);
}
