/* Finding the place for one given stop. */
#include "orienteering/heuristic/recreate.h"

/* One place in this many is overlooked, so that a stop does not always go back the same way. */
enum {
    BLINK_PERIOD = 16
};

/* Where time costs nothing, the shorter detour still wins. */
static const double TIE_BREAK = 1e-6;

typedef struct spot {
    int tour, after, node;
    double merit;
} spot;

typedef double appraisal(const team *team, const route *route, int after, const gap *gap,
                         const node *node);

static spot find_spot(team *team, int stop, appraisal *appraise, double least_merit) {
    const op_model *model = team->model;
    spot best = {.node = -1, .merit = least_merit};
    for (int tour = 0; tour < model->tour_count; tour++) {
        const route *route = &team->routes[tour];
        if (!team_admits(team, tour, stop))
            continue;
        team_schedule(team, tour);
        for (int at = model->first_node[stop]; at >= 0; at = model->nodes[at].sibling) {
            const node *node = &model->nodes[at];
            if (node->timing.open > route->steps[route->count - 1].close)
                break;
            int after = 0;
            for (; after < route->count - 1 &&
                   route->steps[after].departure <= node->timing.close + model->tolerance;
                 after++) {
                gap gap = gap_after(route, model, after);
                if (overrun_in(&gap, model, node) > model->tolerance)
                    continue;
                double merit = appraise(team, route, after, &gap, node);
                if (merit > best.merit && random_below(&team->run->random, BLINK_PERIOD) != 0)
                    best = (spot){tour, after, at, merit};
            }
            team->run->evaluations += 1 + (uint64_t)after;
        }
    }
    return best;
}

/* A better slot is worth a detour, of about one leg for a whole mean score. */
static double appraise_detour(const team *team, const route *route, int after, const gap *gap,
                              const node *node) {
    const op_model *model = team->model;
    (void)after;
    return node->most_score / model->mean_score * route->travel / route->count -
           detour_in(gap, model, node->stop);
}

void place_cheapest(team *team, int stop) {
    spot best = find_spot(team, stop, appraise_detour, -INFINITY);
    if (best.node >= 0)
        team_insert(team, best.tour, best.after, best.node);
}

/* The visit's score, less what the time that it takes is worth to the stays on either side. Their
 * prices would rise as they gave up time, so this errs on the high side. */
static double appraise_gain(const team *team, const route *route, int after, const gap *gap,
                            const node *node) {
    const op_model *model = team->model;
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
    cost = greater(cost, team->least_time_price * (length + detour_in(gap, model, node->stop)));
    if (node->most_score < cost)
        return -INFINITY;
    return node->score + stay_gain(&timing->curve, extra) - cost -
           TIE_BREAK * model->mean_score * detour_in(gap, model, node->stop) / model->horizon;
}

void place_if_it_pays(team *team, int stop) {
    const op_model *model = team->model;
    spot best = find_spot(team, stop, appraise_gain, -TIE_BREAK * model->mean_score);
    if (best.node < 0)
        return;
    route *route = &team->routes[best.tour];
    int count = route_activities(route, model, best.after, best.node, team->activities);
    double gain = stays_schedule(team->activities, count, route->steps[0].departure);
    team->run->evaluations += 4 * (uint64_t)count;
    if (model->nodes[best.node].score + gain <= route->stay_gain && !route->is_late)
        return;
    team_insert(team, best.tour, best.after, best.node);
    if (!route->is_late && route->count == count + 1)
        route_take_schedule(route, team->activities, gain);
}
