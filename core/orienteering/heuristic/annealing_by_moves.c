/* Annealing by small moves, through solutions that are late. It cannot take a route to another
 * region as ruin and recreation can, but it packs routes more tightly. */
#include "orienteering/heuristic/annealing.h"
#include "orienteering/heuristic/moves.h"
#include "orienteering/heuristic/ruin.h"
#include "orienteering/settings.h"

#include <limits.h>

bool suits_moves(const op_model *model) {
    return !model->has_limits && !model->has_stays && !model->data->has_chains;
}

/* A quick test, as most solutions are late or worse. */
static bool may_beat(const op_solution *solution, op_fitness found) {
    double score = 0;
    for (int tour = 0; tour < solution->model->tour_count; tour++) {
        if (solution->routes[tour].is_late)
            return false;
        score += solution->routes[tour].score;
    }
    return found.violations > 0 ||
           (solution->required_left == 0 && score >= found.score - rounding_noise(score));
}

static void draw_prices(recreator *recreator, bool seeks_room) {
    editor *editor = &recreator->editor;
    random_source *random = &recreator->solution->run->random;
    double unit = (seeks_room ? PRICES_SEEKING_ROOM : 1) / recreator->time_per_score;
    editor->time_price = unit * random_magnitude(random, LEAST_MOVE_CHARGE, MOST_MOVE_CHARGE);
    double warp_price = unit * random_magnitude(random, LEAST_WARP_CHARGE, MOST_WARP_CHARGE);
    for (int tour = 0; tour < editor->model->tour_count; tour++)
        editor->warp_price[tour] = warp_price;
}

static void steer_warp_prices(editor *editor, double rise, double fall) {
    for (int tour = 0; tour < editor->model->tour_count; tour++)
        editor->warp_price[tour] *= editor->solution->routes[tour].is_late ? rise : fall;
}

static bool move_somewhere(recreator *recreator, cooling cooling, int side) {
    op_solution *solution = recreator->solution;
    random_source *random = &solution->run->random;
    int stop = draw_in_focus(&recreator->focus, solution);
    cooling.temperature *= heat_for(&recreator->focus, stop);
    if (stop != OP_NO_STOP)
        return solution->tour_of[stop] >= 0 &&
               move_beside(&recreator->editor, &solution->routes[solution->tour_of[stop]],
                           recreator->editor.step_of[stop], side, &cooling);
    const route *route = &solution->routes[random_below(random, solution->model->tour_count)];
    const step *anchor = &route->steps[random_below(random, route->count - 1) + (side < 0)];
    return move_beside(&recreator->editor, route, anchor, side, &cooling);
}

static void iterate(recreator *recreator, cooling cooling, op_snapshot *found) {
    op_solution *solution = recreator->solution;
    for (int turn = 0; turn < ANCHORS_PER_ITERATION; turn++)
        if (move_somewhere(recreator, cooling, turn % 2 ? 1 : -1) &&
            may_beat(solution, found->fitness) &&
            op_fitness_beats(op_solution_fitness(solution), found->fitness))
            op_solution_save(solution, found);
}

/* The last solution, made on time and filled, is often better than any that was on time before. */
static void finish(recreator *recreator, op_snapshot *found, op_snapshot *best) {
    op_solution *solution = recreator->solution;
    thin_out_all(solution);
    recreate(recreator, OP_NO_STOP);
    if (op_fitness_beats(found->fitness, op_solution_fitness(solution)))
        op_solution_load(solution, found);
    found->fitness = (op_fitness){.violations = INT_MAX};
    op_note(solution, op_solution_fitness(solution), found, best);
}

void op_anneal_by_moves(recreator *recreator, op_schedule schedule, op_snapshot *found,
                        op_snapshot *best, double enough) {
    op_solution *solution = recreator->solution;
    int iterations = max_int(1, (int)(schedule.iterations_per_stop * recreator->focus.size));
    double unit = solution->model->mean_score;
    cooling cooling = cooling_from(schedule.hot * unit, schedule.cold * unit, iterations);
    double rise = pow(WARP_PRICE_RANGE, 1.0 / iterations);
    double last_rise = pow(LAST_WARP_RISE, 1 / (LAST_SHARE * iterations));
    draw_prices(recreator, best->fitness.violations > 0 || recreator->steering.insists);
    recreate(recreator, OP_NO_STOP);
    editor_locate_stops(&recreator->editor);
    op_solution_save(solution, found);
    for (int step = 0;
         step < iterations && !has_reached(found, enough) && run_iterate(solution->run); step++) {
        cooling_step(&cooling);
        steer_penalties(&recreator->steering);
        steer_warp_prices(&recreator->editor,
                          step < (1 - LAST_SHARE) * iterations ? rise : last_rise, 1 / rise);
        iterate(recreator, cooling, found);
    }
    finish(recreator, found, best);
}
