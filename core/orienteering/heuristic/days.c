/* Moves on whole tours: another place for the night between two, or two that change places. */
#include "orienteering/heuristic/ruin.h"
#include "orienteering/settings.h"

/* How much less late the route would be without the step, or failing that, how much shorter. */
static double relief_without(const op_model *model, const step *at) {
    double leg = travel_of(model, at[-1].place, at[1].place);
    double warp = at[-1].warp + excess(at[-1].departure + leg, at[1].latest);
    return warp_up_to_arrival(at + 1) - warp +
           SAVED_TIME_WEIGHT * (at->leg + at->service + at[1].leg - leg);
}

/* The visit that earns least for that. */
static int least_rewarding(op_solution *solution, const route *route) {
    const op_model *model = solution->model;
    int worst = 1;
    double least = INFINITY;
    for (int at = 1; at < route->count - 1; at++) {
        const step *step = &route->steps[at];
        const node *node = &model->nodes[step->node];
        double reward = (node->most_score + solution->penalties.absence[step->place]) /
                        greater(relief_without(model, step), model->tolerance) *
                        random_real(&solution->run->random, 1, NOISE);
        if (node->stop != OP_NO_STOP && reward < least) {
            worst = at;
            least = reward;
        }
    }
    solution->run->evaluations += (uint64_t)route->count;
    return worst;
}

void thin_out(op_solution *solution, int tour) {
    const route *route = &solution->routes[tour];
    while (route->is_late && route->count > 2)
        op_solution_remove(solution, tour, least_rewarding(solution, route), 1);
    remove_until_feasible(solution, tour, 1, 1);
}

void thin_out_all(op_solution *solution) {
    for (int tour = 0; tour < solution->model->tour_count; tour++)
        thin_out(solution, tour);
}

static double hours_of(const op_model *model, int index) {
    const tour_data *tour = &model->data->tours[index];
    return lesser(lesser(tour->window.close - tour->window.open, tour->max_duration),
                  model->horizon);
}

/* Where the night falls in the steps of two days: after so many of them. */
typedef struct night {
    int place, cut;
    double misfit;
} night;

/* By travel and service alone. */
static night best_cut(const op_solution *solution, const route *first, int place) {
    const op_model *model = solution->model;
    const route *second = first + 1;
    int own = first->count - 2;
    int steps = own + second->count - 2;
    double after = route_busy_time(first) + route_busy_time(second) - first->steps[own + 1].leg -
                   second->steps[1].leg +
                   travel_of(model, first->steps[own].place, second->steps[1].place);
    double before = 0;
    night best = {place, own, INFINITY};
    for (int cut = 0, last = first->start; cut <= steps; cut++) {
        const step *next = cut < own ? &first->steps[cut + 1] : &second->steps[cut - own + 1];
        double leg = travel_of(model, last, next->place);
        double one = before + travel_of(model, last, place);
        double other = after - leg + travel_of(model, place, next->place);
        double misfit = one + other +
                        OVERRUN_WEIGHT * (excess(one, hours_of(model, first->tour)) +
                                          excess(other, hours_of(model, second->tour)));
        best = misfit < best.misfit ? (night){place, cut, misfit} : best;
        before += leg + next->service;
        after -= leg + next->service;
        last = next->place;
    }
    solution->run->evaluations += (uint64_t)steps;
    return best;
}

/* Moves the step at a position to follow one on another tour, if it is a visit that can. */
static void hand_over(op_solution *solution, int from, int position, int to, int after) {
    const op_model *model = solution->model;
    int stop = model->nodes[solution->routes[from].steps[position].node].stop;
    op_solution_remove(solution, from, position, 1);
    int node = stop == OP_NO_STOP
                   ? -1
                   : node_from(model, stop, to, solution->routes[to].steps[after].departure);
    if (node >= 0)
        op_solution_insert(solution, to, after, node);
}

