#include "search/time_windows/annealing.h"
#include "search/cooling.h"
#include "search/time_windows/settings.h"

typedef struct stretch {
    int first, length;
    int iterations;
    cooling cooling;
} stretch;

bool tw_annealer_init(tw_annealer *annealer, const tw_graph *graph, bool exact, tw_offer *offer,
                      run *run) {
    double unit = graph->cost_step / graph->time_step;
    *annealer = (tw_annealer){.offer = offer};
    annealer->lateness =
        (penalty){TW_FIRST_PENALTY * unit, TW_LEAST_PENALTY * unit, TW_MOST_PENALTY * unit};
    annealer->incumbent.exact = exact;
    annealer->moves = (move_context){
        .run = run,
        .route = &annealer->route,
        .weights = {.late = annealer->lateness.weight, .exact = exact},
        .buffer = arena_array(&run->memory, int, graph->size),
        .removed = arena_array(&run->memory, bool, graph->size),
    };
    return tw_route_init(&annealer->incumbent.route, graph, &run->memory) &&
           tw_route_init(&annealer->route, graph, &run->memory);
}

void tw_annealer_draw_slope(tw_annealer *annealer) {
    random_source *random = &annealer->moves.run->random;
    if (counts_waiting(annealer->route.graph))
        annealer->moves.weights.wait =
            1 - random_magnitude(random, TW_LEAST_TRAVEL_WEIGHT, TW_MOST_TRAVEL_WEIGHT);
}

void tw_annealer_require_slack(tw_annealer *annealer, double slack) {
    tw_route_require_slack(&annealer->route, slack);
    tw_route_require_slack(&annealer->incumbent.route, slack);
}

/* A position drawn in proportion to how late it is, or any if none is. */
static int choose_centre(tw_annealer *annealer, double late, int length) {
    tw_route *route = &annealer->route;
    random_source *random = &annealer->moves.run->random;
    int last = route->count - 2;
    if (late <= route->graph->tolerance) {
        if (counts_waiting(route->graph) && random_chance(random, TW_SHARE_AT_ENDS))
            return route->graph->rules.objective == WF_DURATION && random_below(random, 2) ? 1
                                                                                           : last;
        return random_between(random, 1 - length / 4, last + length / 4); /* or the ends get less */
    }
    double drawn = late * random_fraction(random);
    int at = 1;
    while (at < last && tw_route_late_until(route, at, annealer->moves.weights.exact) < drawn)
        at++;
    return at;
}

static stretch choose_stretch(tw_annealer *annealer, double late) {
    run *run = annealer->moves.run;
    random_source *random = &run->random;
    int movable = annealer->route.count - 2;
    double scale = annealer->route.graph->rules.objective == WF_COST ? TW_LONGER_FOR_COST : 1;
    int length = min_int(
        movable, (int)(scale * random_magnitude(random, TW_SHORTEST_STRETCH, TW_LONGEST_STRETCH)));
    int centre = choose_centre(annealer, late, length);
    /* Quick and cool at first, which takes the easy gains everywhere. */
    double maturity = lesser(1, (double)run->iterations / movable / TW_ITERATIONS_TO_MATURE);
    double most_rounds = TW_FEWEST_ROUNDS + maturity * (TW_MOST_ROUNDS - TW_FEWEST_ROUNDS);
    int iterations = (int)(length * random_magnitude(random, TW_FEWEST_ROUNDS, most_rounds));
    double step = annealer->route.graph->cost_step;
    double hot = step * random_magnitude(random, TW_LEAST_HOT, TW_MOST_HOT * (1 + maturity) / 2);
    return (stretch){
        .first = max_int(1, min_int(centre - length / 2, movable + 1 - length)),
        .length = length,
        .iterations = iterations,
        .cooling = cooling_from(hot, step * TW_COLD, iterations),
    };
}

static bool try_move(move_context *moves, int centre, double limit, int *reconnections_due) {
    if ((*reconnections_due)-- > 0)
        return move_reconnect(moves, centre, limit);
    uint64_t before = moves->run->evaluations;
    bool made = move_rebuild(moves, centre, limit);
    int earned = (int)((moves->run->evaluations - before) / TW_EVALUATIONS_PER_RECONNECTION);
    *reconnections_due = max_int(TW_FEWEST_RECONNECTIONS, earned);
    return made;
}

/* Returns whether the incumbent is now the run's best. */
static bool offer_if_improved(tw_annealer *annealer) {
    incumbent *incumbent = &annealer->incumbent;
    bool has_improved = incumbent->has_improved;
    incumbent->has_improved = false;
    return has_improved && annealer->offer &&
           annealer->offer(incumbent->route.graph, annealer->moves.run, incumbent->route.nodes);
}

bool anneal_stretch(tw_annealer *annealer) {
    tw_route *route = &annealer->route;
    move_context *moves = &annealer->moves;
    incumbent *incumbent = &annealer->incumbent;
    tw_weights *weights = &moves->weights;
    tw_costs current = tw_route_costs(route, weights->exact);
    incumbent_set(incumbent, route, current);
    stretch stretch = choose_stretch(annealer, current.late);
    int reconnections_due = 0;
    bool improved = false;
    if (current.late > route->graph->tolerance)
        penalty_release(&annealer->lateness, &moves->run->random);

    for (int step = 1; step <= stretch.iterations && run_iterate(moves->run); step++) {
        /* Sweeping keeps each move beside the last, where heads and tails are still known. */
        int centre = stretch.first + step % stretch.length;
        weights->late = annealer->lateness.weight;
        cooling_step(&stretch.cooling);
        double limit = penalised_cost(current, weights) +
                       cooling_allowance(&stretch.cooling, &moves->run->random);
        bool made = try_move(moves, centre, limit, &reconnections_due);
        tw_costs candidate = made ? tw_route_costs(route, weights->exact) : current;
        if (made) {
            tw_route_check_score(route, weights, penalised_cost(candidate, weights));
            incumbent_note(incumbent, route, candidate);
        }
        if (made && penalised_cost(candidate, weights) <= limit) {
            tw_route_keep(route);
            current = candidate;
        } else {
            tw_route_undo(route);
        }
        penalty_observe(&annealer->lateness, current.late > route->graph->tolerance);
        if (step % TW_STEPS_PER_SPLICE == 0)
            incumbent_splice(incumbent, route, moves->run);
        if (step % TW_STEPS_PER_OFFER == 0)
            improved |= offer_if_improved(annealer);
    }
    incumbent_splice(incumbent, route, moves->run);
    tw_route_set(route, incumbent->route.nodes, route->count);
    return offer_if_improved(annealer) || improved;
}
