/* One long route, changed in ways that should not matter: each change keeps the first plan
 * feasible, so the search must do about as well again. The argument is the number of seeds, and is
 * optional. */
#include "check.h"
#include "common/numbers.h"
#include "path_samples.h"

enum {
    STOPS = 120,
    FIRST_EVALUATIONS = 3000000,
    MOST_EVALUATIONS = 12000000,
};

static int seed_count = 1;

/* Returns the factor by which the objective changes. */
typedef double change(path_sample *sample, const wf_route *best);

static void swap_numbers(double *one, double *other) {
    double kept = *one;
    *one = *other;
    *other = kept;
}

static double reorder(path_sample *sample, const wf_route *best) {
    (void)best;
    for (int one = 1; one < STOPS; one++) {
        int other = random_between(&sample->random, one, STOPS - 1);
        wf_stop kept = sample->stops[one];
        sample->stops[one] = sample->stops[other];
        sample->stops[other] = kept;
        for (int stop = 0; stop < STOPS; stop++)
            swap_numbers(&sample->matrix[one * STOPS + stop],
                         &sample->matrix[other * STOPS + stop]);
        for (int stop = 0; stop < STOPS; stop++)
            swap_numbers(&sample->matrix[stop * STOPS + one],
                         &sample->matrix[stop * STOPS + other]);
    }
    return 1;
}

/* Copies of a few stops, without a score. */
static double duplicate(path_sample *sample, const wf_route *best) {
    (void)best;
    int count = sample->problem.stop_count = PATH_MOST_STOPS;
    for (int arc = count * count - 1; arc >= 0; arc--) {
        int from = arc / count < STOPS ? arc / count : 1 + arc / count % 4;
        int to = arc % count < STOPS ? arc % count : 1 + arc % count % 4;
        sample->matrix[arc] = sample->matrix[from * STOPS + to];
    }
    for (int stop = STOPS; stop < count; stop++) {
        sample->stops[stop] = sample->stops[1 + stop % 4];
        sample->stops[stop].score = 0;
    }
    return 1;
}

static double rescale(path_sample *sample, const wf_route *best) {
    (void)best;
    const double factor = 1.0 / 4096;
    for (int arc = 0; arc < STOPS * STOPS; arc++)
        sample->matrix[arc] *= factor;
    sample->problem.travel.matrix = sample->matrix;
    sample->tour.window.close *= factor;
    return sample->problem.family == WF_TSPTW ? factor : 1;
}

static double add_windows(path_sample *sample, const wf_route *best) {
    double leeway = best->visits[best->visit_count - 1].arrival / 50;
    for (int turn = 0; turn < 4; turn++) {
        const wf_visit *visit =
            &best->visits[random_between(&sample->random, 1, best->visit_count - 2)];
        sample->windows[visit->stop] =
            (wf_window){fmax(0, visit->start - leeway), visit->start + leeway};
    }
    return 1;
}

static double block_arcs(path_sample *sample, const wf_route *best, double share, double length) {
    int successor[STOPS] = {0};
    for (int at = 1; at < best->visit_count; at++)
        successor[best->visits[at - 1].stop] = best->visits[at].stop;
    for (int arc = 0; arc < STOPS * STOPS; arc++)
        if (arc % STOPS != successor[arc / STOPS] && arc % STOPS != arc / STOPS &&
            random_chance(&sample->random, share))
            sample->matrix[arc] = length;
    sample->problem.travel.matrix = sample->matrix;
    return 1;
}

static double forbid_most_arcs(path_sample *sample, const wf_route *best) {
    return block_arcs(sample, best, 0.9, INFINITY);
}

static double make_some_arcs_huge(path_sample *sample, const wf_route *best) {
    return block_arcs(sample, best, 0.2, 1e9);
}

static double open_the_end(path_sample *sample, const wf_route *best) {
    (void)best;
    sample->tour.end = sample->problem.tsptw.end = WF_OPEN_END;
    return 1;
}

static double require_visits(path_sample *sample, const wf_route *best) {
    for (int at = 1; sample->problem.family == WF_ORIENTEERING && at < best->visit_count - 1; at++)
        sample->stops[best->visits[at].stop].required = true;
    return 1;
}

/* Without a target if that is NAN. */
static wf_result solved(int seed, const wf_problem *problem, uint64_t evaluations, double target) {
    wf_result result;
    wf_error error;
    wf_options options = {.seed = (uint64_t)seed,
                          .max_evaluations = evaluations,
                          .has_target = !isnan(target),
                          .target = isnan(target) ? 0 : target};
    if (!wf_solve(problem, &options, &result, &error))
        fail_msg("seed %d: %s: %s", seed, error.pointer, error.detail);
    return result;
}

