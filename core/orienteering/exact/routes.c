/* A depth-first search that drops partial routes which are outdone. */
#include "orienteering/exact/routes.h"

#include "orienteering/comfort.h"
#include "orienteering/schedule.h"

#include <string.h>

/* A partial route that has been followed up already. */
typedef struct seen {
    double time, score, travel;
    unsigned breaks_taken;
    int node; /* its last, plus 1 */
} seen;

typedef struct listing {
    enumeration *all;
    const op_model *model;
    int index;
    const tour_data *tour;
    const finishes *finishes;
    best_route *routes;
    double latest_finish, most_travel, most_duration;
    int nodes[EXACT_MOST_STEPS];
    activity activities[EXACT_MOST_STEPS];
} listing;

typedef struct partial {
    int count, place, last_visit;
    unsigned subset, breaks_taken;
    readiness ready;
    double busy;
    merit merit;
} partial;

/* Adds the gain of the stays. False if the route takes too long, or cannot beat the best. */
static bool add_stays(listing *list, int count, merit *merit, struct merit best) {
    const op_model *model = list->model;
    const tour_data *tour = list->tour;
    activity moved[EXACT_MOST_STEPS];
    activity *route = list->activities + 1;
    if (model->data->has_en_route)
        open_breaks_en_route(route = memcpy(moved, route, (size_t)count * sizeof *route), count);
    if (isfinite(tour->max_duration) &&
        shortest_duration(route, count, tour->window.open) > list->most_duration)
        return false;
    double gain = model->has_stays ? stays_schedule(route, count, tour->window.open) : 0;
    list->all->run->evaluations += 4 * (uint64_t)count;
    struct merit hope = *merit;
    hope.score += gain;
    if (!merit_is_better(hope, best))
        return false;
    double step = model->problem->orienteering.time_step;
    if (gain > 0 && (step > 0 || isfinite(tour->max_duration))) {
        gain = step > 0 ? round_stays(route, count, tour->window.open, step)
                        : schedule_stays(route, count, tour, true).gain;
        list->all->run->evaluations += (step > 0 ? 8 : 300) * (uint64_t)count;
    }
    merit->score += gain;
    return true;
}

static void go_to_end(listing *list, const partial *route, int stop) {
    const op_model *model = list->model;
    activity *end = &list->activities[route->count];
    list->nodes[route->count] = end_node(model, list->index);
    *end = model->nodes[list->nodes[route->count]].timing;
    end->leg = road_of(model, route->place, place_of(model, stop));
    merit merit = route->merit;
    merit.travel += end->leg;
    merit.score -= model->problem->orienteering.travel_cost * merit.travel;
    if (arrival_after(route->ready, end->leg) > list->latest_finish ||
        merit.travel > list->most_travel)
        return;
    int finish = list->finishes->count - 1;
    while (finish > 0 &&
           list->finishes->places[finish] != (stop == WF_OPEN_END ? route->place : stop))
        finish--;
    best_route *best = &list->routes[(unsigned)finish << model->stop_count | route->subset];
    if (((model->has_stays || isfinite(list->tour->max_duration)) &&
         !add_stays(list, route->count, &merit, best->merit)) ||
        !merit_is_better(merit, best->merit))
        return;
    best->merit = merit;
    best->end = place_of(model, stop);
    memcpy(best->nodes, list->nodes, sizeof best->nodes);
}

/* With stays or a cap on duration, arriving sooner is not always better, so nothing is outdone. */
static bool is_outdone(listing *list, const partial *route, int member) {
    if (list->model->has_stays || isfinite(list->tour->max_duration))
        return false;
    seen *other = &list->all->seen[(size_t)route->subset * EXACT_MOST_STOPS + (size_t)member];
    seen own = {route->ready.time, route->merit.score, route->merit.travel, route->breaks_taken,
                list->nodes[route->count - 1] + 1};
    bool is_alike = other->node == own.node && other->breaks_taken == own.breaks_taken;
    if (is_alike && other->time <= own.time && other->score >= own.score &&
        other->travel <= own.travel)
        return true;
    if (!is_alike || own.time <= other->time)
        *other = own;
    return false;
}

/* Adds a step to a copy of the route. False if it is late or over a cap. */
static bool append(listing *list, partial *route, int node, activity timing) {
    double start = greater(arrival_after(route->ready, timing.leg), timing.open);
    list->all->run->evaluations++;
    list->nodes[route->count] = node;
    list->activities[route->count++] = timing;
    route->ready = ready_after(route->ready, &timing, start);
    route->busy += timing.leg + timing.service;
    route->merit.travel += timing.leg;
    route->merit.score += list->model->nodes[node].score;
    return route->ready.time <= list->latest_finish && route->merit.travel <= list->most_travel &&
           route->busy <= list->most_duration &&
           start <= last_on_time(list->model->data, timing.close);
}

