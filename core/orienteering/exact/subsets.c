#include "orienteering/exact/subsets.h"
#include "orienteering/settings.h"

#include <string.h>

enum {
    MOST_STEPS = EXACT_MOST_STOPS + WF_MAX_BREAKS_PER_TOUR + 2
};

typedef struct merit {
    bool exists;
    double score, travel;
} merit;

typedef struct best_route {
    merit merit;
    int nodes[MOST_STEPS];
} best_route;

/* A partial route that has been followed up already. */
typedef struct seen {
    double time, score, travel;
    unsigned breaks_taken;
    int node; /* its last, plus 1 */
} seen;

typedef struct enumeration {
    const op_model *model;
    run *run;
    uint64_t give_up;
    int tour;
    double latest_finish;
    best_route *routes; /* by subset */
    seen *seen;         /* by subset, then last stop */
    int nodes[MOST_STEPS];
    activity activities[MOST_STEPS];
} enumeration;

typedef struct partial {
    int count, place;
    unsigned subset, breaks_taken;
    double time, score, travel;
} partial;

static bool is_better(merit a, merit b) {
    if (!a.exists || !b.exists)
        return a.exists;
    if (fabs(a.score - b.score) > rounding_error(a.score))
        return a.score > b.score;
    return a.travel < b.travel - rounding_error(a.travel);
}

static bool has_given_up(const enumeration *all) {
    return all->run->evaluations > all->give_up || run_stopped(all->run);
}

static void go_to_end(enumeration *all, const partial *route) {
    const op_model *model = all->model;
    const tour_data *tour = &model->data->tours[all->tour];
    activity *end = &all->activities[route->count];
    all->nodes[route->count] = end_node(model, all->tour);
    *end = model->nodes[all->nodes[route->count]].timing;
    end->leg = travel_of(model, route->place, place_of(model, tour->end));
    if (route->breaks_taken + 1 != 1U << tour->break_count ||
        route->time + end->leg > last_on_time(model->data, end->close))
        return;
    merit merit = {true, route->score, route->travel + end->leg};
    if (model->has_stays) {
        merit.score += stays_schedule(all->activities + 1, route->count, tour->window.open);
        all->run->evaluations += 4 * (uint64_t)route->count;
    }
    best_route *best = &all->routes[route->subset];
    if (is_better(merit, best->merit)) {
        best->merit = merit;
        memcpy(best->nodes, all->nodes, sizeof best->nodes);
    }
}

/* With stays, arriving sooner is not always better, so nothing is outdone. */
static bool is_outdone(enumeration *all, const partial *route, int member) {
    if (all->model->has_stays)
        return false;
    seen *other = &all->seen[(size_t)route->subset * EXACT_MOST_STOPS + (size_t)member];
    int node = all->nodes[route->count - 1] + 1;
    bool is_alike = other->node == node && other->breaks_taken == route->breaks_taken;
    if (is_alike && other->time <= route->time && other->score >= route->score &&
        other->travel <= route->travel)
        return true;
    if (!is_alike || route->time <= other->time)
        *other = (seen){route->time, route->score, route->travel, route->breaks_taken, node};
    return false;
}

/* Adds a step to a copy of the route. False if it is late. */
static bool append(enumeration *all, partial *route, int node, activity timing) {
    double start = greater(route->time + timing.leg, timing.open);
    all->run->evaluations++;
    all->nodes[route->count] = node;
    all->activities[route->count++] = timing;
    route->time = start + timing.service;
    route->travel += timing.leg;
    route->score += all->model->nodes[node].score;
    return route->time <= all->latest_finish &&
           start <= last_on_time(all->model->data, timing.close);
}

static bool category_has_room(const op_model *model, unsigned subset, int member) {
    int category = model->problem->stops[model->stops[member]].category;
    int count = 0;
    for (; category > 0 && subset; subset &= subset - 1)
        count += model->problem->stops[model->stops[__builtin_ctz(subset)]].category == category;
    return count < category_limit(model->problem, category);
}

/* No deeper than MOST_STEPS. NOLINTNEXTLINE(misc-no-recursion) */
static void extend(enumeration *all, const partial *route) {
    const op_model *model = all->model;
    const tour_data *tour = &model->data->tours[all->tour];
    const slot *host = model->nodes[all->nodes[route->count - 1]].slot;
    go_to_end(all, route);
    for (int due = 0; due < tour->break_count; due++) {
        partial next = *route;
        next.breaks_taken |= 1U << due;
        if (next.breaks_taken != route->breaks_taken &&
            break_may_follow(model->data, tour->breaks[due], host) &&
            append(all, &next, model->start_node[all->tour] + 1 + due,
                   break_activity(model->data, tour->breaks[due], host)))
            extend(all, &next);
    }
    for (int member = 0; member < model->stop_count && !has_given_up(all); member++) {
        int stop = model->stops[member];
        if (route->subset >> member & 1 || !category_has_room(model, route->subset, member))
            continue;
        for (int node = model->first_node[stop]; node >= 0; node = model->nodes[node].sibling) {
            partial next = *route;
            activity timing = model->nodes[node].timing;
            timing.leg = travel_of(model, route->place, stop);
            next.place = stop;
            next.subset |= 1U << member;
            if (append(all, &next, node, timing) && !is_outdone(all, &next, member))
                extend(all, &next);
        }
    }
}

static bool is_like_last(const op_model *model, int tour) {
    const tour_data *data = &model->data->tours[tour];
    return tour > 0 && data->break_count == 0 && data[-1].break_count == 0 &&
           tour_repeats_last(model->data, tour);
}

