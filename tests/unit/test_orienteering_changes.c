/* Changes to an orienteering problem that leave its best plan as good as it was. The search must
 * find as much again, in about as many iterations. */
#include "check.h"
#include "common/numbers.h"
#include "common/random.h"

#include <string.h>
#include <wayfare/wayfare.h>

enum {
    STOPS = 60,
    PARTS = 30,        /* into which a stop is split */
    SPLIT_PERIOD = 12, /* one stop in so many is */
    MOST_STOPS = STOPS + STOPS / SPLIT_PERIOD * PARTS,
    MOST_TOURS = 3,
    KINDS = 4,
    ITERATIONS = 8000
};

typedef struct sample {
    wf_problem problem;
    wf_stop stops[MOST_STOPS];
    wf_window windows[MOST_STOPS];
    wf_tour tours[MOST_TOURS];
    double times[MOST_STOPS * MOST_STOPS];
    double score_unit;
} sample;

static sample changed;
static wf_result originals[KINDS];

static double *time_of(sample *sample, int from, int to) {
    return &sample->times[from * sample->problem.stop_count + to];
}

static void measure_times(sample *sample) {
    const wf_stop *stops = sample->stops;
    for (int from = 0; from < sample->problem.stop_count; from++)
        for (int to = 0; to < sample->problem.stop_count; to++)
            *time_of(sample, from, to) =
                round(hypot(stops[from].x - stops[to].x, stops[from].y - stops[to].y));
}

/* With one tour or several, and with windows or without. About half of the stops fit. */
static void draw(sample *sample, int kind) {
    random_source random = {(uint64_t)kind};
    int tours = kind % 2 ? MOST_TOURS : 1;
    int hours = kind % 2 ? 1500 : 4200;
    sample->problem = (wf_problem){WF_ORIENTEERING, sample->stops, STOPS};
    sample->problem.travel.matrix = sample->times;
    sample->problem.orienteering = (wf_orienteering){.tours = sample->tours, .tour_count = tours};
    sample->score_unit = 1;
    for (int tour = 0; tour < tours; tour++)
        sample->tours[tour] = (wf_tour){.window = {0, hours}};
    sample->stops[0] = (wf_stop){500, 500};
    for (int index = 1; index < STOPS; index++) {
        wf_stop *stop = &sample->stops[index];
        *stop = (wf_stop){.windows = &sample->windows[index], .window_count = 1};
        stop->x = random_below(&random, 1000);
        stop->y = random_below(&random, 1000);
        stop->service = random_between(&random, 10, 50);
        stop->score = random_between(&random, 1, 20);
        double open = random_below(&random, hours * 2 / 3);
        sample->windows[index] =
            kind / 2 ? (wf_window){open, open + 0.4 * hours} : (wf_window){0, hours};
    }
    measure_times(sample);
}

static wf_result solved(const sample *sample, int seed, int iterations) {
    wf_result result;
    wf_options options = {.seed = (uint64_t)seed, .max_iterations = (uint64_t)iterations};
    check(seed, wf_solve(&sample->problem, &options, &result, &(wf_error){0}));
    check(seed, result.best && result.best->feasible);
    return result;
}

static int solve_originals(void **state __attribute__((unused))) {
    for (int kind = 0; kind < KINDS; kind++) {
        draw(&changed, kind);
        originals[kind] = solved(&changed, kind, ITERATIONS);
    }
    return 0;
}

static int free_originals(void **state __attribute__((unused))) {
    for (int kind = 0; kind < KINDS; kind++)
        wf_result_finish(&originals[kind]);
    return 0;
}

typedef void change(sample *sample, const wf_solution *best, random_source *random);

/* Any one search may fall a little short, so the mean counts. */
static void check_result_holds(change *change) {
    double shortfall = 0;
    for (int kind = 0; kind < KINDS; kind++) {
        draw(&changed, kind);
        change(&changed, originals[kind].best, &(random_source){(uint64_t)kind});
        wf_result result = solved(&changed, KINDS + kind, ITERATIONS);
        shortfall += excess(1, result.best->objective / changed.score_unit /
                                   originals[kind].best->objective);
        wf_result_finish(&result);
    }
    if (shortfall > 0.01 * KINDS)
        fail_msg("%.2f%% behind", 100 * shortfall / KINDS);
}

static void reorder(sample *sample, const wf_solution *best, random_source *random) {
    (void)best;
    for (int index = STOPS - 1; index > 1; index--) {
        wf_stop *other = &sample->stops[random_between(random, 1, index)];
        wf_stop stop = *other;
        *other = sample->stops[index];
        sample->stops[index] = stop;
    }
    measure_times(sample);
}