static bool may_visit(const listing *list, const partial *route, int member) {
    const op_model *model = list->model;
    int stop = model->stops[member];
    int category = model->problem->stops[stop].category;
    if (route->subset & list->all->barred_by[member] ||
        !(model->data->allowed_on[stop] >> list->index & 1) ||
        __builtin_popcount(route->subset) >= list->tour->most_visits ||
        would_repeat(model->data, stop, route->last_visit))
        return false;
    int count = 0;
    for (unsigned left = route->subset; category > 0 && left; left &= left - 1)
        count += model->problem->stops[model->stops[__builtin_ctz(left)]].category == category;
    return count < category_room(model->data, list->index, category);
}

/* False if the route has the break already, or the tour has no such break. */
static bool count_break(const tour_data *tour, partial *route, int pause) {
    unsigned taken = route->breaks_taken;
    for (int due = 0; due < tour->break_count; due++)
        route->breaks_taken |= (unsigned)(tour->breaks[due] == pause) << due;
    return route->breaks_taken != taken;
}

static void count_visit(const listing *list, const node *visit, merit *merit) {
    const op_data *data = list->model->data;
    int previous = data->previous_tour[visit->stop];
    merit->kept = (short)(merit->kept + data->is_missed[visit->stop]);
    merit->moved = (short)(merit->moved + (previous >= 0 && previous != list->index));
    merit->needless = (short)(merit->needless +
                              (data->problem->orienteering.is_itinerary &&
                               is_needless(data, visit->stop, visit->most_score, visit->is_break)));
    merit->score += previous == list->index ? data->change_cost : 0;
}

static void extend(listing *list, const partial *route);

/* By a node and each of its later siblings. NOLINTNEXTLINE(misc-no-recursion) */
static void extend_by_visits(listing *list, const partial *route, int member, int first) {
    const op_model *model = list->model;
    int stop = model->stops[member];
    for (int at = first; at >= 0; at = model->nodes[at].sibling) {
        partial next = *route;
        activity timing = model->nodes[at].timing;
        timing.leg = road_of(model, route->place, stop);
        next.place = next.last_visit = stop;
        next.subset |= 1U << member;
        count_visit(list, &model->nodes[at], &next.merit);
        if ((!model->nodes[at].is_break ||
             count_break(list->tour, &next, model->nodes[at].pause)) &&
            append(list, &next, at, timing) && !is_outdone(list, &next, member))
            extend(list, &next);
    }
}

/* No deeper than EXACT_MOST_STEPS. NOLINTNEXTLINE(misc-no-recursion) */
static void extend(listing *list, const partial *route) {
    const op_model *model = list->model;
    const tour_data *tour = list->tour;
    const slot *host = model->nodes[list->nodes[route->count - 1]].slot;
    for (int at = 0; route->breaks_taken + 1 == 1U << tour->break_count && at < tour->end_count;
         at++)
        go_to_end(list, route, tour->ends[at]);
    for (int due = 0; due < tour->break_count; due++) {
        partial next = *route;
        if (count_break(tour, &next, tour->breaks[due]) &&
            break_may_follow(model->data, tour->breaks[due], host) &&
            append(list, &next, model->start_node[list->index] + 1 + due,
                   break_activity(model->data, tour->breaks[due], host)))
            extend(list, &next);
    }
    for (int member = 0; member < model->stop_count && !has_given_up(list->all); member++) {
        if (!may_visit(list, route, member))
            continue;
        extend_by_visits(list, route, member, model->first_node[model->stops[member]]);
        extend_by_visits(list, route, member, model->first_break_node[model->stops[member]]);
    }
}

void enumerate_routes(enumeration *all, int tour, int start, const finishes *finishes,
                      best_route *routes) {
    const op_model *model = all->model;
    const op_data *data = model->data;
    const tour_data *given = &data->tours[tour];
    listing list = {all,
                    model,
                    tour,
                    given,
                    finishes,
                    routes,
                    last_on_time(data, model->nodes[end_node(model, tour)].timing.close),
                    last_on_time(data, given->max_travel),
                    last_on_time(data, given->max_duration),
                    {model->start_node[tour]}};
    if (tour > 0)
        memset(all->seen, 0, ((size_t)EXACT_MOST_STOPS << model->stop_count) * sizeof *all->seen);
    extend(&list, &(partial){1, start, given->last_visited,
                             .ready = {given->window.open, given->window.open}, .merit = {true}});
}

static void relate(enumeration *all, int member, int other) {
    const wf_stop *stops = all->model->problem->stops;
    const wf_stop *stop = &stops[all->model->stops[member]];
    if (other != member && stop->group && stop->group == stops[all->model->stops[other]].group)
        all->group_mates[member] |= 1U << other;
    for (int at = 0; at < stop->after_count; at++) {
        if (stop->after[at] == all->model->stops[other]) {
            all->predecessors[member] |= 1U << other;
            all->barred_by[other] |= 1U << member;
        }
    }
    all->barred_by[member] |= all->group_mates[member] | 1U << member;
}

bool enumeration_init(enumeration *all, const op_model *model, run *run, uint64_t evaluations,
                      arena *memory) {
    *all = (enumeration){model, run, run->evaluations + evaluations,
                         .seen = arena_array(memory, seen, EXACT_MOST_STOPS << model->stop_count)};
    for (int member = 0; member < model->stop_count; member++)
        for (int other = 0; other < model->stop_count; other++)
            relate(all, member, other);
    return all->seen != NULL;
}
