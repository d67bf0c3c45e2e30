#include "orienteering/solution.h"

#include "common/problem.h"
#include "common/self_check.h"
#include "orienteering/ends.h"

#include <limits.h>
#include <string.h>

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
    memcpy(to->ends, from->ends, sizeof to->ends);
    to->fitness = from->fitness;
}

/* A group counts once. `in_group` is scratch here. */
static int count_required(op_solution *solution) {
    const op_model *model = solution->model;
    int count = 0;
    for (const int *stop = model->stops; stop < model->stops + model->stop_count; stop++) {
        int group = model->problem->stops[*stop].group;
        count += model->data->is_required[*stop] && !(group && solution->in_group[group]++);
    }
    memset(solution->in_group, 0, (size_t)model->places * sizeof *solution->in_group);
    return count;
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
        .in_group = arena_array(memory, int, model->places),
        .penalties.absence = arena_array(memory, double, model->places),
        .activities = arena_array(memory, activity, most_steps(model) + WF_MAX_BREAKS_PER_TOUR),
        .listed = arena_array(memory, int, most_steps(model)),
        .starts = arena_array(memory, double, most_steps(model)),
    };
    for (int tour = 0; !memory->failed && tour < model->tour_count; tour++)
        if (route_init(&solution->routes[tour], model, tour, memory))
            route_init(&solution->kept[tour], model, tour, memory);
    if (memory->failed)
        return false;
    for (int stop = 0; stop < problem->stop_count; stop++)
        solution->tour_of[stop] = -1;
    solution->required_left = count_required(solution);
    op_solution_choose_ends(solution, false);
    op_solution_keep(solution);
    return true;
}

static void count_for_side_rules(op_solution *solution, int tour, int stop, int sign) {
    const op_model *model = solution->model;
    solution->in_group[model->problem->stops[stop].group] += sign;
    solution->visits[tour] += sign;
    solution->visit_total += sign;
    for (int plan = 0; plan < model->earlier_count; plan++)
        solution->shared[plan] += sign * (model->in_earlier[stop] >> plan & 1);
}