static void cut_at(op_solution *solution, int tour, int cut) {
    const route *first = &solution->routes[tour];
    int moves = cut - (first->count - 2);
    for (; moves > 0 && first[1].count > 2; moves--)
        hand_over(solution, tour + 1, 1, tour, first->count - 2);
    for (; moves < 0 && first->count > 2; moves++)
        hand_over(solution, tour, first->count - 2, tour + 1, 0);
}

/* Whether the tours on either side of the night could get there and on, with no visits. */
static bool is_within_reach(const op_model *model, const route *route, int place, bool continues) {
    return travel_of(model, route->start, place) <=
               hours_of(model, route->tour) + model->tolerance &&
           (!continues || travel_of(model, place, route[1].end) <=
                              hours_of(model, route->tour + 1) + model->tolerance);
}

bool move_night(op_solution *solution) {
    const op_model *model = solution->model;
    random_source *random = &solution->run->random;
    int tour = random_below(random, model->tour_count);
    const tour_data *data = &model->data->tours[tour];
    const route *route = &solution->routes[tour];
    bool continues = tour + 1 < model->tour_count && data[1].continues;
    night best = {.misfit = INFINITY};
    for (int turn = random_between(random, 1, max_int(1, data->end_count / 2));
         data->end_count > 1 && turn > 0; turn--) {
        int place = data->ends[random_below(random, data->end_count)];
        if (place == route->end || !is_within_reach(model, route, place, continues))
            continue;
        night tried =
            continues
                ? best_cut(solution, route, place)
                : (night){place, 0, travel_of(model, route->steps[route->count - 2].place, place)};
        best = tried.misfit < best.misfit ? tried : best;
    }
    if (isinf(best.misfit))
        return false;
    op_solution_set_end(solution, tour, best.place);
    if (continues) {
        cut_at(solution, tour, best.cut);
        thin_out(solution, tour + 1);
    }
    thin_out(solution, tour);
    return true;
}

/* The tour's break that stands where this one does among another's, or -1. */
static int same_break(const op_data *data, int pause, int from, int to) {
    for (int due = 0; due < min_int(data->tours[from].break_count, data->tours[to].break_count);
         due++)
        if (data->tours[from].breaks[due] == pause)
            return data->tours[to].breaks[due];
    return -1;
}

int counterpart(const op_model *model, int node, double start, int from, int to) {
    const struct node *given = &model->nodes[node];
    if (given->due >= 0)
        return given->due < model->data->tours[to].break_count
                   ? model->start_node[to] + 1 + given->due
                   : -1;
    if (from == to || !model->problem->orienteering.is_itinerary)
        return node;
    int plain = node_from(model, given->stop, to, start + day_shift(model, from, to));
    return plain >= 0 && given->is_break
               ? node_as_break(model, plain, same_break(model->data, given->pause, from, to))
               : plain;
}

/* Appends what followed a position on another tour, before the edits. */
static void append_tail(op_solution *solution, int tour, const route *other, int cut) {
    const op_model *model = solution->model;
    route *route = &solution->routes[tour];
    for (const step *step = other->steps + cut + 1; step < other->steps + other->count - 1;
         step++) {
        int node =
            counterpart(model, step->node, step->departure - step->service, other->tour, tour);
        int due = node >= 0 ? model->nodes[node].due : -1;
        if (node >= 0 && !(due >= 0 && route->breaks_taken >> due & 1))
            op_solution_insert(solution, tour, route->count - 2, node);
    }
}

void swap_day_tails(op_solution *solution, int tour, int cut, int other, int other_cut) {
    op_solution_remove(solution, tour, cut + 1, solution->routes[tour].count - cut - 2);
    op_solution_remove(solution, other, other_cut + 1,
                       solution->routes[other].count - other_cut - 2);
    append_tail(solution, tour, &solution->kept[other], other_cut);
    append_tail(solution, other, &solution->kept[tour], cut);
    thin_out(solution, tour);
    thin_out(solution, other);
}
