#include "orienteering/papers/operators.h"

#include <string.h>

static const double SHORTEST_SEQUENCE = 0.4, LONGEST_SEQUENCE = 0.6;

bool operators_init(operators *operators, op_solution *solution) {
    const op_model *model = solution->model;
    arena *memory = &solution->run->memory;
    *operators = (struct operators){solution,
                                    arena_array(memory, double, model->places),
                                    arena_array(memory, int, model->places),
                                    0,
                                    arena_array(memory, bool, model->places),
                                    arena_array(memory, double, model->places)};
    for (int index = 0; !memory->failed && index < model->visit_count; index++) {
        const node *node = &model->nodes[index];
        const stay_curve *curve = &node->timing.curve;
        double stay = curve->most > 0
                          ? curve->reach / curve->scale * (node->timing.close - node->timing.open)
                          : 0;
        operators->profit[node->stop] =
            greater(operators->profit[node->stop],
                    node->score + stay + NEXT_TO_NOTHING * model->mean_score);
    }
    return !memory->failed;
}

static void remove_at(operators *operators, int tour, int first, int count) {
    for (int at = first; at < first + count; at++)
        operators->removed_at[operators->solution->routes[tour].steps[at].place] =
            ++operators->removals;
    op_solution_remove(operators->solution, tour, first, count);
}

static double removal_weight(const operators *operators, removal how, int stop) {
    const op_solution *solution = operators->solution;
    if (how != REMOVE_LONG_DETOUR)
        return how == REMOVE_AT_RANDOM ? 1 : 1 / operators->profit[stop];
    const route *route = &solution->routes[solution->tour_of[stop]];
    const step *step = &route->steps[position_in(route, stop)];
    return greater(NEXT_TO_NOTHING, step->leg + step[1].leg -
                                        travel_of(solution->model, step[-1].place, step[1].place));
}

void remove_stops(operators *operators, removal how, int count) {
    op_solution *solution = operators->solution;
    const op_model *model = solution->model;
    random_source *random = &solution->run->random;
    if (how == REMOVE_ROUTE || how == REMOVE_SEQUENCE) {
        int tour = random_below(random, model->tour_count);
        int visits = solution->routes[tour].count - 2;
        int length = how == REMOVE_ROUTE ? visits
                                         : random_between(random, (int)(SHORTEST_SEQUENCE * visits),
                                                          (int)(LONGEST_SEQUENCE * visits));
        remove_at(operators, tour, random_between(random, 1, visits - length + 1), length);
        return;
    }
    for (; count > 0 && !run_poll(solution->run); count--) {
        for (int index = 0; index < model->stop_count; index++)
            operators->weights[index] = solution->tour_of[model->stops[index]] < 0
                                            ? 0
                                            : removal_weight(operators, how, model->stops[index]);
        int stop = model->stops[random_weighted(random, operators->weights, model->stop_count)];
        if (solution->tour_of[stop] >= 0)
            remove_at(operators, solution->tour_of[stop],
                      position_in(&solution->routes[solution->tour_of[stop]], stop), 1);
    }
}

typedef struct position {
    int tour, after, node; /* the node is -1 if there is none */
    double cost;
} position;

static double position_cost(op_solution *solution, insertion where, const gap *gap, int after,
                            int stop) {
    switch (where) {
    case INSERT_FIRST:
        return after;
    case INSERT_LAST:
        return -after;
    case INSERT_AT_RANDOM:
        return random_fraction(&solution->run->random);
    case INSERT_LEAST_DETOUR:
        return detour_in(gap, solution->model, stop);
    default:
        return travel_of(solution->model, gap->from, stop) +
               travel_of(solution->model, stop, gap->to);
    }
}

static position find_position(op_solution *solution, insertion where, int stop) {
    const op_model *model = solution->model;
    position best = {.node = -1, .cost = INFINITY};
    for (int tour = 0; tour < model->tour_count; tour++) {
        for (int after = 0; after < solution->routes[tour].count - 1; after++) {
            gap gap = gap_after(&solution->routes[tour], model, after);
            for (int node = model->first_node[stop]; node >= 0; node = model->nodes[node].sibling) {
                double cost = overrun_in(&gap, model, &model->nodes[node]) <= model->tolerance
                                  ? position_cost(solution, where, &gap, after, stop)
                                  : INFINITY;
                best = cost < best.cost ? (position){tour, after, node, cost} : best;
            }
        }
    }
    return best;
}

static double selection_weight(operators *operators, selection which, int stop, double travel) {
    if (which == SELECT_BY_GAIN_PER_TRAVEL)
        return operators->profit[stop] /
               (NEXT_TO_NOTHING + travel +
                find_position(operators->solution, INSERT_LEAST_DETOUR, stop).cost);
    if (which == SELECT_LAST_REMOVED)
        return operators->removed_at[stop] + random_fraction(&operators->solution->run->random);
    return which == SELECT_BY_PROFIT ? operators->profit[stop] : 1;
}

/* -1 if no stop is left. */
static int select_stop(operators *operators, selection which) {
    op_solution *solution = operators->solution;
    const op_model *model = solution->model;
    double travel = 0;
    for (int tour = 0; tour < model->tour_count; tour++)
        travel += solution->routes[tour].travel;
    int best = 0;
    for (int index = 0; index < model->stop_count; index++) {
        int stop = model->stops[index];
        bool is_open = solution->tour_of[stop] < 0 && !operators->is_tried[stop] &&
                       (index % 64 || !run_poll(solution->run));
        operators->weights[index] = is_open ? selection_weight(operators, which, stop, travel) : 0;
        best = operators->weights[index] > operators->weights[best] ? index : best;
    }
    if (!(operators->weights[best] > 0))
        return -1;
    bool spins = which == SELECT_BY_PROFIT || which == SELECT_AT_RANDOM;
    return model->stops[spins ? random_weighted(&solution->run->random, operators->weights,
                                                model->stop_count)
                              : best];
}

void insert_stops(operators *operators, selection which, insertion where, int count,
                  bool until_misfit) {
    op_solution *solution = operators->solution;
    memset(operators->is_tried, 0, (size_t)solution->model->places * sizeof *operators->is_tried);
    for (int stop = 0;
         count > 0 && !run_poll(solution->run) && (stop = select_stop(operators, which)) >= 0;
         count--) {
        operators->is_tried[stop] = true;
        position found = find_position(solution, where, stop);
        if (found.node >= 0)
            op_solution_insert(solution, found.tour, found.after, found.node);
        else if (until_misfit)
            return;
    }
}
