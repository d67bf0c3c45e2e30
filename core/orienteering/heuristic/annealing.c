#include "orienteering/heuristic/annealing.h"

#include "orienteering/heuristic/ruin.h"
#include "orienteering/settings.h"
#include "search/cooling.h"

#include <limits.h>

/* In score. */
typedef struct prices {
    double travel, change, violation;
} prices;

static prices draw_prices(const recreator *recreator) {
    const op_model *model = recreator->solution->model;
    random_source *random = &recreator->solution->run->random;
    prices drawn = {recreator->manner->travel_charge *
                        random_magnitude(random, LEAST_TRAVEL_CHARGE, MOST_TRAVEL_CHARGE) *
                        (model->has_stays ? TRAVEL_CHARGE_WITH_STAYS : 1) /
                        recreator->time_per_score,
                    .violation = recreator->steering.violation_price};
    if (model->data->previous_count > 0)
        drawn.change = random_fraction(random) * random_real(random, 0, MOST_CHANGE_CHARGE) *
                       model->mean_score;
    return drawn;
}

static double worth(op_fitness fitness, prices prices) {
    return fitness.score - prices.travel * fitness.travel -
           prices.change * (fitness.moved + fitness.dropped) - prices.violation * fitness.unpriced -
           fitness.penalty;
}

void op_note(op_solution *solution, op_fitness now, op_snapshot *found, op_snapshot *best) {
    if (!op_fitness_beats(now, found->fitness))
        return;
    op_solution_save(solution, found);
    if (op_fitness_beats(now, best->fitness)) {
        op_solution_save(solution, best);
        op_solution_offer(solution);
    }
}

void op_anneal(recreator *recreator, op_schedule schedule, op_snapshot *found, op_snapshot *best,
               double enough) {
    op_solution *solution = recreator->solution;
    const op_model *model = solution->model;
    random_source *random = &solution->run->random;
    bool is_dear = model->has_stays && model->stop_count > EXACT_MOST_STOPS;
    int iterations = (int)ceil(schedule.iterations_per_stop * recreator->focus.size *
                               (is_dear ? EFFORT_WITH_STAYS : 1));
    double unit = model->mean_score * (model->has_stays ? TEMPERATURE_WITH_STAYS : 1);
    cooling cooling =
        cooling_from(schedule.hot * unit, schedule.cold * unit, max_int(1, iterations));
    prices prices = draw_prices(recreator);
    recreate(recreator, OP_NO_STOP);
    op_solution_keep(solution);
    op_fitness current = op_solution_fitness(solution);
    found->fitness = (op_fitness){.violations = INT_MAX};
    op_note(solution, current, found, best);

    for (int step = 0;
         step < iterations && !has_reached(found, enough) && run_iterate(solution->run); step++) {
        if (step % STEERING_PERIOD == 0 && steer_penalties(&recreator->steering))
            current = op_solution_fitness(solution);
        int stop = draw_in_focus(&recreator->focus, solution);
        cooling_step(&cooling);
        double least = worth(current, prices) -
                       heat_for(&recreator->focus, stop) * cooling_allowance(&cooling, random);
        stop = stop == OP_NO_STOP ? draw_penalised_stop(&recreator->steering) : stop;
        recreator->usual_visits = solution->visit_total;
        ruin_around(solution, stop, recreator->manner);
        solution->run->evaluations++;
        if (!solution->touched && !model->has_stays)
            continue;
        recreate(recreator, stop);
        op_fitness now = op_solution_fitness(solution);
        op_note(solution, now, found, best);
        if (worth(now, prices) >= least) {
            current = now;
            op_solution_keep(solution);
        } else {
            op_solution_undo(solution);
        }
    }
}
