#include "orienteering/route.h"

#include "orienteering/schedule.h"

#include <string.h>

bool route_init(route *route, const op_model *model, int tour, arena *memory) {
    /* While tails are being swapped, it may hold another tour's breaks too. */
    int capacity = model->stop_count + 2 * WF_MAX_BREAKS_PER_TOUR + 2;
    *route = (struct route){tour, 2, arena_array(memory, step, capacity),
                            arena_array(memory, timed_step, model->has_stays ? capacity : 0)};
    if (memory->failed)
        return false;
    route->start = place_of(model, model->data->tours[tour].start);
    route->end = place_of(model, model->data->tours[tour].end);
    route->steps[0].node = model->start_node[tour];
    route->steps[1].node = end_node(model, tour);
    route_rebuild(route, model);
    return true;
}

void route_copy(route *to, const route *from, bool with_stays) {
    step *steps = memcpy(to->steps, from->steps, (size_t)from->count * sizeof *steps);
    timed_step *timed = to->timed;
    if (with_stays)
        memcpy(timed, from->timed, (size_t)from->count * sizeof *timed);
    *to = *from;
    to->steps = steps;
    to->timed = timed;
}

static bool exceeds_caps(const route *route, const op_model *model) {
    const tour_data *tour = &model->data->tours[route->tour];
    if (route->travel > tour->max_travel + model->tolerance)
        return true;
    const step *first = &route->steps[1];
    double latest_departure = greater(tour->window.open, first->latest - first->leg);
    return isfinite(tour->max_duration) &&
           greater(route_busy_time(route),
                   route->steps[route->count - 1].departure - latest_departure) >
               tour->max_duration + model->tolerance;
}

/* Departures from position `first` on, and latest arrivals from `last` back. */
static void retime(route *route, const op_model *model, int first, int last) {
    step *steps = route->steps;
    double time = steps[first - 1].departure;
    double warp = steps[first - 1].warp;
    double busy = steps[first - 1].busy;
    for (int at = first; at < route->count; at++) {
        double start = greater(time + steps[at].leg, steps[at].open);
        steps[at].warp = warp += excess(start, steps[at].close);
        steps[at].busy = busy += steps[at].leg + steps[at].service;
        time = steps[at].departure = lesser(start, steps[at].close) + steps[at].service;
    }
    time = steps[last + 1].latest;
    for (int at = last; at > 0; at--)
        time = steps[at].latest =
            lesser(steps[at].close,
                   greater(steps[at].open, time - (steps[at + 1].leg + steps[at].service)));
    route->is_late =
        warp > model->tolerance || (model->data->has_caps && exceeds_caps(route, model));
    route->is_timed = route->is_measured = false;
}

static step step_of(const op_model *model, int node, int from, int place) {
    const activity *timing = &model->nodes[node].timing;
    return (step){node,         place,         travel_of(model, from, place),
                  timing->open, timing->close, timing->service};
}

/* When the breaks that end with this step are over at the earliest, by their windows alone. */
static double end_of_breaks(const op_model *model, const step *last) {
    double end = -INFINITY;
    for (double later = 0; model->nodes[last->node].due >= 0; last--) {
        later += last->service;
        end = greater(end, model->nodes[last->node].timing.open + later);
    }
    return end;
}

/* False if the break is another tour's, needs another kind of stop before it, or closes before the
 * breaks ahead of it can end. */
static bool link_break(route *route, const op_model *model, int node, step *before) {
    const struct node *pause = &model->nodes[node];
    if (pause->tour != route->tour)
        return false;
    int index = model->data->tours[route->tour].breaks[pause->due];
    const slot *host = model->nodes[before->node].slot;
    if (!break_may_follow(model->data, index, host) ||
        end_of_breaks(model, before) > pause->timing.close + model->tolerance)
        return false;
    before[1] = step_of(model, node, before->place, before->place);
    before[1].close = lesser(before[1].close, break_activity(model->data, index, host).close);
    route->breaks_taken |= 1U << pause->due;
    return true;
}

