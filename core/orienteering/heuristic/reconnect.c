/* Moves that change how stretches are joined, which no reinsertion of single stops could do. */
#include "common/self_check.h"
#include "orienteering/heuristic/ruin.h"

/* The mean time of a visit with its leg. */
static double visit_time(const route *route) {
    return (route->steps[route->count - 1].departure - route->steps[0].departure) / route->count;
}

/* The steps of one route after `cut` and those of the other after `other_cut` change places. */
static void swap_tails(op_solution *solution, int tour, int cut, int other_tour, int other_cut) {
    route *one = op_solution_release(solution, tour);
    route *other = op_solution_release(solution, other_tour);
    double score = one->score + other->score;
    bool moves_breaks =
        one->breaks_taken || other->breaks_taken; /* and a visit may cease to be one */
    int tail = one->count - cut - 1;
    int other_tail = other->count - other_cut - 1;
    for (int at = 1; at <= max_int(tail, other_tail); at++) {
        int node = at <= tail ? one->steps[cut + at].node : -1;
        if (at <= other_tail)
            one->steps[cut + at].node = other->steps[other_cut + at].node;
        if (at <= tail)
            other->steps[other_cut + at].node = node;
    }
    one->count = cut + other_tail + 1;
    other->count = other_cut + tail + 1;
    op_solution_rebuild(solution, tour);
    op_solution_rebuild(solution, other_tour);
    if (!moves_breaks)
        check_prediction(score, one->score + other->score, solution->model->total_score);
    remove_until_feasible(solution, tour, cut + 1, cut + 1);
    remove_until_feasible(solution, other_tour, other_cut + 1, other_cut + 1);
}

static bool join_routes(op_solution *solution, const route *one, int at, const route *other,
                        int other_at) {
    const step *from = &one->steps[at];
    const step *to = &other->steps[other_at];
    double allowance = visit_time(one);
    double shift = day_shift(solution->model, one->tour, other->tour);
    if (from->departure + shift + travel_of(solution->model, from->place, to->place) >
            to->latest + allowance ||
        to[-1].departure - shift + travel_of(solution->model, to[-1].place, from[1].place) >
            from[1].latest + allowance)
        return false;
    if (shift != 0)
        swap_day_tails(solution, one->tour, at, other->tour, other_at - 1);
    else
        swap_tails(solution, one->tour, at, other->tour, other_at - 1);
    return true;
}

/* How much longer a stretch is backwards. The screen takes that to be 0. */
static double added_by_direction(const route *route, const op_model *model, int first, int last) {
    double added = 0;
    for (const step *at = route->steps + first + 1; at <= route->steps + last; at++)
        added += travel_of(model, at->place, at[-1].place) - at->leg;
    return added;
}

static bool reverse(op_solution *solution, const route *route, int first, int last) {
    const step *steps = route->steps;
    double allowance = visit_time(route);
    double added = travel_of(solution->model, steps[first - 1].place, steps[last].place) +
                   travel_of(solution->model, steps[first].place, steps[last + 1].place) -
                   steps[first].leg - steps[last + 1].leg;
    if (last <= first || added > allowance / 2)
        return false;
    for (int at = first; at <= last; at++) {
        const step *moved = &steps[first + last - at];
        if (moved->open > steps[at].departure + allowance ||
            moved->close < steps[at].departure - steps[at].service - allowance)
            return false;
    }
    double travel = for_self_check(route->travel + added +
                                   added_by_direction(route, solution->model, first, last));
    bool moves_breaks =
        route->breaks_taken; /* which changes their places: `added` is then a guess */
    op_solution_reverse(solution, route->tour, first, last);
    if (!moves_breaks)
        check_prediction(travel, route->travel, route->count * solution->model->forbidden);
    int seam = random_below(&solution->run->random, 2) ? first : last + 1;
    remove_until_feasible(solution, route->tour, seam, seam);
    return true;
}

bool reconnect(op_solution *solution, int stop) {
    int near = random_neighbour(&solution->model->neighbours, stop, &solution->run->random);
    solution->run->evaluations++;
    if (solution->tour_of[stop] < 0 || solution->tour_of[near] < 0 || near == stop)
        return false;
    const route *one = &solution->routes[solution->tour_of[stop]];
    const route *other = &solution->routes[solution->tour_of[near]];
    int at = position_in(one, stop);
    int other_at = position_in(other, near);
    if (one != other)
        return join_routes(solution, one, at, other, other_at);
    return at < other_at ? reverse(solution, one, at + 1, other_at)
                         : reverse(solution, one, other_at, at - 1);
}
