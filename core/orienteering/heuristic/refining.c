/* The second stage: annealing among the solutions of one score, for the fewest changes and then the
 * least discomfort. Its ruins are larger than the first stage's, and it mostly puts back what it
 * took out, minding the days' loads and where each stop was before. */
#include "orienteering/heuristic/annealing.h"
#include "orienteering/heuristic/ruin.h"
#include "search/cooling.h"

typedef struct refiner {
    recreator *recreator;
    op_solution *solution;
    const op_model *model;
    random_source *random;
    double all_hours, fullness; /* of the days together */
    bool has_spare_stops;
} refiner;

/* Takes out some stops that are not on their previous tour. */
static void remove_moved(const refiner *refiner) {
    const op_model *model = refiner->model;
    op_solution *solution = refiner->solution;
    double share = random_fraction(refiner->random);
    for (const int *stop = model->stops; stop < model->stops + model->stop_count; stop++)
        if (solution->tour_of[*stop] >= 0 &&
            model->data->previous_tour[*stop] != solution->tour_of[*stop] &&
            random_chance(refiner->random, share))
            remove_stop(solution, *stop);
}

static void remove_breaks(const refiner *refiner, int tour) {
    const route *route = &refiner->solution->routes[tour];
    for (int at = route->count - 2; at > 0; at--)
        if (refiner->model->nodes[route->steps[at].node].due >= 0)
            op_solution_remove(refiner->solution, tour, at, 1);
}

static void ruin(const refiner *refiner, int stop, op_fitness current) {
    const op_model *model = refiner->model;
    op_solution *solution = refiner->solution;
    random_source *random = refiner->random;
    int tour = random_below(random, model->tour_count);
    if (model->tour_count > 1 && random_chance(random, SHARE_OF_DAY_SWAPS))
        swap_day_tails(solution, tour, 0, random_other(random, model->tour_count, tour), 0);
    else if (stop == OP_NO_STOP)
        remove_breaks(refiner, tour);
    else if (!(random_chance(random, SHARE_OF_REFINING_RECONNECTIONS) && rearrange(solution)))
        remove_strings(solution, stop, LONGEST_REFINING_STRING, &REFINING_MANNER);
    if (current.moved > 0 && random_chance(random, SHARE_OF_RETURNS))
        remove_moved(refiner);
}

/* What each tour would cost by taking the stop, beyond the detour. */
static void set_tour_prices(const refiner *refiner, int stop, double weight) {
    const op_model *model = refiner->model;
    const activity *timing = &model->nodes[model->first_node[stop]].timing;
    int previous = model->data->previous_tour[stop];
    for (int tour = 0; tour < model->tour_count; tour++) {
        double *price = &refiner->solution->tour_price[tour];
        double hours = model->data->tours[tour].hours;
        *price = previous >= 0 && previous != tour ? model->horizon : 0;
        if (weight == 0 || hours == 0)
            continue;
        const day *day = &op_solution_measure(refiner->solution, tour)->day;
        double fair = refiner->fullness * hours;
        *price += weight * (unevenness(day_load(day) + timing->service + timing->curve.most, fair) -
                            unevenness(day_load(day), fair) - (day->visits == 0 ? hours : 0));
    }
}

static void put_back(const refiner *refiner) {
    const op_model *model = refiner->model;
    op_solution *solution = refiner->solution;
    int *stops = refiner->recreator->candidates;
    place_breaks(solution, REFINING_HOST_LOYALTY);
    int count = list_dropped(refiner->recreator);
    random_shuffle(refiner->random, stops, count);
    double weight =
        model->problem->orienteering.balance && random_chance(refiner->random, SHARE_MINDING_LOADS)
            ? random_real(refiner->random, 0, MOST_LOAD_WEIGHT)
            : 0;
    for (const int *stop = stops; stop < stops + count; stop++) {
        if (model->best_score[*stop] == 0 && !model->data->is_required[*stop] &&
            random_below(refiner->random, 2))
            continue;
        set_tour_prices(refiner, *stop, weight);
        place_comfortably(solution, *stop);
    }
    if (model->has_side_rules)
        restore_side_rules(solution);
}

/* Stops that are left out may do as well as some that are in, and the first stage's moves try that.
 */
static void change(const refiner *refiner, op_fitness current) {
    const op_model *model = refiner->model;
    int stop = random_visit(refiner->solution);
    if (refiner->has_spare_stops && stop != OP_NO_STOP &&
        random_chance(refiner->random, SHARE_OF_EXCHANGES)) {
        if (random_below(refiner->random, 2))
            stop = random_neighbour(&model->neighbours, stop, refiner->random);
        ruin_around(refiner->solution, stop, &REFINING_MANNER);
        recreate(refiner->recreator, stop);
    } else {
        ruin(refiner, stop, current);
        put_back(refiner);
    }
    refiner->solution->run->evaluations += 4;
}

/* Returns how many visits there are. */
static int survey(refiner *refiner) {
    const op_model *model = refiner->model;
    int visits = 0;
    double load = 0;
    for (const int *stop = model->stops; stop < model->stops + model->stop_count; stop++) {
        visits += refiner->solution->tour_of[*stop] >= 0;
        refiner->has_spare_stops |= refiner->solution->tour_of[*stop] < 0;
    }
    for (int tour = 0; tour < model->tour_count; tour++) {
        refiner->all_hours += model->data->tours[tour].hours;
        load += day_load(&op_solution_measure(refiner->solution, tour)->day);
    }
    refiner->fullness = refiner->all_hours > 0 ? load / refiner->all_hours : 0;
    return visits;
}

void op_refine(recreator *recreator, op_schedule schedule, op_snapshot *found, op_snapshot *best) {
    op_solution *solution = recreator->solution;
    const op_model *model = solution->model;
    refiner refiner = {recreator, solution, model, &solution->run->random};
    int visits = survey(&refiner);
    int iterations = (int)ceil(schedule.iterations_per_stop * (visits + 1));
    op_fitness current = op_solution_fitness(solution);
    double leg = greater(lesser(current.travel, model->horizon) / (visits + model->tour_count),
                         model->tolerance);
    cooling cooling = cooling_from(schedule.hot * leg, schedule.cold * leg, iterations);
    const op_manner *manner = recreator->manner;
    recreator->manner = &REFINING_MANNER;
    recreator->usual_visits = visits;
    op_solution_save(solution, found);
    for (int step = 0; step < iterations && run_iterate(solution->run); step++) {
        cooling_step(&cooling);
        change(&refiner, current);
        op_fitness now = op_solution_fitness(solution);
        op_note(solution, now, found, best);
        int order = op_change_order(now, current);
        if (order > 0 ||
            (order == 0 &&
             now.discomfort <= current.discomfort + cooling_allowance(&cooling, refiner.random))) {
            current = now;
            op_solution_keep(solution);
        } else {
            op_solution_undo(solution);
        }
    }
    recreator->manner = manner;
}
