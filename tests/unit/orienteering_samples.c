#include "orienteering_samples.h"

#include "common/numbers.h"
#include "common/random.h"
#include "orienteering/stays.h"

#include <stddef.h>

static const double DAY = 100, TOLERANCE = 1e-6;

static void draw_stop(op_sample *sample, random_source *random, int index, unsigned features) {
    wf_stop *stop = &sample->stops[index];
    *stop = (wf_stop){random_below(random, 30),
                      random_below(random, 30),
                      random_below(random, 12),
                      sample->windows[index],
                      random_below(random, 12) ? random_between(random, 1, 2) : 0,
                      random_below(random, 10)};
    double open = random_below(random, 60);
    double close = open + random_below(random, 40);
    sample->windows[index][0] = (wf_window){open, close};
    sample->windows[index][1] = (wf_window){close + 5, close + 5 + random_below(random, 30)};
    stop->windows = features & WINDOWS && random_below(random, 5) ? stop->windows : NULL;
    for (int period = 0; period < OP_SAMPLE_PERIODS; period++)
        sample->factors[index][period] = 0.5 * random_below(random, 4);
    sample->stays[index] =
        (wf_stay){random_below(random, 20), random_magnitude(random, 0.01, 0.5),
                  random_below(random, 2) ? INFINITY : stop->service + random_below(random, 20)};
    stop->factors = features & PERIODS && random_below(random, 4) ? sample->factors[index] : NULL;
    stop->stay = features & STAYS && random_below(random, 4) ? &sample->stays[index] : NULL;
    stop->required = features & REQUIRED && random_below(random, 5) == 0;
    stop->price = random_below(random, 6);
    stop->category = random_below(random, 3);
}

static void draw_tours(op_sample *sample, random_source *random, unsigned features) {
    wf_orienteering *fields = &sample->problem.orienteering;
    fields->tours = sample->tours;
    fields->tour_count = random_between(random, 1, OP_SAMPLE_MOST_TOURS);
    for (int tour = 0; tour < fields->tour_count; tour++) {
        int last = min_int(1, sample->problem.stop_count - 1);
        wf_tour own = {random_between(random, WF_OPEN_END, last),
                       random_between(random, WF_OPEN_END, last),
                       {random_below(random, 30), DAY - random_below(random, 40)}};
        sample->tours[tour] = features & OWN_TOURS ? own : (wf_tour){.window = {0, DAY}};
    }
    for (int index = 0; index < 2; index++) {
        double open = 20 + random_below(random, 40);
        sample->breaks[index] = (wf_break){{open, open + random_below(random, 25)},
                                           random_below(random, 15),
                                           random_below(random, 3) == 0,
                                           random_below(random, 2),
                                           0};
        sample->limits[index] = random_below(random, 3);
    }
}

void op_sample_init(op_sample *sample, int seed, int stop_count, unsigned features) {
    random_source random = {(uint64_t)seed};
    sample->problem = (wf_problem){WF_ORIENTEERING, sample->stops, stop_count};
    sample->problem.orienteering = (wf_orienteering){
        .periods = sample->periods,
        .period_count = OP_SAMPLE_PERIODS,
        .has_budget = features & BUDGET,
        .budget = random_below(&random, 2 * stop_count),
        .category_limits = sample->limits,
        .category_limit_count = features & CATEGORIES ? 2 : 0,
        .breaks = sample->breaks,
        .break_count = features & BREAKS ? random_between(&random, 1, 2) : 0,
    };
    for (int period = 0; period < OP_SAMPLE_PERIODS; period++)
        sample->periods[period] =
            (wf_window){30 * period, 30 * period + random_between(&random, 15, 45)};
    for (int stop = 0; stop < stop_count; stop++)
        draw_stop(sample, &random, stop, features);
    for (int arc = 0; arc < stop_count * stop_count; arc++)
        sample->times[arc] =
            random_below(&random, 10) ? random_magnitude(&random, 1, 90) : INFINITY;
    sample->problem.travel.matrix = features & MATRIX ? sample->times : NULL;
    draw_tours(sample, &random, features);
}

static double travel(const wf_problem *problem, int from, int to) {
    return from == WF_OPEN_END || to == WF_OPEN_END ? 0 : wf_travel_time(problem, from, to);
}

static bool is_end(const wf_problem *problem, int stop) {
    for (int tour = 0; tour < problem->orienteering.tour_count; tour++)
        if (problem->orienteering.tours[tour].start == stop ||
            problem->orienteering.tours[tour].end == stop)
            return true;
    return false;
}

static bool is_due(const wf_problem *problem, int index, int tour) {
    const wf_break *pause = &problem->orienteering.breaks[index];
    wf_window hours = problem->orienteering.tours[tour].window;
    return (!pause->has_tour || pause->tour == tour) && hours.open <= pause->window.open &&
           fmax(pause->window.close, pause->window.open + pause->service) <= hours.close;
}

