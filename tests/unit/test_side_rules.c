/* Orienteering's side rules against brute force: each alone, and in random mixes. SIDE_RULE_CASES
 * multiplies the number of samples. */
#include "check.h"
#include "orienteering/exact/bound.h"
#include "orienteering/heuristic/annealing.h"
#include "side_rule_samples.h"

#include <stdlib.h>

static int cases(int usual) {
    const char *factor = getenv("SIDE_RULE_CASES");
    return usual * (factor ? (int)strtol(factor, NULL, 10) : 1);
}

static bool is_feasible(const wf_solution *solution) {
    return solution && solution->feasible;
}

static void check_by_oracle(int seed, const wf_problem *problem, const wf_solution *solution,
                            int *tour_of) {
    check(seed, !is_feasible(solution) ||
                    near(ruled_recount(problem, solution, tour_of), solution->objective));
}

static wf_result solved(int seed, const wf_problem *problem, wf_options options, int *tour_of) {
    wf_result result;
    options.seed = (uint64_t)seed;
    check(seed, wf_solve(problem, &options, &result, &(wf_error){0}));
    check_by_oracle(seed, problem, result.best, tour_of);
    return result;
}

typedef struct written_plan {
    wf_plan plan;
    wf_sequence routes[RULED_MOST_TOURS];
    int stops[RULED_MOST_TOURS][RULED_MOST_STOPS + 2];
} written_plan;

static void write_down(written_plan *written, const wf_solution *solution) {
    written->plan = (wf_plan){written->routes, solution->route_count};
    for (int tour = 0; tour < solution->route_count; tour++) {
        written->routes[tour] =
            (wf_sequence){written->stops[tour], solution->routes[tour].visit_count};
        for (int at = 0; at < solution->routes[tour].visit_count; at++)
            written->stops[tour][at] = solution->routes[tour].visits[at].stop;
    }
}

/* Given its order alone, the evaluator must find as good a schedule. */
static void check_order_alone(int seed, const wf_problem *problem, const wf_solution *best) {
    written_plan written;
    write_down(&written, best);
    wf_solution *again = wf_evaluate(problem, &written.plan, &(wf_error){0});
    check(seed, is_feasible(again) && again->objective >= best->objective - 1e-6);
    check_by_oracle(seed, problem, again, (int[RULED_MOST_STOPS]){0});
    wf_solution_free(again);
}

TEST(small_problems_are_proved) {
    int feasible = 0;
    for (int seed = 0; seed < cases(500); seed++) {
        ruled_sample sample;
        const wf_problem *problem = &sample.problem;
        ruled_sample_init(&sample, seed, 4 + seed % 7 / 2, side_rules_for(seed));
        ruled_best optimum = ruled_optimum(problem, NULL, 0);
        wf_result result =
            solved(seed, problem, (wf_options){.max_iterations = 600}, (int[RULED_MOST_STOPS]){0});
        check(seed, result.stop_reason ==
                        (isinf(optimum.objective) ? WF_STOP_INFEASIBLE : WF_STOP_OPTIMAL));
        check(seed, is_feasible(result.best) == !isinf(optimum.objective));
        if (is_feasible(result.best)) {
            check(seed, near(result.best->objective, optimum.objective));
            check(seed,
                  problem->orienteering.is_itinerary || result.best->travel == optimum.travel);
            check_order_alone(seed, problem, result.best);
            feasible++;
        }
        wf_result_finish(&result);
    }
    assert_in_range(feasible, cases(300), cases(480));
}

