/* Finding the place for one given stop. */
#include "common/self_check.h"
#include "orienteering/heuristic/recreate.h"
#include "orienteering/settings.h"

typedef struct position {
    int tour, after, node;
    double merit;
} position;

/* It need not be exact about a merit below `to_beat`. */
typedef double appraisal(const op_solution *solution, const route *route, int after, const gap *gap,
                         const node *node, double to_beat);

/* Inlined, so that `appraise` is too: calling it costs a search with stays 7%. */
__attribute__((always_inline)) static inline position
find_position(op_solution *solution, int stop, appraisal *appraise, double least_merit) {
    const op_model *model = solution->model;
    position best = {.node = -1, .merit = least_merit};
    for (int tour = 0; tour < model->tour_count; tour++) {
        const route *route = &solution->routes[tour];
        if (!op_solution_admits(solution, tour, stop))
            continue;
        op_solution_schedule(solution, tour);
        span allowed = op_solution_span_for(solution, tour, stop);
        for (int at = model->first_node[stop]; at >= 0; at = model->nodes[at].sibling) {
            const node *node = &model->nodes[at];
            if (node->timing.open > route->steps[route->count - 1].close)
                break;
            int after = allowed.first;
            for (; after <= allowed.last &&
                   route->steps[after].departure <= node->timing.close + model->tolerance;
                 after++) {
                gap gap = gap_after(route, model, after);
                if (overrun_in(&gap, model, node) > model->tolerance)
                    continue;
                double merit = appraise(solution, route, after, &gap, node, best.merit);
                if (merit > best.merit && random_below(&solution->run->random, BLINK_PERIOD) != 0 &&
                    (!model->has_side_rules || op_solution_allows(solution, route, after, at)))
                    best = (position){tour, after, at, merit};
            }
            solution->run->evaluations += 1 + (uint64_t)after;
        }
    }
    return best;
}

/* A better slot is worth a detour, of about one leg for a whole mean score. */
static double appraise_detour(const op_solution *solution, const route *route, int after,
                              const gap *gap, const node *node, double to_beat) {
    const op_model *model = solution->model;
    (void)after;
    (void)to_beat;
    return node->most_score / model->mean_score * route->travel / route->count -
           detour_in(gap, model, node->stop) -
           model->horizon * bridges_added(gap, model, node->stop);
}

void place_cheapest(op_solution *solution, int stop) {
    position best = find_position(solution, stop, appraise_detour, -INFINITY);
    if (best.node >= 0)
        op_solution_insert(solution, best.tour, best.after, best.node);
}

/* How much of the visit's longest stay there is no time for, with the others as they are. */
static double cut_from_stay(const op_model *model, const route *route, int after, const gap *gap,
                            const node *node) {
    const activity *timing = &node->timing;
    double length = timing->service + timing->curve.most;
    double start =
        greater(route->timed[after].end + travel_of(model, gap->from, node->stop), timing->open);
    double next_start = start + length + travel_of(model, node->stop, gap->to);
    double delay = excess(next_start, route->timed[after + 1].start);
    double cut = excess(start + length, timing->last_end);
    for (int at = after + 1; at < route->count && delay > 0; at++) {
        const timed_step *timed = &route->timed[at];
        double room = lesser(route->steps[at].close - timed->start,
                             model->nodes[route->steps[at].node].timing.last_end - timed->end);
        cut = greater(cut, delay - room);
        delay -= at + 1 < route->count ? timed[1].start - timed->end - route->steps[at + 1].leg : 0;
    }
    return cut;
}

static double effort_between(const op_model *model, int from, int to) {
    return effort_of(model->data, from, to, travel_of(model, from, to));
}

/* The score of the slot comes first. */
static double appraise_comfort(const op_solution *solution, const route *route, int after,
                               const gap *gap, const node *node, double to_beat) {
    const op_model *model = solution->model;
    double arrival = gap->departure + travel_of(model, gap->from, node->stop);
    double cost = effort_between(model, gap->from, node->stop) +
                  effort_between(model, node->stop, gap->to) -
                  effort_between(model, gap->from, gap->to) + solution->tour_price[route->tour] +
                  EARLINESS_WEIGHT * (greater(arrival, node->timing.open) - route->steps[0].open);
    cost += model->forbidden * bridges_added(gap, model, node->stop);
    double merit = node->most_score / model->mean_score * model->forbidden - cost;
    return model->has_stays && merit > to_beat
               ? merit - OVERRUN_WEIGHT * cut_from_stay(model, route, after, gap, node)
               : merit;
}

