/* The stay scheduler against a dynamic program on a grid of times, which shares nothing with it. */
#include "check.h"
#include "common/random.h"
#include "orienteering/schedule.h"

/* All data are whole numbers, so the grid loses only what a fraction of a tick could gain. */
enum {
    DAY = 120,
    TICKS_PER_UNIT = 4,
    TICKS = DAY * TICKS_PER_UNIT,
    MOST_VISITS = 7
};

typedef struct day {
    wf_stop stops[MOST_VISITS];
    wf_stay stays[MOST_VISITS];
    activity route[MOST_VISITS + 1];
    int count;
} day;

static void draw_day(day *day, int seed) {
    random_source random = {(uint64_t)seed};
    day->count = 1 + seed % MOST_VISITS;
    for (int at = 0; at < day->count; at++) {
        double service = random_below(&random, 4);
        double open = random_below(&random, 2) *
                      (floor((double)at * DAY / (day->count + 1)) + random_below(&random, 10));
        double close = open + random_below(&random, DAY);
        day->stays[at] =
            (wf_stay){random_below(&random, 30), random_magnitude(&random, 0.01, 0.3),
                      random_below(&random, 2) ? INFINITY : service + random_below(&random, 25)};
        day->stops[at] = (wf_stop){.service = service, .stay = &day->stays[at]};
        day->route[at] = (activity){random_below(&random, 6),
                                    open,
                                    close,
                                    close + service + random_below(&random, 20),
                                    service,
                                    stay_curve_of(&day->stops[at], 1)};
    }
    day->route[day->count] = (activity){3, 0, DAY, DAY};
}

static double gain_of(const day *day, int at, double length) {
    const wf_stay *stay = &day->stays[at];
    return stay->score * (exp(-stay->rate * day->stops[at].service) - exp(-stay->rate * length));
}

/* In ticks. */
typedef struct grid {
    int step; /* of all times */
    int departure, back_by;
} grid;

static const grid FINEST = {1, 0, TICKS}, WHOLE_UNITS = {TICKS_PER_UNIT, 0, TICKS};

/* `by_tick` has the most that can be gained while being free to leave by then. */
static void add_visit(const day *day, int at, int step, double *by_tick) {
    const activity *visit = &day->route[at];
    double gains[TICKS + 1];
    for (int ticks = 0; ticks <= TICKS; ticks += step) {
        double length = (double)ticks / TICKS_PER_UNIT;
        gains[ticks] = length >= visit->service && length <= day->stays[at].max
                           ? gain_of(day, at, length)
                           : -INFINITY;
    }
    int leg = (int)visit->leg * TICKS_PER_UNIT;
    for (int end = TICKS; end >= 0; end -= step) {
        double best = -INFINITY;
        for (int start = (int)fmax(leg, visit->open * TICKS_PER_UNIT);
             start <= end && start <= visit->close * TICKS_PER_UNIT; start += step)
            best = fmax(best, by_tick[start - leg] + gains[end - start]);
        by_tick[end] = end <= visit->last_end * TICKS_PER_UNIT ? best : -INFINITY;
    }
    for (int end = step; end <= TICKS; end += step)
        by_tick[end] = fmax(by_tick[end], by_tick[end - step]);
}

/* -INFINITY if the route cannot be on time. */
static double best_on_grid(const day *day, grid grid) {
    double by_tick[TICKS + 1];
    for (int tick = 0; tick <= TICKS; tick++)
        by_tick[tick] = tick < grid.departure ? -INFINITY : 0;
    for (int at = 0; at < day->count; at++)
        add_visit(day, at, grid.step, by_tick);
    return by_tick[grid.back_by - 3 * TICKS_PER_UNIT];
}

/* Checks the route's times, and returns what its stays gain. */
static double recount(const day *day, double time, int seed) {
    double gain = 0;
    for (int at = 0; at <= day->count; at++) {
        const activity *visit = &day->route[at];
        check(seed, visit->start >= fmax(time + visit->leg, visit->open) &&
                        visit->start <= visit->close + 1e-9);
        time = visit->start + visit->service + visit->extra;
        check(seed, visit->extra >= 0 && time <= visit->last_end + 1e-9);
        check(seed, at == day->count || time - visit->start <= day->stays[at].max + 1e-9);
        gain += at < day->count ? gain_of(day, at, time - visit->start) : 0;
    }
    return gain;
}

TEST(the_schedule_is_valid_and_no_grid_beats_it) {
    int feasible = 0;
    for (int seed = 0; seed < 400; seed++) {
        day day;
        draw_day(&day, seed);
        double on_grid = best_on_grid(&day, FINEST);
        if (isinf(on_grid))
            continue;
        feasible++;
        double gain = stays_schedule(day.route, day.count + 1, 0);
        check(seed, near(gain, recount(&day, 0, seed)));
        check(seed, gain >= on_grid - 1e-9 && gain <= on_grid + 0.05);
    }
    assert_true(feasible > 200);
}

TEST(stays_in_whole_steps_are_the_best_such) {
    int changed = 0;
    for (int seed = 0; seed < 1000; seed++) {
        day day;
        draw_day(&day, seed);
        double on_grid = best_on_grid(&day, WHOLE_UNITS);
        if (isinf(on_grid))
            continue;
        double free = stays_schedule(day.route, day.count + 1, 0);
        double gain = round_stays(day.route, day.count + 1, 0, 1);
        check(seed, near(gain, recount(&day, 0, seed)) && near(gain, on_grid));
        changed += !near(gain, free);
    }
    assert_true(changed > 100);
}

TEST(a_cap_on_duration_gets_the_best_departure) {
    enum {
        CAP = DAY / 2
    };
    int later = 0;
    for (int seed = 0; seed < 100; seed++) {
        day day;
        draw_day(&day, seed);
        double on_grid = -INFINITY;
        for (int leaves = 0; leaves <= DAY - CAP; leaves++)
            on_grid =
                fmax(on_grid, best_on_grid(&day, (grid){TICKS_PER_UNIT, leaves * TICKS_PER_UNIT,
                                                        (leaves + CAP) * TICKS_PER_UNIT}));
        if (isinf(on_grid))
            continue;
        tour_data tour = {.window = {0, DAY}, .max_duration = CAP};
        schedule found = schedule_stays(day.route, day.count + 1, &tour, true);
        check(seed, near(found.gain, recount(&day, found.departure, seed)));
        check(seed, found.gain >= on_grid - 1e-6);
        check(seed, found.gain == 0 || day.route[day.count].start <= found.departure + CAP + 1e-9);
        later += found.departure > 1;
    }
    assert_true(later > 10);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_schedule_is_valid_and_no_grid_beats_it),
        cmocka_unit_test(stays_in_whole_steps_are_the_best_such),
        cmocka_unit_test(a_cap_on_duration_gets_the_best_departure),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