/* Whatever a plan's order, the evaluator calls it feasible only if its times keep every rule. */
TEST(random_plans_are_judged_by_the_rules) {
    int feasible = 0;
    for (int seed = 0; seed < cases(3000); seed++) {
        ruled_sample sample;
        random_source random = {(uint64_t)seed};
        ruled_sample_init(&sample, seed, 9, side_rules_for(seed));
        written_plan written = {{written.routes, sample.problem.orienteering.tour_count}};
        for (int tour = 0; tour < written.plan.route_count; tour++) {
            written.routes[tour] = (wf_sequence){written.stops[tour], random_below(&random, 3)};
            for (int at = 0; at < written.routes[tour].stop_count; at++)
                written.stops[tour][at] = random_below(&random, sample.problem.stop_count);
        }
        wf_solution *judged = wf_evaluate(&sample.problem, &written.plan, &(wf_error){0});
        check(seed, judged);
        check_by_oracle(seed, &sample.problem, judged, (int[RULED_MOST_STOPS]){0});
        feasible += is_feasible(judged);
        wf_solution_free(judged);
    }
    assert_in_range(feasible, cases(300), cases(2000));
}

/* Returns whether it found a plan as good as `optimum`. What it takes for feasible must be. */
static bool anneal_alone(int seed, const wf_problem *problem, double iterations_per_stop,
                         double optimum) {
    wf_options options = {.seed = (uint64_t)seed};
    run run;
    op_model model;
    op_solution solution;
    recreator recreator;
    op_snapshot found;
    op_snapshot best;
    check(seed, run_init(&run, problem, &options) && op_model_init(&model, &run) &&
                    op_model_find_neighbours(&model, &run) &&
                    op_solution_init(&solution, &model, &run) &&
                    recreator_init(&recreator, &solution) &&
                    op_snapshot_init(&found, &model, &run.memory) &&
                    op_snapshot_init(&best, &model, &run.memory));
    recreator.time_per_score = 5;
    for (int round = 0; round < 4; round++) {
        op_anneal(&recreator, (op_schedule){3, 0.1, iterations_per_stop}, &found, &best, INFINITY);
        if (model.has_tie_breaks && model.stop_count > 0)
            op_refine(&recreator, (op_schedule){1, 0.1, iterations_per_stop}, &found, &best);
    }
    check(seed, !(op_model_bound(&model, &run) < optimum - 1e-9));
    bool lacks_nothing = best.fitness.violations == 0;
    for (int stop = 0; stop < problem->stop_count; stop++)
        lacks_nothing &= !model.data->is_required[stop] || model.first_node[stop] >= 0;
    check(seed, !lacks_nothing ||
                    (is_feasible(run.best) && run.best->objective >= best.fitness.score - 1e-6));
    check_by_oracle(seed, problem, run.best, (int[RULED_MOST_STOPS]){0});
    bool is_optimal = is_feasible(run.best) && near(run.best->objective, optimum);
    wf_result result;
    run_finish(&run, &result);
    wf_result_finish(&result);
    return is_optimal;
}

TEST(the_heuristic_alone_nearly_always_finds_the_optimum) {
    int feasible = 0;
    int optimal = 0;
    for (int seed = 0; seed < cases(200); seed++) {
        ruled_sample sample;
        ruled_sample_init(&sample, seed, RULED_ORACLE_STOPS, side_rules_for(seed));
        double optimum = ruled_optimum(&sample.problem, NULL, 0).objective;
        feasible += !isinf(optimum);
        optimal += anneal_alone(seed, &sample.problem, 50, optimum);
    }
    assert_in_range(optimal, feasible * 95 / 100, feasible);
}

TEST(larger_problems_keep_every_rule) {
    for (int seed = 0; seed < cases(150); seed++) {
        ruled_sample sample;
        ruled_sample_init(&sample, seed, 30, side_rules_for(seed));
        anneal_alone(seed, &sample.problem, 3, -INFINITY);
        wf_result result = solved(seed, &sample.problem, (wf_options){.max_iterations = 2500},
                                  (int[RULED_MOST_STOPS]){0});
        if (is_feasible(result.best))
            check_order_alone(seed, &sample.problem, result.best);
        wf_result_finish(&result);
    }
}

