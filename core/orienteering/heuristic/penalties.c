#include "orienteering/heuristic/penalties.h"

#include "orienteering/settings.h"

static void list_wanted(wanted_stops *wanted, op_solution *solution, bool wants_all) {
    const op_model *model = solution->model;
    arena *memory = &solution->run->memory;
    *wanted = (wanted_stops){arena_array(memory, int, model->stop_count), 0,
                             arena_array(memory, double, model->places)};
    for (int index = 0; !memory->failed && index < model->stop_count; index++) {
        int stop = model->stops[index];
        if (model->data->is_required[stop] || (wants_all && model->best_score[stop] > 0)) {
            wanted->stops[wanted->count++] = stop;
            wanted->penalty[stop] = LEAST_PENALTY * model->mean_score;
        }
    }
}

bool steering_init(steering *steering, op_solution *solution) {
    const op_model *model = solution->model;
    double most_costs = model->problem->orienteering.travel_cost * model->horizon +
                        model->data->change_cost * model->data->previous_count;
    *steering = (struct steering){
        solution, .violation_price = 4 * (model->total_score +
                                          model->mean_score * model->stop_count + most_costs)};
    list_wanted(&steering->required, solution, false);
    list_wanted(&steering->all, solution, true);
    if (solution->run->memory.failed)
        return false;
    solution->penalties.bridge = LEAST_PENALTY * model->mean_score;
    set_insisting(steering, false);
    return true;
}

static const wanted_stops *wanted_now(const steering *steering) {
    return steering->insists ? &steering->all : &steering->required;
}

static bool is_absent(const op_solution *solution, int stop) {
    return solution->model->data->is_required[stop] ? op_solution_lacks(solution, stop)
                                                    : solution->tour_of[stop] < 0;
}

/* With stays or a cost of travel, more visits need not be better. */
bool is_nearly_complete(const steering *steering, const op_snapshot *snapshot) {
    const op_model *model = steering->solution->model;
    int left_out = steering->all.count;
    for (const int *node = snapshot->nodes; *node != model->node_count - 1; node++)
        left_out -=
            *node < model->visit_count && steering->all.penalty[model->nodes[*node].stop] > 0;
    return !model->has_stays && model->problem->orienteering.travel_cost == 0 &&
           snapshot->fitness.violations == 0 && left_out > 0 &&
           left_out <= 1 + MOST_LEFT_OUT_TO_INSIST * steering->all.count;
}

/* Returns how many are absent. */
static int count_absences(steering *steering) {
    op_solution *solution = steering->solution;
    const wanted_stops *wanted = wanted_now(steering);
    int absent = 0;
    solution->absences_avoided = 0;
    for (const int *stop = wanted->stops; stop < wanted->stops + wanted->count; stop++) {
        solution->absences_avoided += solution->tour_of[*stop] >= 0 ? wanted->penalty[*stop] : 0;
        absent += is_absent(solution, *stop);
    }
    return absent;
}

void set_insisting(steering *steering, bool insists) {
    steering->insists = insists;
    steering->solution->penalties.absence = wanted_now(steering)->penalty;
    count_absences(steering);
}

static double steered(const steering *steering, double penalty, double factor) {
    double least = LEAST_PENALTY * steering->solution->model->mean_score;
    return lesser(steering->violation_price, greater(least, penalty * factor));
}

static void steer_bridges(steering *steering) {
    op_solution *solution = steering->solution;
    int bridges = 0;
    for (int tour = 0; tour < solution->model->tour_count; tour++)
        bridges += solution->routes[tour].bridges;
    solution->penalties.bridge =
        steered(steering, solution->penalties.bridge, bridges > 0 ? BRIDGE_RISE : 1 / BRIDGE_RISE);
}

/* A required stop must in the end outweigh all others. Insisting may be in vain, so there the
 * penalties fall by as much as they rise. */
static void steer_absences(steering *steering) {
    const wanted_stops *wanted = wanted_now(steering);
    double rise = ABSENCE_RISE / (min_int(wanted->count, ABSENCES_PER_TURN) + FEW_WANTED);
    double share = steering->insists ? (double)count_absences(steering) / wanted->count : 0;
    double fall = rise * greater(ABSENCE_FALL, share);
    for (const int *stop = wanted->stops; stop < wanted->stops + wanted->count; stop++)
        wanted->penalty[*stop] =
            steered(steering, wanted->penalty[*stop],
                    is_absent(steering->solution, *stop) ? 1 + rise : 1 - fall);
    count_absences(steering);
    steering->solution->run->evaluations += (uint64_t)wanted->count / 4;
}

bool steer_penalties(steering *steering) {
    int wanted = wanted_now(steering)->count;
    if (steering->solution->model->has_bridges)
        steer_bridges(steering);
    if (wanted > 0 && ++steering->skipped * ABSENCES_PER_TURN >= wanted) {
        steering->skipped = 0;
        steer_absences(steering);
    }
    return wanted > 0 || steering->solution->model->has_bridges;
}

/* OP_NO_STOP if the route has none. */
static int stop_at_bridge(const op_solution *solution, const route *route) {
    random_source *random = &solution->run->random;
    int chosen = OP_NO_STOP;
    int seen = 0;
    for (const step *at = route->steps + 1; seen < route->bridges; at++)
        if (is_bridge(solution->model, at[-1].place, at->place) &&
            random_below(random, ++seen) == 0)
            chosen = solution->model->nodes[at[-random_below(random, 2)].node].stop;
    return chosen;
}

/* OP_NO_STOP if there is none. */
static int absent_stop(const op_solution *solution, const wanted_stops *wanted) {
    int first = random_below(&solution->run->random, wanted->count);
    for (int turn = 0; turn < wanted->count; turn++) {
        int stop = wanted->stops[first + turn - (first + turn < wanted->count ? 0 : wanted->count)];
        if (is_absent(solution, stop))
            return stop;
    }
    return OP_NO_STOP;
}

int draw_penalised_stop(const steering *steering) {
    const op_solution *solution = steering->solution;
    const op_model *model = solution->model;
    random_source *random = &solution->run->random;
    int stop = OP_NO_STOP;
    if (model->has_bridges && random_chance(random, SHARE_AT_BRIDGES))
        stop = stop_at_bridge(solution, &solution->routes[random_below(random, model->tour_count)]);
    if (stop == OP_NO_STOP && (steering->insists || solution->required_left > 0) &&
        random_chance(random, SHARE_AT_ABSENCES))
        stop = absent_stop(solution, wanted_now(steering));
    return stop == OP_NO_STOP ? model->stops[random_below(random, model->stop_count)] : stop;
}