static unsigned due_breaks(const wf_problem *problem, int tour) {
    unsigned due = 0;
    for (int index = 0; index < problem->orienteering.break_count; index++)
        due |= (unsigned)is_due(problem, index, tour) << index;
    return due;
}

static wf_window window_of(const wf_stop *stop, int index) {
    return stop->windows ? stop->windows[index] : (wf_window){0, INFINITY};
}

static double earned(const wf_stop *stop, double length) {
    return stop->score +
           (stop->stay ? stop->stay->score * (1 - exp(-stop->stay->rate * length)) : 0);
}

static bool keeps_categories(const wf_problem *problem, uint64_t visited) {
    int counts[3] = {0};
    for (int stop = 0; stop < problem->stop_count; stop++)
        counts[problem->stops[stop].category] += (int)(visited >> stop & 1);
    const wf_orienteering *fields = &problem->orienteering;
    return fields->category_limit_count == 0 ||
           (counts[1] <= fields->category_limits[0] && counts[2] <= fields->category_limits[1]);
}

/* What the ends score, or NAN if the visits together are too dear or lack a required stop. */
static double ends_if_allowed(const wf_problem *problem, uint64_t visited) {
    double spent = 0;
    double score = 0;
    for (int stop = 0; stop < problem->stop_count; stop++) {
        spent += visited >> stop & 1 ? problem->stops[stop].price : 0;
        score += is_end(problem, stop) ? problem->stops[stop].score : 0;
        score += problem->stops[stop].required && !is_end(problem, stop) && !(visited >> stop & 1)
                     ? NAN
                     : 0;
    }
    return problem->orienteering.has_budget && spent > problem->orienteering.budget ? NAN : score;
}

typedef struct trying {
    const wf_problem *problem;
    int tour;
    activity route[12];
    double best[128]; /* by subset */
} trying;

typedef struct so_far {
    int count, place, host; /* the host is the stop just visited, or -1 */
    unsigned visited, breaks_left;
    double time, score;
} so_far;

static void try_from(trying *all, so_far at);

/* NOLINTNEXTLINE(misc-no-recursion) */
static void try_step(trying *all, so_far next, activity step) {
    double start = fmax(next.time + step.leg, step.open);
    all->route[next.count++] = step;
    next.time = start + step.service;
    if (start <= step.close &&
        next.time <= all->problem->orienteering.tours[all->tour].window.close)
        try_from(all, next);
}

/* NOLINTNEXTLINE(misc-no-recursion) */
static void try_visit(trying *all, so_far at, int index) {
    const wf_stop *stop = &all->problem->stops[index];
    for (int which = 0; which < (stop->windows ? stop->window_count : 1); which++) {
        wf_window window = window_of(stop, which);
        double last_start = window.close - (stop->stay ? stop->service : 0);
        for (int period = -1; period < (stop->factors ? OP_SAMPLE_PERIODS : 0); period++) {
            wf_window span = period < 0 ? window : all->problem->orienteering.periods[period];
            double factor = period < 0 ? !stop->factors : stop->factors[period];
            so_far next = {at.count,
                           index,
                           index,
                           at.visited | 1U << index,
                           at.breaks_left,
                           at.time,
                           at.score + factor * earned(stop, stop->service)};
            try_step(all, next,
                     (activity){travel(all->problem, at.place, index), fmax(window.open, span.open),
                                fmin(last_start, span.close), last_start + stop->service,
                                stop->service, stay_curve_of(stop, factor)});
        }
    }
}

/* The stay scheduler has a test of its own. NOLINTNEXTLINE(misc-no-recursion) */
static void try_from(trying *all, so_far at) {
    const wf_problem *problem = all->problem;
    const wf_tour *tour = &problem->orienteering.tours[all->tour];
    double leg = travel(problem, at.place, tour->end);
    if (!at.breaks_left && at.time + leg <= tour->window.close &&
        keeps_categories(problem, at.visited)) {
        all->route[at.count] = (activity){leg, 0, tour->window.close, tour->window.close};
        double score = at.score + stays_schedule(all->route, at.count + 1, tour->window.open);
        all->best[at.visited] = fmax(all->best[at.visited], score);
    }
    for (int index = 0; index < problem->orienteering.break_count; index++) {
        const wf_break *pause = &problem->orienteering.breaks[index];
        if (!(at.breaks_left >> index & 1) ||
            (pause->category &&
             (at.host < 0 || problem->stops[at.host].category != pause->category)))
            continue;
        double close =
            fmin(pause->window.close,
                 pause->category ? all->route[at.count - 1].last_end - pause->service : INFINITY);
        so_far next = {at.count, at.place, -1, at.visited, at.breaks_left ^ 1U << index,
                       at.time,  at.score};
        try_step(all, next, (activity){0, pause->window.open, close, INFINITY, pause->service});
    }
    for (int stop = 0; stop < problem->stop_count; stop++)
        if (!(at.visited >> stop & 1) && !is_end(problem, stop))
            try_visit(all, at, stop);
}