/* A visit stays a break only if the route lacks that one. Returns its node. */
static int link_break_visit(route *route, const op_model *model, int node) {
    const tour_data *tour = &model->data->tours[route->tour];
    for (int due = 0; due < tour->break_count; due++) {
        if (tour->breaks[due] == model->nodes[node].pause && !(route->breaks_taken >> due & 1)) {
            route->breaks_taken |= 1U << due;
            return node;
        }
    }
    return model->nodes[node].plain;
}

/* See open_breaks_en_route. */
static void open_steps_en_route(route *route, const op_model *model) {
    double leg = 0;
    for (step *at = route->steps + route->count - 1; at > route->steps; at--) {
        if (model->nodes[at->node].timing.en_route)
            at->open -= leg;
        else
            leg = at->leg;
    }
}

void route_rebuild(route *route, const op_model *model) {
    step *last = route->steps;
    *last = step_of(model, last->node, route->start, route->start);
    last->departure = last->open;
    double score = 0;
    double travel = 0;
    route->breaks_taken = 0;
    for (int at = 1; at < route->count - 1; at++) {
        int index = route->steps[at].node;
        const node *node = &model->nodes[index];
        if (node->stop == OP_NO_STOP) {
            last += link_break(route, model, index, last);
            continue;
        }
        index = node->is_break ? link_break_visit(route, model, index) : index;
        last[1] = step_of(model, index, last->place, node->stop);
        score += model->nodes[index].score;
        travel += (++last)->leg;
    }
    last[1] = step_of(model, end_node(model, route->tour), last->place, route->end);
    last++;
    last->latest = last->close;
    route->score = score;
    route->travel = travel + last->leg;
    route->count = (int)(last - route->steps) + 1;
    route->bridges = count_bridges(model, route->steps + 1, last);
    if (model->data->has_en_route)
        open_steps_en_route(route, model);
    retime(route, model, 1, route->count - 2);
}

/* Taking one off a running total would leave little of the rest. */
static bool has_forbidden_arc(const route *route, const op_model *model) {
    return route->travel >= model->forbidden;
}

void route_insert(route *route, const op_model *model, int after, int node) {
    step *added = route->steps + after + 1;
    memmove(added + 1, added, (size_t)(route->count++ - after - 1) * sizeof *added);
    added->node = node;
    int stop = model->nodes[node].stop;
    if (node >= model->plain_count || has_forbidden_arc(route, model) ||
        model->nodes[added[1].node].due >= 0 || model->nodes[added[-1].node].timing.en_route) {
        route_rebuild(route, model);
        return;
    }
    *added = step_of(model, node, added[-1].place, stop);
    double onward = travel_of(model, stop, added[1].place);
    route->score += model->nodes[node].score;
    route->travel += added->leg + onward - added[1].leg;
    route->bridges +=
        count_bridges(model, added, added + 1) - is_bridge(model, added[-1].place, added[1].place);
    added[1].leg = onward;
    retime(route, model, after + 1, after + 1);
}

void route_remove(route *route, const op_model *model, int first, int count) {
    step *next = route->steps + first;
    bool rebuilds = route->breaks_taken || has_forbidden_arc(route, model);
    for (const step *gone = next; gone < next + count; gone++) {
        route->score -= model->nodes[gone->node].score;
        route->travel -= gone->leg;
    }
    route->bridges -= count_bridges(model, next, next + count);
    route->count -= count;
    memmove(next, next + count, (size_t)(route->count - first) * sizeof *next);
    if (rebuilds) {
        route_rebuild(route, model);
        return;
    }
    double leg = travel_of(model, next[-1].place, next->place);
    route->travel += leg - next->leg;
    route->bridges += count_bridges(model, next, next);
    next->leg = leg;
    retime(route, model, first, first - 1);
}