/* By subset, for the tours up to one: their best together, and that tour's part of the subset. */
typedef struct sharing {
    merit merit;
    unsigned part;
} sharing;

static void share_out(enumeration *all, const sharing *before, sharing *shared, unsigned subsets) {
    for (unsigned subset = 0; subset < subsets && !has_given_up(all); subset++) {
        for (unsigned part = subset;; part = (part - 1) & subset) {
            merit own = all->routes[part].merit;
            merit rest = before ? before[subset ^ part].merit : (merit){part == subset};
            merit both = {own.exists && rest.exists, own.score + rest.score,
                          own.travel + rest.travel};
            if (is_better(both, shared[subset].merit))
                shared[subset] = (sharing){both, part};
            if (part == 0 || !before)
                break;
        }
        all->run->evaluations += before ? 1 + (1U << __builtin_popcount(subset)) / 8 : 1;
    }
}

static bool is_affordable(const op_model *model, unsigned subset) {
    double spent = 0;
    for (; subset; subset &= subset - 1)
        spent += model->problem->stops[model->stops[__builtin_ctz(subset)]].price;
    return within_budget(model->problem, spent);
}

/* The best affordable subset that includes the required one; -1 if none can be visited. */
static int best_subset(const op_model *model, const sharing *shared, unsigned required) {
    int best = -1;
    for (unsigned subset = 0; subset < 1U << model->stop_count; subset++)
        if ((subset & required) == required &&
            is_better(shared[subset].merit, best < 0 ? (merit){0} : shared[best].merit) &&
            is_affordable(model, subset))
            best = (int)subset;
    return best;
}

static unsigned required_subset(const op_model *model) {
    unsigned required = 0;
    for (int member = 0; member < model->stop_count; member++)
        required |= (unsigned)model->problem->stops[model->stops[member]].required << member;
    return required;
}

/* Leaves out each required stop in turn, and for good if the rest are still too many. */
static void find_conflict(const op_model *model, const sharing *shared, conflict *conflict) {
    unsigned required = required_subset(model);
    conflict->is_proved = true;
    for (int member = 0; member < model->stop_count; member++) {
        if (required >> member & 1 && best_subset(model, shared, required ^ 1U << member) < 0)
            required ^= 1U << member;
        else if (required >> member & 1)
            conflict->stops[conflict->count++] = model->stops[member];
    }
}

static exact_outcome read_back(const op_model *model, best_route *const *routes,
                               sharing *const *shared, op_snapshot *optimum) {
    unsigned parts[WF_MAX_TOURS] = {0};
    int best = best_subset(model, shared[model->tour_count - 1], required_subset(model));
    if (best < 0)
        return EXACT_INFEASIBLE;
    unsigned left = (unsigned)best;
    merit merit = shared[model->tour_count - 1][best].merit;
    optimum->fitness = (op_fitness){0, merit.score, merit.travel};
    for (int tour = model->tour_count - 1; tour >= 0; tour--)
        left ^= parts[tour] = shared[tour][left].part;
    int *next = optimum->nodes;
    for (int tour = 0; tour < model->tour_count; tour++) {
        int at = 0;
        do {
            /* Tours that are alike share their routes, but not their first and last nodes. */
            int node = routes[tour][parts[tour]].nodes[at++];
            bool is_own = node < model->visit_count || model->nodes[node].due >= 0;
            *next = is_own ? node : at == 1 ? model->start_node[tour] : end_node(model, tour);
        } while (*next++ != end_node(model, tour));
    }
    return EXACT_SOLVED;
}

exact_outcome exact_solve(const op_model *model, run *run, uint64_t evaluations,
                          op_snapshot *optimum, conflict *conflict) {
    if (model->stop_count > EXACT_MOST_STOPS || model->tour_count < 1)
        return EXACT_GAVE_UP;
    unsigned subsets = 1U << model->stop_count;
    arena memory = {0};
    enumeration all = {model, run, run->evaluations + evaluations};
    all.seen = arena_array(&memory, seen, subsets * EXACT_MOST_STOPS);
    best_route *routes[WF_MAX_TOURS] = {0};
    sharing *shared[WF_MAX_TOURS] = {0};
    for (; all.tour < model->tour_count && !has_given_up(&all); all.tour++) {
        const tour_data *tour = &model->data->tours[all.tour];
        bool is_new = !is_like_last(model, all.tour);
        routes[all.tour] = all.routes =
            is_new ? arena_array(&memory, best_route, subsets) : all.routes;
        shared[all.tour] = arena_array(&memory, sharing, subsets);
        if (memory.failed)
            break;
        if (is_new && all.tour > 0)
            memset(all.seen, 0, subsets * EXACT_MOST_STOPS * sizeof *all.seen);
        all.latest_finish =
            last_on_time(model->data, model->nodes[end_node(model, all.tour)].timing.close);
        all.nodes[0] = model->start_node[all.tour];
        if (is_new)
            extend(&all, &(partial){1, place_of(model, tour->start), .time = tour->window.open});
        share_out(&all, all.tour > 0 ? shared[all.tour - 1] : NULL, shared[all.tour], subsets);
    }
    bool is_complete = !memory.failed && all.tour == model->tour_count && !has_given_up(&all);
    exact_outcome outcome = is_complete ? read_back(model, routes, shared, optimum) : EXACT_GAVE_UP;
    if (outcome == EXACT_INFEASIBLE && !conflict->is_proved)
        find_conflict(model, shared[model->tour_count - 1], conflict);
    arena_finish(&memory);
    return outcome;
}
