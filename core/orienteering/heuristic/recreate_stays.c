/* With stays nearly anything fits, and the question is whether it pays. That is dear to ask, so it
 * is asked of the dropped stops and of a few promising ones near them, the most promising first. */
#include "orienteering/heuristic/recreate.h"
#include "orienteering/settings.h"

/* Roughly, what a short visit earns per unit of time. */
static double promise_of(const recreator *recreator, int stop) {
    const op_model *model = recreator->solution->model;
    if (model->first_node[stop] < 0 || recreator->solution->tour_of[stop] >= 0)
        return 0;
    double way = WAY_THERE * recreator->time_per_score * model->mean_score;
    return model->best_score[stop] / (model->nodes[model->first_node[stop]].timing.service + way);
}

static int promising_neighbour(const recreator *recreator, int stop) {
    const op_solution *solution = recreator->solution;
    int best = random_neighbour(&solution->model->neighbours, stop, &solution->run->random);
    for (int rivals = random_below(&solution->run->random, 2 * RIVALS_PER_NEIGHBOUR); rivals > 0;
         rivals--) {
        int rival = random_neighbour(&solution->model->neighbours, stop, &solution->run->random);
        best = promise_of(recreator, rival) > promise_of(recreator, best) ? rival : best;
    }
    return best;
}

/* Returns how many candidates there are. */
static int list_dropped_and_near(recreator *recreator, int stop) {
    random_source *random = &recreator->solution->run->random;
    int *candidates = recreator->candidates;
    int dropped = list_dropped(recreator);
    int count = dropped;
    for (int turn = 0;
         turn < min_int(recreator->solution->model->neighbours.count, RECREATE_NEIGHBOURS); turn++)
        candidates[count++] =
            promising_neighbour(recreator, dropped > 0 && random_below(random, 2)
                                               ? candidates[random_below(random, dropped)]
                                               : stop);
    candidates[count++] = stop;
    return count;
}

static void place_those_that_pay(recreator *recreator, int count, double least_time_price) {
    op_solution *solution = recreator->solution;
    solution->least_time_price = least_time_price;
    for (const ranked *next = recreator->ranking;
         next < recreator->ranking + count && !run_stopped(solution->run); next++)
        if (solution->tour_of[next->index] < 0)
            place_if_it_pays(solution, next->index);
}

void recreate_among_stays(recreator *recreator, int stop) {
    const op_model *model = recreator->solution->model;
    random_source *random = &recreator->solution->run->random;
    int count = stop == OP_NO_STOP ? model->stop_count : list_dropped_and_near(recreator, stop);
    const int *candidates = stop == OP_NO_STOP ? model->stops : recreator->candidates;
    bool is_shuffled = random_below(random, SHUFFLE_PERIOD) == 0;
    for (int at = 0; at < count; at++)
        recreator->ranking[at] =
            (ranked){-(is_shuffled ? 1 : promise_of(recreator, candidates[at])) *
                         (1 + random_fraction(random)),
                     candidates[at]};
    ranking_sort(recreator->ranking, count);
    place_those_that_pay(recreator, count,
                         random_magnitude(random, LEAST_TIME_CHARGE, MOST_TIME_CHARGE) /
                             recreator->time_per_score);
    place_those_that_pay(recreator, count, 0);
}
