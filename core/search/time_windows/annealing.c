#include "search/time_windows/annealing.h"

/* No one setting suits every instance, so each stretch draws its own from these ranges.
 * Temperatures are in cost steps, and the penalty in cost steps per time step. */
static const double SHORTEST_STRETCH = 15, LONGEST_STRETCH = 100;
static const double LEAST_HOT = 0.5, MOST_HOT = 12, COLD = 0.08;
static const double FEWEST_ROUNDS = 10, MOST_ROUNDS = 140; /* iterations per node of the stretch */
static const double ITERATIONS_TO_MATURE = 600;            /* per node of the tour */
static const double FIRST_PENALTY = 10, LEAST_PENALTY = 0.05, MOST_PENALTY = 300;

/* Every part of a tour adds to its cost, while a few parts decide the other objectives. */
static const double LONGER_FOR_COST = 3;

/* What lies between two waits has no bearing on a makespan or a duration. */
static const double SHARE_AT_ENDS = 0.6;

/* Reconnections get a share of the work: one for so many evaluations of the last rebuild. */
enum {
    FEWEST_RECONNECTIONS = 3,
    EVALUATIONS_PER_RECONNECTION = 40
};

enum {
    STEPS_PER_SPLICE = 64,
    STEPS_PER_OFFER = 1024
};

typedef struct stretch {
    int first, length;
    int iterations;
    cooling cooling;
} stretch;

bool annealer_init(annealer *annealer, const tsptw_model *model, const neighbours *near, bool exact,
                   run *run) {
    double unit = near->cost_step / near->time_step;
    annealer->lateness = (penalty){FIRST_PENALTY * unit, LEAST_PENALTY * unit, MOST_PENALTY * unit};
    annealer->record.exact = exact;
    annealer->mover = (mover){
        .run = run,
        .near = near,
        .tour = &annealer->tour,
        .weights = {.late = annealer->lateness.weight, .exact = exact},
        .buffer = arena_array(&run->memory, int, model->size),
        .removed = arena_array(&run->memory, bool, model->size),
    };
    return tour_init(&annealer->record.tour, model, &run->memory) &&
           tour_init(&annealer->tour, model, &run->memory);
}

void annealer_require_slack(annealer *annealer, double slack) {
    tour_require_slack(&annealer->tour, slack);
    tour_require_slack(&annealer->record.tour, slack);
}

/* A position drawn in proportion to how late it is, or any if none is. */
static int choose_centre(annealer *annealer, double late, int length) {
    tour *tour = &annealer->tour;
    random_source *random = &annealer->mover.run->random;
    int last = tour->count - 2;
    if (late <= tour->model->tolerance) {
        if (counts_waiting(tour->model) && random_chance(random, SHARE_AT_ENDS))
            return tour->model->objective == WF_DURATION && random_below(random, 2) ? 1 : last;
        return random_between(random, 1 - length / 4, last + length / 4); /* or the ends get less */
    }
    double drawn = late * random_fraction(random);
    int at = 1;
    while (at < last && tour_late_until(tour, at, annealer->mover.weights.exact) < drawn)
        at++;
    return at;
}

static stretch choose_stretch(annealer *annealer, double late) {
    run *run = annealer->mover.run;
    random_source *random = &run->random;
    int movable = annealer->tour.count - 2;
    double scale = annealer->tour.model->objective == WF_COST ? LONGER_FOR_COST : 1;
    int length = min_int(
        movable, (int)(scale * random_magnitude(random, SHORTEST_STRETCH, LONGEST_STRETCH)));
    int centre = choose_centre(annealer, late, length);
    /* Quick and cool at first, which takes the easy gains everywhere. */
    double maturity = lesser(1, (double)run->iterations / movable / ITERATIONS_TO_MATURE);
    double most_rounds = FEWEST_ROUNDS + maturity * (MOST_ROUNDS - FEWEST_ROUNDS);
    int iterations = (int)(length * random_magnitude(random, FEWEST_ROUNDS, most_rounds));
    double step = annealer->mover.near->cost_step;
    double hot = step * random_magnitude(random, LEAST_HOT, MOST_HOT * (1 + maturity) / 2);
    return (stretch){
        .first = max_int(1, min_int(centre - length / 2, movable + 1 - length)),
        .length = length,
        .iterations = iterations,
        .cooling = cooling_from(hot, step * COLD, iterations),
    };
}

static bool try_move(mover *mover, int centre, double limit, int *reconnections_due) {
    if ((*reconnections_due)-- > 0)
        return move_reconnect(mover, centre, limit);
    uint64_t before = mover->run->evaluations;
    bool made = move_rebuild(mover, centre, limit);
    int earned = (int)((mover->run->evaluations - before) / EVALUATIONS_PER_RECONNECTION);
    *reconnections_due = max_int(FEWEST_RECONNECTIONS, earned);
    return made;
}

/* Returns whether the record is now the run's best. */
static bool offer_if_risen(annealer *annealer) {
    record *record = &annealer->record;
    bool has_risen = record->has_risen;
    record->has_risen = false;
    return has_risen && tsptw_offer(record->tour.model, annealer->mover.run, record->tour.nodes);
}

bool anneal_stretch(annealer *annealer) {
    tour *tour = &annealer->tour;
    mover *mover = &annealer->mover;
    record *record = &annealer->record;
    weights *weights = &mover->weights;
    figures current = tour_figures(tour, weights->exact);
    record_set(record, tour, current);
    stretch stretch = choose_stretch(annealer, current.late);
    int reconnections_due = 0;
    bool improved = false;
    if (current.late > tour->model->tolerance)
        penalty_release(&annealer->lateness, &mover->run->random);

    for (int step = 1; step <= stretch.iterations && run_iterate(mover->run); step++) {
        /* Sweeping keeps each move beside the last, where heads and tails are still known. */
        int centre = stretch.first + step % stretch.length;
        weights->late = annealer->lateness.weight;
        double limit =
            weighed(current, weights) + cooling_allowance(&stretch.cooling, &mover->run->random);
        bool made = try_move(mover, centre, limit, &reconnections_due);
        figures candidate = made ? tour_figures(tour, weights->exact) : current;
        if (made)
            record_note(record, tour, candidate);
        if (made && weighed(candidate, weights) <= limit) {
            tour_keep(tour);
            current = candidate;
        } else {
            tour_undo(tour);
        }
        penalty_observe(&annealer->lateness, current.late > tour->model->tolerance);
        if (step % STEPS_PER_SPLICE == 0)
            record_splice(record, tour, mover->run);
        if (step % STEPS_PER_OFFER == 0)
            improved |= offer_if_risen(annealer);
    }
    record_splice(record, tour, mover->run);
    tour_set(tour, record->tour.nodes, tour->count);
    return offer_if_risen(annealer) || improved;
}