TEST(a_revision_moves_the_fewest_stops) {
    int moving = 0;
    for (int seed = 0; seed < cases(200); seed++) {
        ruled_sample sample;
        const wf_problem *problem = &sample.problem;
        random_source random = {(uint64_t)seed};
        ruled_sample_init(&sample, seed, RULED_ORACLE_STOPS,
                          side_rules_for(seed) & ~(unsigned)MAX_DURATION);
        written_plan old = {{old.routes, problem->orienteering.tour_count}};
        int previous[RULED_ORACLE_STOPS] = {-1, -1};
        for (int tour = 0; tour < old.plan.route_count; tour++)
            old.routes[tour].stops = old.stops[tour];
        for (int stop = RULED_ENDS; stop < problem->stop_count; stop++)
            if ((previous[stop] = random_between(&random, -1, old.plan.route_count - 1)) >= 0)
                old.stops[previous[stop]][old.routes[previous[stop]].stop_count++] = stop;
        wf_options options = {.max_iterations = 600,
                              .start_from = &old.plan,
                              .previous = &old.plan,
                              .change_cost = seed % 4 ? 0 : 1.3};
        ruled_best optimum = ruled_optimum(problem, previous, options.change_cost);
        double highest = ruled_optimum(problem, NULL, 0).objective;
        int tour_of[RULED_MOST_STOPS] = {0};
        wf_result result = solved(seed, problem, options, tour_of);
        check(seed, is_feasible(result.best) == !isinf(highest));
        int moved = 0;
        for (int stop = 0; is_feasible(result.best) && stop < problem->stop_count; stop++)
            moved += previous[stop] >= 0 && tour_of[stop] >= 0 && tour_of[stop] != previous[stop];
        check(seed, !is_feasible(result.best) || (near(result.best->objective, optimum.objective) &&
                                                  moved == optimum.moved));
        check(seed, !is_feasible(result.best) || !(result.best->bound < highest - 1e-9));
        moving += moved > 0;
        wf_result_finish(&result);
    }
    assert_in_range(moving, cases(10), cases(150));
}

static bool differs(const int *tour_of, const int *earlier, int stop_count) {
    int visits = 0;
    int fresh = 0;
    for (int stop = 0; stop < stop_count; stop++) {
        visits += tour_of[stop] >= 0;
        fresh += tour_of[stop] >= 0 && earlier[stop] < 0;
    }
    return fresh > 0 && 4 * fresh >= visits;
}

TEST(alternatives_differ_and_come_best_first) {
    int found = 0;
    for (int seed = 0; seed < cases(60); seed++) {
        ruled_sample sample;
        const wf_problem *problem = &sample.problem;
        ruled_sample_init(&sample, seed, seed % 2 ? 10 : RULED_MOST_STOPS, side_rules_for(seed));
        int tour_of[WF_MAX_ALTERNATIVES + 1][RULED_MOST_STOPS] = {{0}};
        wf_options options = {
            .max_iterations = 3000, .alternatives = 3, .threads = 1 + (seed % 5 == 0)};
        wf_result result = solved(seed, problem, options, tour_of[0]);
        check(seed, result.alternative_count <= options.alternatives &&
                        result.iterations <= options.max_iterations + 8);
        for (int index = 0; index < result.alternative_count; index++) {
            const wf_solution *plan = result.alternatives[index];
            check(seed, plan->feasible && !plan->optimal);
            check_by_oracle(seed, problem, plan, tour_of[index + 1]);
            check(seed,
                  plan->objective <=
                      (index ? result.alternatives[index - 1] : result.best)->objective + 1e-9);
            for (int earlier = 0; earlier <= index; earlier++)
                check(seed, differs(tour_of[index + 1], tour_of[earlier], problem->stop_count));
        }
        found += result.alternative_count;
        wf_result_finish(&result);
    }
    assert_true(found > cases(60));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(small_problems_are_proved),
        cmocka_unit_test(random_plans_are_judged_by_the_rules),
        cmocka_unit_test(the_heuristic_alone_nearly_always_finds_the_optimum),
        cmocka_unit_test(larger_problems_keep_every_rule),
        cmocka_unit_test(a_revision_moves_the_fewest_stops),
        cmocka_unit_test(alternatives_differ_and_come_best_first),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