void place_comfortably(op_solution *solution, int stop) {
    position best = find_position(solution, stop, appraise_comfort, -INFINITY);
    if (best.node >= 0)
        op_solution_insert(solution, best.tour, best.after, best.node);
}

/* For a visit that is on time. */
static double penalty_added(const op_solution *solution, const gap *gap, int stop) {
    return solution->penalties.bridge * bridges_added(gap, solution->model, stop) -
           solution->penalties.absence[stop];
}

/* The visit's score, less what the time that it takes is worth to the stays on either side. Their
 * prices would rise as they gave up time, so this errs on the high side. */
static double appraise_gain(const op_solution *solution, const route *route, int after,
                            const gap *gap, const node *node, double to_beat) {
    const op_model *model = solution->model;
    const activity *timing = &node->timing;
    const timed_step *before = &route->timed[after];
    const timed_step *next = before + 1;
    double outward = travel_of(model, gap->from, node->stop);
    double inward = travel_of(model, node->stop, gap->to);
    double first_start = greater(gap->departure + outward, timing->open);
    double last_end = lesser(lesser(timing->last_end, gap->most_end), gap->latest - inward);
    double wanted = (timing->curve.log_slope - greater(before->log_price, next->log_price)) *
                    timing->curve.scale;
    double room = lesser(timing->curve.most, last_end - first_start - timing->service);
    double extra = timing->curve.most > 0 ? greater(0, lesser(wanted, room)) : 0;
    double length = timing->service + extra;
    double start =
        before->price > next->price ? lesser(timing->close, last_end - length) : first_start;
    /* Before a break, the leg on comes after it. */
    double onward = model->nodes[route->steps[after + 1].node].due >= 0
                        ? inward - travel_of(model, gap->from, gap->to)
                        : inward;
    double cost = before->price * excess(before->end + outward, start) +
                  next->price * excess(start + length + onward, next->start);
    cost = greater(cost, solution->least_time_price * (length + detour_in(gap, model, node->stop)));
    cost += solution->detour_price * detour_in(gap, model, node->stop);
    cost += penalty_added(solution, gap, node->stop);
    if (node->most_score - cost < greater(0, to_beat))
        return -INFINITY;
    return node->score + stay_gain(&timing->curve, extra) - cost -
           TIE_BREAK * model->mean_score * detour_in(gap, model, node->stop) / model->horizon;
}

/* By a full schedule. Returns whether it did. */
static bool insert_if_it_gains(op_solution *solution, position chosen) {
    const op_model *model = solution->model;
    const node *node = &model->nodes[chosen.node];
    route *route = &solution->routes[chosen.tour];
    int count = route_activities(route, model, chosen.after, chosen.node, solution->activities);
    double gain = op_solution_schedule_listed(solution, chosen.tour, count);
    solution->run->evaluations += 4 * (uint64_t)count;
    gap gap = gap_after(route, model, chosen.after);
    double cost = solution->detour_price * detour_in(&gap, model, node->stop) +
                  penalty_added(solution, &gap, node->stop);
    if (node->score + gain - cost <= route->stay_gain && !route->is_late)
        return false;
    op_solution_insert(solution, chosen.tour, chosen.after, chosen.node);
    if (route->is_late || route->count != count + 1)
        return true;
    route_take_schedule(route, solution->activities, gain);
    check_prediction(gain, op_solution_recount_stays(solution, chosen.tour), model->total_score);
    return true;
}

bool insert_if_it_pays(op_solution *solution, int tour, int after, int node) {
    const op_model *model = solution->model;
    const route *route = &solution->routes[tour];
    op_solution_schedule(solution, tour);
    gap gap = gap_after(route, model, after);
    return appraise_gain(solution, route, after, &gap, &model->nodes[node], 0) >
               -TIE_BREAK * model->mean_score &&
           insert_if_it_gains(solution, (position){tour, after, node});
}

void place_if_it_pays(op_solution *solution, int stop) {
    const op_model *model = solution->model;
    if (model->has_side_rules && !op_solution_is_ready_for(solution, stop))
        return;
    position best = find_position(solution, stop, appraise_gain, -TIE_BREAK * model->mean_score);
    if (best.node >= 0)
        insert_if_it_gains(solution, best);
}