/* `sign` is 1 for a visit that comes, and -1 for one that goes. */
static inline void count_visit(op_solution *solution, int tour, int stop, int sign) {
    const wf_stop *fields = &solution->model->problem->stops[stop];
    solution->tour_of[stop] = sign > 0 ? tour : -1;
    solution->required_left -= sign * solution->model->data->is_required[stop];
    solution->absences_avoided += sign * solution->penalties.absence[stop];
    if (!solution->model->has_limits)
        return;
    solution->spent += sign * fields->price;
    int *count = category_count(solution, tour, stop);
    if (count)
        *count += sign;
    if (solution->model->has_side_rules)
        count_for_side_rules(solution, tour, stop, sign);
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

/* Moves the start of the tours that continue this one to where it now finishes. */
static void pass_on_end(op_solution *solution, int tour) {
    const op_model *model = solution->model;
    for (; tour + 1 < model->tour_count && model->data->tours[tour + 1].continues; tour++) {
        const route *last = &solution->routes[tour];
        bool is_open = last->end == place_of(model, WF_OPEN_END);
        int place = is_open ? last->steps[last->count - 2].place : last->end;
        if (last[1].start == place)
            return;
        touch(solution, tour + 1)->start = place;
        route_rebuild(&solution->routes[tour + 1], model);
    }
}

void op_solution_set_end(op_solution *solution, int tour, int place) {
    touch(solution, tour)->end = place;
    route_rebuild(&solution->routes[tour], solution->model);
    pass_on_end(solution, tour);
}

void op_solution_choose_ends(op_solution *solution, bool by_chance) {
    const op_model *model = solution->model;
    planned_route routes[WF_MAX_TOURS];
    if (!model->data->chooses_ends && !model->data->has_chains)
        return;
    plan_routes(model->data, &(wf_plan){0}, by_chance ? &solution->run->random : NULL, routes);
    for (int tour = 0; tour < model->tour_count; tour++)
        op_solution_set_end(solution, tour, place_of(model, routes[tour].end));
}

route *op_solution_release(op_solution *solution, int tour) {
    count_route(solution, tour, -1);
    return touch(solution, tour);
}

void op_solution_rebuild(op_solution *solution, int tour) {
    route_rebuild(&solution->routes[tour], solution->model);
    count_route(solution, tour, 1);
    pass_on_end(solution, tour);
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
    if (solution->model->data->has_open_chains)
        pass_on_end(solution, tour);
    solution->run->evaluations += (uint64_t)solution->routes[tour].count / 4;
}

void op_solution_remove(op_solution *solution, int tour, int first, int count) {
    route *route = touch(solution, tour);
    count_steps(solution, tour, first, first + count, -1);
    route_remove(route, solution->model, first, count);
    check_totals(route, solution->model);
    if (solution->model->data->has_open_chains)
        pass_on_end(solution, tour);
    solution->run->evaluations += (uint64_t)route->count / 2;
}

void op_solution_splice(op_solution *solution, int tour, int first, int count, const int *nodes,
                        int node_count) {
    route *route = touch(solution, tour);
    for (int at = first; at < first + count; at++)
        if (solution->tour_of[route->steps[at].place] == tour)
            count_visit(solution, tour, route->steps[at].place, -1);
    route_splice(route, solution->model, first, count, nodes, node_count);
    for (int at = first; at < first + node_count; at++) {
        int stop = route->steps[at].place;
        if (solution->tour_of[stop] >= 0)
            count_visit(solution, solution->tour_of[stop], stop, -1);
        count_visit(solution, tour, stop, 1);
    }
    check_totals(route, solution->model);
    solution->run->evaluations += (uint64_t)route->count / 4;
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

/* How many steps two routes of a tour share at their fronts, and then at their backs. */
typedef struct shared_ends {
    int front, back;
} shared_ends;

static shared_ends shared_ends_of(const route *one, const route *other) {
    int most = min_int(one->count, other->count);
    shared_ends shared = {1, 1};
    while (shared.front < most - 1 &&
           one->steps[shared.front].node == other->steps[shared.front].node)
        shared.front++;
    while (shared.front + shared.back < most &&
           one->steps[one->count - 1 - shared.back].node ==
               other->steps[other->count - 1 - shared.back].node)
        shared.back++;
    return shared;
}

void op_solution_undo(op_solution *solution) {
    shared_ends shared[WF_MAX_TOURS];
    for (uint64_t left = solution->touched; left; left &= left - 1) {
        int tour = __builtin_ctzll(left);
        route edited = solution->routes[tour];
        shared[tour] = shared_ends_of(&edited, &solution->kept[tour]);
        count_steps(solution, tour, shared[tour].front, edited.count - shared[tour].back, -1);
        solution->routes[tour] = solution->kept[tour];
        solution->kept[tour] = edited;
    }
    for (uint64_t left = solution->touched; left; left &= left - 1) {
        int tour = __builtin_ctzll(left);
        count_steps(solution, tour, shared[tour].front,
                    solution->routes[tour].count - shared[tour].back, 1);
    }
    op_solution_keep(solution);
}

void op_solution_save(op_solution *solution, op_snapshot *snapshot) {
    int *next = snapshot->nodes;
    for (const route *route = solution->routes;
         route < solution->routes + solution->model->tour_count; route++)
        for (int at = 0; at < route->count; at++)
            *next++ = route->steps[at].node;
    for (int tour = 0; tour < solution->model->tour_count; tour++)
        snapshot->ends[tour] = solution->routes[tour].end;
    snapshot->fitness = op_solution_fitness(solution);
}

void op_solution_load(op_solution *solution, const op_snapshot *snapshot) {
    const int *next = snapshot->nodes;
    for (int tour = 0; tour < solution->model->tour_count; tour++) {
        route *route = op_solution_release(solution, tour);
        route->count = 0;
        route->end = snapshot->ends[tour];
        do
            route->steps[route->count++].node = *next;
        while (*next++ != end_node(solution->model, tour));
    }
    for (int tour = 0; tour < solution->model->tour_count; tour++)
        op_solution_rebuild(solution, tour);
    op_solution_keep(solution);
}
