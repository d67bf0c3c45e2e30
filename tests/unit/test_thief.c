/* The thief against brute force over routes and packings. */
#include "check.h"
#include "thief/algorithms.h"
#include "thief_samples.h"

static wf_result solved(int seed, const wf_problem *problem, wf_options options) {
    wf_result result;
    options.seed = (uint64_t)seed;
    check(seed, wf_solve(problem, &options, &result, &(wf_error){0}) && result.best);
    int order[THIEF_SAMPLE_MOST_STOPS] = {0};
    uint64_t taken = 0, visited = 0;
    for (int at = 0; at < problem->stop_count; at++)
        visited |= 1ULL << (order[at] = result.best->routes[0].visits[at].stop);
    for (int at = 0; at < result.best->item_count; at++)
        taken |= 1ULL << result.best->items[at];
    worth recount = thief_recount(problem, order, taken);
    check(seed, visited == (1ULL << problem->stop_count) - 1);
    check(seed, near(recount.value, result.best->objective) &&
                    near(recount.lateness, result.best->violation));
    return result;
}

TEST(small_problems_are_proved) {
    int infeasible = 0;
    for (int seed = 0; seed < 600; seed++) {
        thief_sample sample;
        thief_sample_init(&sample, seed, 1 + seed / 8 % 6, seed % 9);
        worth optimum = thief_optimum(&sample.problem);
        wf_result result = solved(seed, &sample.problem, (wf_options){0});
        check(seed,
              result.stop_reason == (optimum.lateness > 0 ? WF_STOP_INFEASIBLE : WF_STOP_OPTIMAL));
        check(seed, near(result.best->violation, optimum.lateness));
        check(seed, optimum.lateness > 0 || near(result.best->objective, optimum.value));
        infeasible += optimum.lateness > 0;
        wf_result_finish(&result);
    }
    assert_in_range(infeasible, 5, 200);
}

TEST(the_heuristic_nearly_always_finds_the_optimum) {
    enum {
        SEEDS = 24
    };
    int reached = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
        thief_sample sample;
        thief_sample_init(&sample, seed, 9, 3);
        worth optimum = thief_optimum(&sample.problem);
        wf_options options = {.max_evaluations = 2000000, .gap = 1e-9}; /* which asks for a bound */
        wf_result result = solved(seed, &sample.problem, options);
        check(seed, result.best->feasible == (optimum.lateness == 0));
        check(seed, !result.best->feasible || (result.best->objective <= optimum.value + 1e-6 &&
                                               result.best->bound >= optimum.value - 1e-6));
        reached += near(result.best->violation, optimum.lateness) &&
                   (optimum.lateness > 0 || near(result.best->objective, optimum.value));
        wf_result_finish(&result);
    }
    assert_in_range(reached, SEEDS - 1, SEEDS);
}

TEST(without_rent_the_knapsack_optimum_is_proved) {
    for (int seed = 0; seed < 200; seed += 10) {
        thief_sample sample;
        thief_sample_init(&sample, seed, THIEF_SAMPLE_MOST_STOPS, THIEF_SAMPLE_MOST_ITEMS);
        double most[12 * THIEF_SAMPLE_MOST_ITEMS + 2] = {0};
        int capacity = (int)sample.problem.thief.capacity;
        for (const wf_item *item = sample.items; item < sample.items + THIEF_SAMPLE_MOST_ITEMS;
             item++)
            for (int room = capacity; room >= item->weight; room--)
                most[room] = fmax(most[room], most[room - (int)item->weight] + item->profit);
        wf_result result = solved(seed, &sample.problem, (wf_options){.max_evaluations = 1000000});
        check(seed, result.stop_reason == WF_STOP_OPTIMAL &&
                        near(result.best->objective, most[capacity]));
        wf_result_finish(&result);
    }
}

TEST(every_algorithm_keeps_the_rules_and_repeats_itself) {
    static const char *const names[] = {"auto", "dsea1", "dsea2", "dsea3", "s4", "s5", "c5"};
    for (int seed = 0; seed < 140; seed++) {
        thief_sample sample;
        thief_sample_init(&sample, seed, 1 + seed * 3 % THIEF_SAMPLE_MOST_STOPS,
                          seed % THIEF_SAMPLE_MOST_ITEMS);
        wf_options options = {.algorithm = names[seed % 7],
                              .max_evaluations = seed % 7 ? 10000 : 500000};
        wf_result first = solved(seed, &sample.problem, options);
        wf_result second = solved(seed, &sample.problem, options);
        check(seed, first.best->objective == second.best->objective);
        wf_result_finish(&first);
        wf_result_finish(&second);
    }
}

/* S5 is little more than short routes, so it is far off unless its routes are short. */
TEST(without_windows_s5_starts_short_and_starts_again) {
    for (int seed = 2; seed < 40; seed += 8) {
        thief_sample sample;
        thief_sample_init(&sample, seed, THIEF_SAMPLE_MOST_STOPS, 0);
        sample.problem.thief.rent = 1;
        wf_result best = solved(seed, &sample.problem, (wf_options){.max_evaluations = 500000});
        wf_result once =
            solved(seed, &sample.problem, (wf_options){.algorithm = "s5", .max_iterations = 1});
        check(seed, once.best->objective >= 1.02 * best.best->objective);
        wf_result_finish(&best);
        wf_result_finish(&once);

        thief_sample_init(&sample, seed, THIEF_SAMPLE_MOST_STOPS, THIEF_SAMPLE_MOST_ITEMS);
        wf_result again =
            solved(seed, &sample.problem, (wf_options){.algorithm = "s5", .max_iterations = 10});
        /* It has no local search, so each iteration is a new start. */
        check(seed, again.iterations == 10);
        wf_result_finish(&again);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(small_problems_are_proved),
        cmocka_unit_test(the_heuristic_nearly_always_finds_the_optimum),
        cmocka_unit_test(without_rent_the_knapsack_optimum_is_proved),
        cmocka_unit_test(every_algorithm_keeps_the_rules_and_repeats_itself),
        cmocka_unit_test(without_windows_s5_starts_short_and_starts_again),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
