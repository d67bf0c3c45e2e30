/* `lns` and `vns`, from the paper on changing windows. Both minimise the objective plus lateness
 * times the sum of all legs, and each tour that they score is one evaluation. */
#include "tsptw/algorithms.h"
#include "tsptw/papers/candidate.h"

#include <string.h>

enum {
    FIRST_SAMPLES = 30,
    LNS_ITERATIONS = 500,
    VNS_ITERATIONS = 1000,
    VNS_SAMPLES = 200,
    FEWEST_DESTROYED = 2,
};

/* The paper gives no destroy size. Each is drawn between the fewest and this share of the stops. */
static const double MOST_DESTROYED = 0.2;

typedef struct baseline {
    trial trial;
    int *current;
    double score;
} baseline;

static double score_now(trial *trial) {
    return trial_score(trial, trial_judge(trial));
}

/* The tour becomes the current one if it scores lower. Otherwise it goes back to that. */
static void keep_if_better(baseline *search, double score) {
    trial *trial = &search->trial;
    if (improves(score, search->score)) {
        memcpy(search->current, trial->tour.nodes, (size_t)trial->model.size * sizeof(int));
        search->score = score;
        trial_offer(trial);
    }
    tour_set(&trial->tour, search->current, trial->model.size);
}

static double sum_of_legs(const tsptw_model *model) {
    double sum = 0;
    for (int from = 0; from < model->size - 1; from++)
        for (int to = 1; to < model->size; to++)
            sum += from != to && leg_of(model, from, to) < model->forbidden
                       ? leg_of(model, from, to)
                       : 0;
    return greater(sum, 1);
}

/* False if there is nothing more to do. */
static bool begin(baseline *search, run *run) {
    trial *trial = &search->trial;
    if (!trial_init(trial, run, true) ||
        !(search->current = arena_array(&run->memory, int, trial->model.size)))
        return false;
    trial->weights.late = sum_of_legs(&trial->model);
    search->score = INFINITY;
    keep_if_better(search, score_now(trial));
    for (int sample = 1; sample < FIRST_SAMPLES && !run->options->start_from && !run_stopped(run);
         sample++) {
        trial_shuffle(trial);
        keep_if_better(search, score_now(trial));
    }
    return trial->model.size > 3;
}

/* Returns the tour's score, or INFINITY if the run stopped. */
static double insert_by_trying_all(trial *trial, int node) {
    tour *tour = &trial->tour;
    double best_score = INFINITY;
    int best_at = 0;
    for (int at = 0; at < tour->count - 1; at++) {
        if (run_stopped(trial->run))
            return INFINITY;
        tour_insert(tour, at, node);
        double score = score_now(trial);
        tour_replace(tour, at + 1, 1, &node, 0);
        if (score < best_score) {
            best_score = score;
            best_at = at;
        }
    }
    tour_insert(tour, best_at, node);
    return best_score;
}

bool tsptw_lns(run *run) {
    baseline search;
    trial *trial = &search.trial;
    bool goes_on = begin(&search, run);
    for (int round = 0; goes_on && round < LNS_ITERATIONS && run_iterate(run); round++) {
        int most = max_int(FEWEST_DESTROYED, (int)(MOST_DESTROYED * (trial->model.size - 2)));
        int count = random_between(&run->random, FEWEST_DESTROYED, most);
        trial_take_random(trial, count);
        double score = INFINITY;
        for (int index = 0; index < count; index++)
            score = insert_by_trying_all(trial, trial->taken[index]);
        keep_if_better(&search, score);
    }
    return !run->memory.failed;
}

/* Relocates a node or reverses a stretch. */
static void make_random_move(trial *trial) {
    random_source *random = &trial->run->random;
    int movable = trial->tour.count - 2;
    int one = random_between(random, 1, movable);
    int other = 1 + random_other(random, movable, one - 1);
    int first = min_int(one, other);
    int last = max_int(one, other);
    if (random_chance(random, 0.5))
        tour_reverse(&trial->tour, first, last, trial->buffer);
    else
        tour_exchange(&trial->tour, first, one == first ? first + 1 : last, last, trial->buffer);
}

bool tsptw_vns(run *run) {
    baseline search;
    trial *trial = &search.trial;
    bool goes_on = begin(&search, run);
    for (int round = 0; goes_on && round < VNS_ITERATIONS && run_iterate(run); round++) {
        double score = INFINITY; /* so the first move, which is the shake, is always kept */
        for (int sample = 0; sample <= VNS_SAMPLES && !run_stopped(run); sample++) {
            make_random_move(trial);
            double moved = score_now(trial);
            if (improves(moved, score)) {
                score = moved;
                tour_keep(&trial->tour);
            } else {
                tour_undo(&trial->tour);
            }
        }
        keep_if_better(&search, score);
    }
    return !run->memory.failed;
}
