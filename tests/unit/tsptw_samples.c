#include "tsptw_samples.h"

#include "common/numbers.h"
#include "common/random.h"

#include <stddef.h>

static const double TOLERANCE = 1e-7;

static void draw_arcs(tsptw_sample *sample, random_source *random, int count) {
    double unit = random_chance(random, 0.5) ? 1 : 0.137;
    double forbidden = random_chance(random, 0.3) ? 0.4 * random_fraction(random) : 0;
    for (int arc = 0; arc < count * count; arc++) {
        sample->times[arc] = unit * random_below(random, (int)(30 / unit));
        sample->times[arc] *= random_chance(random, 0.1) ? 6 : 1;
        sample->times[arc] = random_chance(random, forbidden) ? INFINITY : sample->times[arc];
        sample->costs[arc] = random_below(random, 5);
        sample->delays[arc] = random_below(random, 12);
    }
    if (random_chance(random, 0.7)) {
        sample->problem.travel.matrix = sample->times;
        sample->problem.travel.costs = random_chance(random, 0.3) ? sample->costs : NULL;
    }
}

static int draw_end(random_source *random, int count) {
    return random_chance(random, 0.6) ? 0
                                      : random_between(random, WF_OPEN_END, min_int(1, count - 1));
}

void tsptw_sample_init(tsptw_sample *sample, int seed, int stop_count, wf_objective objective,
                       bool robust) {
    random_source random = {(uint64_t)seed};
    wf_problem *problem = &sample->problem;
    *problem = (wf_problem){.stops = sample->stops, .stop_count = stop_count};
    problem->tsptw =
        (wf_tsptw){objective, draw_end(&random, stop_count), draw_end(&random, stop_count)};
    draw_arcs(sample, &random, stop_count);
    int width = random_between(&random, 20, 25 * stop_count);
    for (int stop = 0; stop < stop_count; stop++) {
        bool is_end = stop == problem->tsptw.start || stop == problem->tsptw.end;
        double open = random_below(&random, is_end ? 10 : 15 * stop_count);
        sample->windows[stop] =
            (wf_window){open, open + random_below(&random, width) + is_end * 25 * stop_count};
        sample->stops[stop] = (wf_stop){
            .x = random_below(&random, 25),
            .y = random_below(&random, 25),
            .service = random_below(&random, 2) * random_below(&random, 8),
            .windows = stop == 0 || random_chance(&random, 0.85) ? &sample->windows[stop] : NULL,
            .window_count = 1,
        };
    }
    if (robust)
        problem->tsptw.uncertainty =
            (wf_uncertainty){random_between(&random, 1, 30), seed % 2 ? sample->delays : NULL, 0.5};
}

static wf_window window_of(const wf_problem *problem, int stop) {
    return problem->stops[stop].windows ? problem->stops[stop].windows[0]
                                        : (wf_window){0, INFINITY};
}

/* Fills in arrivals when leaving at `departure`, with delays from position `first` on. */
static void drive(const wf_problem *problem, const int *route, int count, double departure,
                  int first, double *arrivals) {
    const wf_uncertainty *uncertainty = &problem->tsptw.uncertainty;
    double budget = uncertainty->budget;
    arrivals[0] = departure;
    for (int at = 1; at < count; at++) {
        int from = route[at - 1];
        double travel = wf_travel_time(problem, from, route[at]);
        double delay = uncertainty->delays && from != route[at]
                           ? uncertainty->delays[from * problem->stop_count + route[at]]
                           : uncertainty->delay_ratio * travel;
        delay = at > first ? fmin(delay, budget) : 0;
        budget -= delay;
        arrivals[at] = fmax(arrivals[at - 1], window_of(problem, from).open) +
                       problem->stops[from].service + travel + delay;
    }
}

static double lateness(const wf_problem *problem, const int *route, int count, double departure) {
    double worst[TSPTW_SAMPLE_MOST_STOPS + 1] = {0};
    double arrivals[TSPTW_SAMPLE_MOST_STOPS + 1];
    for (int first = 0; first < (problem->tsptw.uncertainty.budget > 0 ? count : 1); first++) {
        drive(problem, route, count, departure, first, arrivals);
        for (int at = 0; at < count; at++)
            worst[at] = fmax(worst[at], arrivals[at] - window_of(problem, route[at]).close);
    }
    double late = 0;
    for (int at = 0; at < count; at++)
        late += worst[at] > TOLERANCE ? worst[at] : 0;
    return late;
}

