#include "orienteering/heuristic/annealing.h"

#include "orienteering/heuristic/ruin.h"
#include "orienteering/settings.h"
#include "search/cooling.h"

#include <limits.h>

/* A violation costs more than any score or travel could make up for. */
static double worth(const op_model *model, op_fitness fitness, double travel_price) {
    double violation_price = 4 * (model->total_score + model->mean_score * model->stop_count);
    return fitness.score - travel_price * fitness.travel - violation_price * fitness.violations;
}

static void note(op_solution *solution, op_fitness now, op_snapshot *found, op_snapshot *best) {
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
    int iterations = (int)ceil(schedule.iterations_per_stop * model->stop_count *
                               (is_dear ? EFFORT_WITH_STAYS : 1));
    double unit = model->mean_score * (model->has_stays ? TEMPERATURE_WITH_STAYS : 1);
    cooling cooling =
        cooling_from(schedule.hot * unit, schedule.cold * unit, max_int(1, iterations));
    double travel_price = random_magnitude(random, LEAST_TRAVEL_CHARGE, MOST_TRAVEL_CHARGE) *
                          (model->has_stays ? TRAVEL_CHARGE_WITH_STAYS : 1) /
                          recreator->time_per_score;
    recreate(recreator, OP_NO_STOP);
    op_solution_keep(solution);
    op_fitness current = op_solution_fitness(solution);
    found->fitness = (op_fitness){.violations = INT_MAX};
    note(solution, current, found, best);

    for (int step = 0;
         step < iterations && (best->fitness.violations > 0 || best->fitness.score < enough) &&
         run_iterate(solution->run);
         step++) {
        int stop = model->stops[random_below(random, model->stop_count)];
        cooling_step(&cooling);
        double least = worth(model, current, travel_price) - cooling_allowance(&cooling, random);
        ruin_around(solution, stop);
        solution->run->evaluations++;
        if (!solution->touched && !model->has_stays)
            continue;
        recreate(recreator, stop);
        op_fitness now = op_solution_fitness(solution);
        note(solution, now, found, best);
        if (worth(model, now, travel_price) >= least) {
            current = now;
            op_solution_keep(solution);
        } else {
            op_solution_undo(solution);
        }
    }
}