static path_sample *sample_of(int seed, wf_family family) {
    path_sample *sample = path_sample_new(seed, STOPS, seed % 2 ? ONE_WAY : ON_A_PLANE);
    if (family == WF_ORIENTEERING)
        path_sample_limit(sample, 5000);
    return sample;
}

static void check_changes(wf_family family, double tolerance) {
    static change *const changes[] = {reorder,      duplicate,        rescale,
                                      add_windows,  forbid_most_arcs, make_some_arcs_huge,
                                      open_the_end, require_visits};
    for (int seed = 0; seed < 2 * seed_count; seed++) {
        path_sample *sample = sample_of(seed, family);
        wf_result first = solved(seed, &sample->problem, FIRST_EVALUATIONS, NAN);
        free(sample);
        for (int index = 0; index < COUNT_OF(changes) - (family == WF_TSPTW); index++) {
            sample = sample_of(seed, family);
            double expected = first.best->objective * changes[index](sample, first.best->routes);
            double target = expected * (family == WF_TSPTW ? 1 + tolerance : 1 - tolerance);
            wf_result again = solved(seed, &sample->problem, MOST_EVALUATIONS, target);
            if (again.stop_reason != WF_STOP_TARGET)
                fail_msg("seed %d: change %d gives %g for %g", seed, index,
                         again.best ? again.best->objective : NAN, expected);
            wf_result_finish(&again);
            free(sample);
        }
        wf_result_finish(&first);
    }
}

TEST(a_tour_stays_as_short) {
    check_changes(WF_TSPTW, 0.01);
}

TEST(an_orienteering_route_earns_as_much) {
    check_changes(WF_ORIENTEERING, 0.01);
}

TEST(a_thief_meets_a_few_windows_at_little_cost) {
    double share = 0;
    for (int seed = 0; seed < 3 * seed_count; seed++) {
        path_sample *sample = path_sample_new(seed, STOPS, ON_A_PLANE);
        wf_item items[STOPS - 1];
        for (int stop = 1; stop < STOPS; stop++)
            items[stop - 1] = (wf_item){stop, 20 * sample->stops[stop].score, 1 + stop % 20};
        sample->problem.family = WF_THIEF;
        sample->problem.thief = (wf_thief){items, STOPS - 1, 400, 0.1, 1, 0.5};
        wf_result first = solved(seed, &sample->problem, FIRST_EVALUATIONS, NAN);
        add_windows(sample, first.best->routes);
        wf_result again = solved(seed, &sample->problem, MOST_EVALUATIONS, first.best->objective);
        check(seed, again.best->feasible);
        share += again.best->objective / first.best->objective / (3 * seed_count);
        wf_result_finish(&again);
        wf_result_finish(&first);
        free(sample);
    }
    assert_true(share >= 0.97);
}

/* The assignment's bound is then the optimum, and patching meets it. */
TEST(a_tour_of_many_equal_arcs_is_proved) {
    for (int seed = 0; seed < 3 * seed_count; seed++) {
        path_sample *sample = path_sample_new(seed, PATH_MOST_STOPS, MANY_EQUAL);
        wf_result result = solved(seed, &sample->problem, MOST_EVALUATIONS, NAN);
        check(seed, result.stop_reason == WF_STOP_OPTIMAL);
        wf_result_finish(&result);
        free(sample);
    }
}

TEST(an_iteration_limit_gives_one_result_and_bounds_the_work) {
    for (wf_family family = WF_TSPTW; family <= WF_ORIENTEERING; family++) {
        path_sample *sample = sample_of(0, family);
        wf_result results[2];
        wf_error error;
        for (int turn = 0; turn < 2; turn++)
            assert_true(wf_solve(&sample->problem, &(wf_options){.max_iterations = 4000},
                                 &results[turn], &error));
        assert_int_equal(results[0].iterations, 4000);
        assert_in_range(results[0].evaluations, 1, 4000 * 1000);
        assert_int_equal(results[0].evaluations, results[1].evaluations);
        assert_true(results[0].best->objective == results[1].best->objective);
        wf_result_finish(&results[0]);
        wf_result_finish(&results[1]);
        free(sample);
    }
}

int main(int argc, char **argv) {
    seed_count = argc > 1 ? (int)strtol(argv[1], NULL, 10) : seed_count;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_tour_stays_as_short),
        cmocka_unit_test(an_orienteering_route_earns_as_much),
        cmocka_unit_test(a_thief_meets_a_few_windows_at_little_cost),
        cmocka_unit_test(a_tour_of_many_equal_arcs_is_proved),
        cmocka_unit_test(an_iteration_limit_gives_one_result_and_bounds_the_work),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