/* The parts share the stop's score and service, and can follow one another within its window. */
static void split(sample *sample, const wf_solution *best, random_source *random) {
    (void)best;
    (void)random;
    for (int index = 1; index < STOPS; index += SPLIT_PERIOD) {
        wf_stop *stop = &sample->stops[index];
        stop->score /= PARTS;
        stop->service /= PARTS;
        sample->windows[index].close += (PARTS - 1) * stop->service;
        for (int part = 1; part < PARTS; part++)
            sample->stops[sample->problem.stop_count++] = *stop;
    }
    measure_times(sample);
}

static void rescale(sample *sample, const wf_solution *best, random_source *random) {
    (void)best;
    double unit = pow(8, random_between(random, -5, 8));
    sample->score_unit = pow(10, random_between(random, -6, 9));
    for (int index = 0; index < STOPS; index++) {
        sample->stops[index].score *= sample->score_unit;
        sample->stops[index].service *= unit;
        sample->windows[index].open *= unit;
        sample->windows[index].close *= unit;
    }
    for (int arc = 0; arc < STOPS * STOPS; arc++)
        sample->times[arc] *= unit;
    for (int tour = 0; tour < sample->problem.orienteering.tour_count; tour++)
        sample->tours[tour].window.close *= unit;
}

static void add_windows(sample *sample, const wf_solution *best, random_source *random) {
    for (const wf_route *route = best->routes; route < best->routes + best->route_count; route++) {
        const wf_visit *visit = &route->visits[random_between(random, 1, route->visit_count - 2)];
        sample->windows[visit->stop] = (wf_window){excess(visit->start, 50), visit->start + 50};
    }
}

/* Of the visits only. They keep their scores. */
static void require(sample *sample, const wf_solution *best, random_source *random) {
    double share = random_below(random, 2) ? 1 : 0.5;
    for (const wf_route *route = best->routes; route < best->routes + best->route_count; route++)
        for (int at = 1; at < route->visit_count - 1; at++)
            sample->stops[route->visits[at].stop].required = random_chance(random, share);
}

/* Keeps the plan's arcs, and one in twenty of the others. */
static void forbid_with(double no_road, sample *sample, const wf_solution *best,
                        random_source *random) {
    static bool is_used[STOPS][STOPS];
    memset(is_used, 0, sizeof is_used);
    for (const wf_route *route = best->routes; route < best->routes + best->route_count; route++)
        for (int at = 1; at < route->visit_count; at++)
            is_used[route->visits[at - 1].stop][route->visits[at].stop] = true;
    for (int from = 0; from < STOPS; from++)
        for (int to = 0; to < STOPS; to++)
            if (from != to && !is_used[from][to] && random_below(random, 20))
                *time_of(sample, from, to) = no_road;
}

static void forbid(sample *sample, const wf_solution *best, random_source *random) {
    forbid_with(INFINITY, sample, best, random);
}

static void make_huge(sample *sample, const wf_solution *best, random_source *random) {
    forbid_with(1e9, sample, best, random);
}

static void make_just_too_long(sample *sample, const wf_solution *best, random_source *random) {
    forbid_with(sample->tours[0].window.close + 1, sample, best, random);
}

TEST(stops_may_come_in_any_order) {
    check_result_holds(reorder);
}

TEST(stops_may_share_an_address) {
    check_result_holds(split);
}

TEST(units_do_not_matter) {
    check_result_holds(rescale);
}

TEST(windows_that_the_plan_meets_do_no_harm) {
    check_result_holds(add_windows);
}

TEST(what_is_visited_may_be_required) {
    check_result_holds(require);
}

TEST(unused_arcs_may_be_missing) {
    check_result_holds(forbid);
    check_result_holds(make_huge);
    check_result_holds(make_just_too_long);
}

/* No part of it is a feasible route. */
TEST(a_ring_of_one_way_roads_is_followed) {
    draw(&changed, 0);
    for (int from = 0; from < STOPS; from++)
        for (int to = 0; to < STOPS; to++)
            *time_of(&changed, from, to) = to == from ? 0 : to == (from + 7) % STOPS ? 1 : INFINITY;
    wf_result result = solved(&changed, 0, ITERATIONS);
    assert_int_equal(result.best->routes[0].visit_count, STOPS + 1);
    wf_result_finish(&result);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(stops_may_come_in_any_order),
        cmocka_unit_test(stops_may_share_an_address),
        cmocka_unit_test(units_do_not_matter),
        cmocka_unit_test(windows_that_the_plan_meets_do_no_harm),
        cmocka_unit_test(what_is_visited_may_be_required),
        cmocka_unit_test(unused_arcs_may_be_missing),
        cmocka_unit_test(a_ring_of_one_way_roads_is_followed),
    };
    return cmocka_run_group_tests(tests, solve_originals, free_originals);
}