void route_splice(route *route, const op_model *model, int first, int count, const int *nodes,
                  int node_count) {
    step *at = route->steps + first;
    bool rebuilds = has_forbidden_arc(route, model);
    route->bridges -= count_bridges(model, at, at + count);
    for (const step *gone = at; gone < at + count; gone++) {
        route->score -= model->nodes[gone->node].score;
        route->travel -= gone->leg;
    }
    if (node_count != count)
        memmove(at + node_count, at + count, (size_t)(route->count - first - count) * sizeof *at);
    route->count += node_count - count;
    for (const int *node = nodes; node < nodes + node_count; node++, at++) {
        *at = step_of(model, *node, at[-1].place, model->nodes[*node].stop);
        route->score += model->nodes[*node].score;
        route->travel += at->leg;
    }
    route->travel -= at->leg;
    route->travel += at->leg = travel_of(model, at[-1].place, at->place);
    route->bridges += count_bridges(model, at - node_count, at);
    if (rebuilds)
        route_rebuild(route, model);
    else
        retime(route, model, first, first + node_count - 1);
}

route_totals route_recount(const route *route, const op_model *model) {
    route_totals totals = {0};
    double time = route->steps[0].open;
    for (const step *at = route->steps + 1; at < route->steps + route->count; at++) {
        const node *node = &model->nodes[at->node];
        double leg = travel_of(model, at[-1].place, at->place);
        double start = greater(time + leg, node->timing.en_route ? at->open : node->timing.open);
        totals.score += node->score;
        totals.travel += leg;
        totals.overrun = greater(totals.overrun, start - at->close);
        time = start + node->timing.service;
    }
    return totals;
}

static readiness ready_at(const op_model *model, const step *last) {
    const step *at = last;
    while (model->nodes[at->node].timing.en_route)
        at--;
    readiness ready = {at->departure, at->departure};
    for (at++; at <= last; at++) {
        const activity *pause = &model->nodes[at->node].timing;
        ready = ready_after(ready, pause, greater(ready.time, pause->open));
    }
    return ready;
}

gap gap_by_break(const route *route, const op_model *model, int after) {
    const step *at = &route->steps[after];
    readiness ready = ready_at(model, at);
    gap gap = {at->place, .departure = ready.leg_start, .most_end = INFINITY,
               .least_start = ready.time};
    int first = model->nodes[at[1].node].due;
    if (first >= 0 && break_has_host(model->data, model->data->tours[route->tour].breaks[first]))
        gap.most_end = -model->horizon; /* nothing comes between it and its host */
    double resting = 0;
    double least_end = 0; /* which binds only if a break is not taken on the way */
    for (at++; model->nodes[at->node].due >= 0; at++) {
        const activity *pause = &model->nodes[at->node].timing;
        least_end = greater(least_end, pause->open - resting);
        gap.least_end = pause->en_route ? gap.least_end : least_end;
        gap.most_end = lesser(gap.most_end, at->close - resting);
        resting += at->service;
    }
    gap.to = at->place;
    gap.latest = at->latest - resting;
    return gap;
}

int route_activities(const route *route, const op_model *model, int after, int node,
                     activity *list) {
    int count = 0;
    int place = route->steps[0].place;
    for (int at = 1; at < route->count; at++) {
        if (node >= 0 && at == after + 1) {
            list[count] = model->nodes[node].timing;
            list[count++].leg = travel_of(model, place, model->nodes[node].stop);
            place = model->nodes[node].stop;
        }
        const step *step = &route->steps[at];
        int next = model->nodes[step->node].due >= 0 ? place : step->place;
        list[count] = model->nodes[step->node].timing;
        list[count].close = step->close;
        list[count++].leg = travel_of(model, place, next);
        place = next;
    }
    if (model->data->has_en_route)
        open_breaks_en_route(list, count);
    return count;
}

void route_take_schedule(route *route, const activity *list, double gain) {
    double departure = route->steps[0].departure;
    timed_step *timed = route->timed;
    *timed = (timed_step){departure, departure, -INFINITY, 0};
    for (const activity *at = list; at < list + route->count - 1; at++, timed++) {
        double price = at->log_price == timed->log_price ? timed->price : exp(at->log_price);
        timed[1] =
            (timed_step){at->start, at->start + at->service + at->extra, at->log_price, price};
    }
    route->stay_gain = gain;
    route->is_timed = true;
}