double op_optimum(const wf_problem *problem) {
    trying tours[OP_SAMPLE_MOST_TOURS];
    unsigned subsets = 1U << problem->stop_count;
    for (int tour = 0; tour < OP_SAMPLE_MOST_TOURS; tour++) {
        bool exists = tour < problem->orienteering.tour_count;
        tours[tour] = (trying){problem, tour};
        for (unsigned subset = !exists; subset < subsets; subset++)
            tours[tour].best[subset] = -INFINITY;
        const wf_tour *given = &problem->orienteering.tours[tour];
        if (exists)
            try_from(&tours[tour], (so_far){0, given->start, -1, 0, due_breaks(problem, tour),
                                            given->window.open});
    }
    double best = -INFINITY;
    for (unsigned one = 0; one < subsets; one++)
        for (unsigned other = 0; other < subsets; other++)
            if (!(one & other))
                best = fmax(best, tours[0].best[one] + tours[1].best[other] +
                                      ends_if_allowed(problem, one | other));
    return best;
}

/* What a visit earns, or NAN. `leaves` is when a break that it hosts ends, or else its departure.
 */
static double recount_visit(const wf_problem *problem, const wf_visit *visit, double leaves) {
    const wf_stop *stop = &problem->stops[visit->stop];
    double length = visit->departure - visit->start;
    bool is_open = false;
    for (int which = 0; which < (stop->windows ? stop->window_count : 1); which++)
        is_open |=
            visit->start >= window_of(stop, which).open - TOLERANCE &&
            leaves <= window_of(stop, which).close + (stop->stay ? 0 : stop->service) + TOLERANCE;
    double factor = !stop->factors;
    for (int period = 0; stop->factors && period < OP_SAMPLE_PERIODS; period++) {
        wf_window span = problem->orienteering.periods[period];
        if (span.open - TOLERANCE <= visit->start && visit->start <= span.close + TOLERANCE)
            factor = fmax(factor, stop->factors[period]);
    }
    double longest = stop->stay ? stop->stay->max : stop->service;
    return is_open && length >= stop->service - TOLERANCE && length <= longest + TOLERANCE
               ? factor * earned(stop, length)
               : NAN;
}

/* Takes the breaks after a position. Returns when the last ends, or NAN. */
static double recount_breaks(const wf_problem *problem, const wf_route *route, int after,
                             double time, unsigned *due, double *hosted_until) {
    for (const wf_pause *taken = route->breaks; taken < route->breaks + route->break_count;
         taken++) {
        const wf_break *pause = &problem->orienteering.breaks[taken->index];
        if (taken->after != after)
            continue;
        if (taken->start < fmax(time, pause->window.open) - TOLERANCE ||
            taken->start > pause->window.close + TOLERANCE ||
            fabs(taken->end - taken->start - pause->service) > TOLERANCE ||
            (pause->category &&
             (after < 0 || is_end(problem, route->visits[after].stop) ||
              problem->stops[route->visits[after].stop].category != pause->category)))
            return NAN;
        *due ^= 1U << taken->index;
        *hosted_until = pause->category ? taken->end : *hosted_until;
        time = taken->end;
    }
    return time;
}

static double recount_route(const wf_problem *problem, int index, const wf_route *route,
                            uint64_t *visited) {
    const wf_tour *tour = &problem->orienteering.tours[index];
    unsigned due = due_breaks(problem, index);
    double time = recount_breaks(problem, route, -1, tour->window.open, &due, &(double){0});
    double score = 0;
    for (int at = 0; at < route->visit_count; at++) {
        const wf_visit *visit = &route->visits[at];
        bool is_start = at == 0 && tour->start != WF_OPEN_END;
        bool is_last = at == route->visit_count - 1 && tour->end != WF_OPEN_END;
        double leg = at > 0 ? travel(problem, visit[-1].stop, visit->stop) : 0;
        if (!(visit->start >= time + leg - TOLERANCE) || (is_start && visit->stop != tour->start) ||
            (is_last && visit->stop != tour->end))
            return NAN;
        double leaves = visit->departure;
        time = recount_breaks(problem, route, at, visit->departure, &due, &leaves);
        if (is_start || is_last)
            continue;
        if (visit->stop < 0)
            return NAN;
        score += *visited >> visit->stop & 1 || is_end(problem, visit->stop)
                     ? NAN
                     : recount_visit(problem, visit, leaves);
        *visited |= UINT64_C(1) << visit->stop;
    }
    return !due && time <= tour->window.close + TOLERANCE && keeps_categories(problem, *visited)
               ? score
               : NAN;
}

double op_recount(const wf_problem *problem, const wf_solution *solution) {
    uint64_t all = 0;
    double score = 0;
    for (int tour = 0; tour < problem->orienteering.tour_count; tour++) {
        uint64_t visited = 0;
        score += recount_route(problem, tour, &solution->routes[tour], &visited);
        score += all & visited ? NAN : 0;
        all |= visited;
    }
    return score + ends_if_allowed(problem, all);
}