/* Leaving later never takes longer, so the best departure is the last that is on time. */
static double last_departure(const wf_problem *problem, const int *route, int count) {
    double early = window_of(problem, route[0]).open;
    double late = 1e4;
    for (int step = 0; step < 45; step++) {
        double middle = (early + late) / 2;
        *(lateness(problem, route, count, middle) == 0 ? &early : &late) = middle;
    }
    return fabs(early - round(early)) < 2 * TOLERANCE ? round(early) : early;
}

answer tsptw_recount(const wf_problem *problem, const int *route, int count) {
    answer answer = {0};
    for (int at = 1; at < count; at++) {
        double travel = wf_travel_time(problem, route[at - 1], route[at]);
        bool has_cost = problem->travel.costs && route[at - 1] != route[at];
        answer.travel += travel;
        answer.objective +=
            has_cost ? problem->travel.costs[route[at - 1] * problem->stop_count + route[at]]
                     : travel;
    }
    answer.exists = isfinite(answer.travel);
    double departure = window_of(problem, route[0]).open;
    answer.late = answer.exists ? lateness(problem, route, count, departure) : INFINITY;
    wf_objective objective = problem->tsptw.objective;
    if (objective == WF_DURATION && answer.late == 0)
        departure = last_departure(problem, route, count);

    double arrivals[TSPTW_SAMPLE_MOST_STOPS + 1];
    drive(problem, route, count, departure, count, arrivals);
    int last = route[count - 1];
    double finish = arrivals[count - 1];
    if (problem->tsptw.end == WF_OPEN_END)
        finish = fmax(finish, window_of(problem, last).open) + problem->stops[last].service;
    if (objective != WF_COST)
        answer.objective =
            objective == WF_SLACK ? INFINITY : finish - (objective == WF_DURATION) * departure;
    for (int at = 0; objective == WF_SLACK && at < count; at++)
        answer.objective =
            fmin(answer.objective, window_of(problem, route[at]).close - arrivals[at]);
    return answer;
}

typedef struct enumeration {
    const wf_problem *problem;
    unsigned required, used; /* a bit per stop */
    int route[TSPTW_SAMPLE_MOST_STOPS + 1];
    answer best;
} enumeration;

static bool is_better(const wf_problem *problem, answer a, answer b) {
    double sign = problem->tsptw.objective == WF_SLACK ? -1 : 1;
    if (!a.exists || !b.exists || fabs(a.late - b.late) > 1e-9)
        return a.exists && (!b.exists || a.late < b.late);
    if (fabs(a.objective - b.objective) > 5 * TOLERANCE)
        return sign * a.objective < sign * b.objective;
    return a.travel < b.travel;
}

/* NOLINTNEXTLINE(misc-no-recursion) */
static void enumerate(enumeration *all, int count) {
    const wf_problem *problem = all->problem;
    int length = count + (problem->tsptw.end != WF_OPEN_END);
    if (!(all->required & ~all->used) && length > 0) {
        all->route[count] = problem->tsptw.end;
        answer answer = tsptw_recount(problem, all->route, length);
        all->best = is_better(problem, answer, all->best) ? answer : all->best;
    }
    for (int stop = 0; stop < problem->stop_count; stop++) {
        if (all->used & (1U << stop))
            continue;
        all->route[count] = stop;
        all->used ^= 1U << stop;
        enumerate(all, count + 1);
        all->used ^= 1U << stop;
    }
}

static answer best_serving(const wf_problem *problem, unsigned required) {
    const wf_tsptw *tsptw = &problem->tsptw;
    enumeration all = {problem, required, .route = {tsptw->start}};
    all.used |= tsptw->start == WF_OPEN_END ? 0 : 1U << tsptw->start;
    all.used |= tsptw->end == WF_OPEN_END ? 0 : 1U << tsptw->end;
    enumerate(&all, tsptw->start != WF_OPEN_END);
    return all.best;
}

answer tsptw_optimum(const wf_problem *problem) {
    return best_serving(problem, (1U << problem->stop_count) - 1);
}

bool can_serve(const wf_problem *problem, const int *stops, int count) {
    unsigned required = 0;
    for (int index = 0; index < count; index++)
        required |= 1U << stops[index];
    answer best = best_serving(problem, required);
    return best.exists && best.late == 0;
}
