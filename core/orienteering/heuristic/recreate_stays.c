/* With stays nearly anything fits, and the question is whether it pays. That is dear to ask, so it
 * is asked of the dropped stops and of a few promising ones near them, the most promising first. */
#include "orienteering/heuristic/recreate.h"

enum {
    RIVALS_PER_NEIGHBOUR = 5,
    SHUFFLE_PERIOD = 8, /* one refill in so many ignores promise */
};

/* The way to a stop is taken to cost this share of a mean visit's time. */
static const double WAY_THERE = 0.25;

/* A ruin leaves time free, which would make any visit pay. So a first pass charges between these
 * shares of what time earns. */
static const double LEAST_TIME_CHARGE = 0.2, MOST_TIME_CHARGE = 0.6;

/* Roughly, what a short visit earns per unit of time. */
static double promise_of(const refiller *refiller, int stop) {
    const op_model *model = refiller->team->model;
    if (model->first_node[stop] < 0 || refiller->team->tour_of[stop] >= 0)
        return 0;
    double way = WAY_THERE * refiller->time_per_score * model->mean_score;
    return model->best_score[stop] / (model->nodes[model->first_node[stop]].timing.service + way);
}

static int promising_neighbour(const refiller *refiller, int stop) {
    const team *team = refiller->team;
    int best = random_neighbour(team->model, stop, &team->run->random);
    for (int rivals = random_below(&team->run->random, 2 * RIVALS_PER_NEIGHBOUR); rivals > 0;
         rivals--) {
        int rival = random_neighbour(team->model, stop, &team->run->random);
        best = promise_of(refiller, rival) > promise_of(refiller, best) ? rival : best;
    }
    return best;
}

/* Returns how many candidates there are. */
static int list_dropped_and_near(refiller *refiller, int stop) {
    random_source *random = &refiller->team->run->random;
    int *candidates = refiller->candidates;
    int dropped = list_dropped(refiller);
    int count = dropped;
    for (int turn = 0; turn < min_int(refiller->team->model->neighbour_count, REFILL_NEIGHBOURS);
         turn++)
        candidates[count++] =
            promising_neighbour(refiller, dropped > 0 && random_below(random, 2)
                                              ? candidates[random_below(random, dropped)]
                                              : stop);
    candidates[count++] = stop;
    return count;
}

static void place_those_that_pay(refiller *refiller, int count, double least_time_price) {
    team *team = refiller->team;
    team->least_time_price = least_time_price;
    for (const ranked *next = refiller->ranking;
         next < refiller->ranking + count && !run_stopped(team->run); next++)
        if (team->tour_of[next->index] < 0)
            place_if_it_pays(team, next->index);
}

void refill_among_stays(refiller *refiller, int stop) {
    const op_model *model = refiller->team->model;
    random_source *random = &refiller->team->run->random;
    int count = stop == OP_NO_STOP ? model->stop_count : list_dropped_and_near(refiller, stop);
    const int *candidates = stop == OP_NO_STOP ? model->stops : refiller->candidates;
    bool is_shuffled = random_below(random, SHUFFLE_PERIOD) == 0;
    for (int at = 0; at < count; at++)
        refiller->ranking[at] = (ranked){-(is_shuffled ? 1 : promise_of(refiller, candidates[at])) *
                                             (1 + random_fraction(random)),
                                         candidates[at]};
    ranking_sort(refiller->ranking, count);
    place_those_that_pay(refiller, count,
                         random_magnitude(random, LEAST_TIME_CHARGE, MOST_TIME_CHARGE) /
                             refiller->time_per_score);
    place_those_that_pay(refiller, count, 0);
}
