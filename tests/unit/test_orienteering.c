/* Orienteering against brute force: each feature alone, and in random mixes. */
#include "check.h"
#include "orienteering/exact/bound.h"
#include "orienteering/heuristic/annealing.h"
#include "orienteering/papers/set_packing.h"
#include "orienteering_samples.h"

static unsigned features_for(int seed) {
    random_source random = {(uint64_t)seed};
    return seed % 3 ? (unsigned)random_below(&random, FEATURES_END)
                    : (1U << (seed / 3 % 10)) % FEATURES_END;
}

static wf_result solved(int seed, const wf_problem *problem, wf_options options) {
    wf_result result;
    wf_error error;
    options.seed = (uint64_t)seed;
    check(seed, wf_solve(problem, &options, &result, &error));
    const wf_solution *best = result.best;
    check(seed, !best || !best->feasible || near(op_recount(problem, best), best->objective));
    check(seed, !best || !best->feasible || !(best->bound < best->objective));
    return result;
}

/* Given its order alone, the evaluator must find as good a schedule. */
static void check_order_alone(int seed, const wf_problem *problem, const wf_solution *best) {
    int stops[OP_SAMPLE_MOST_TOURS][OP_SAMPLE_MOST_STOPS + 2];
    wf_sequence routes[OP_SAMPLE_MOST_TOURS];
    for (int tour = 0; tour < best->route_count; tour++) {
        routes[tour] = (wf_sequence){stops[tour], best->routes[tour].visit_count};
        for (int at = 0; at < routes[tour].stop_count; at++)
            stops[tour][at] = best->routes[tour].visits[at].stop;
    }
    wf_solution *again =
        wf_evaluate(problem, &(wf_plan){routes, best->route_count}, &(wf_error){0});
    check(seed, again && again->feasible && again->objective >= best->objective - 1e-6);
    check(seed, near(op_recount(problem, again), again->objective));
    wf_solution_free(again);
}

static void check_conflict(int seed, op_sample *sample, const wf_conflict *conflict) {
    for (int stop = 0; stop < sample->problem.stop_count; stop++)
        sample->stops[stop].required = false;
    for (int index = 0; index < conflict->stop_count; index++)
        sample->stops[conflict->stops[index]].required = true;
    check(seed, isinf(op_optimum(&sample->problem)));
}

TEST(small_problems_are_proved) {
    int feasible = 0;
    for (int seed = 0; seed < 900; seed++) {
        op_sample sample;
        op_sample_init(&sample, seed, 1 + seed % 7, features_for(seed));
        double optimum = op_optimum(&sample.problem);
        wf_result result = solved(seed, &sample.problem, (wf_options){.max_iterations = 300});
        check(seed, result.stop_reason == (isinf(optimum) ? WF_STOP_INFEASIBLE : WF_STOP_OPTIMAL));
        if (isinf(optimum)) {
            check_conflict(seed, &sample, &result.conflict);
        } else {
            check(seed, near(result.best->objective, optimum));
            check_order_alone(seed, &sample.problem, result.best);
            feasible++;
        }
        wf_result_finish(&result);
    }
    assert_in_range(feasible, 600, 850);
}

typedef struct bench {
    wf_options options;
    run run;
    op_model model;
    op_solution solution;
    recreator recreator;
    op_snapshot found, best;
} bench;

static void set_up(bench *bench, int seed, const wf_problem *problem) {
    run *run = &bench->run;
    bench->options = (wf_options){.seed = (uint64_t)seed};
    check(seed, run_init(run, problem, &bench->options) && op_model_init(&bench->model, run) &&
                    op_model_find_neighbours(&bench->model, run) &&
                    op_solution_init(&bench->solution, &bench->model, run) &&
                    recreator_init(&bench->recreator, &bench->solution) &&
                    op_snapshot_init(&bench->found, &bench->model, &run->memory) &&
                    op_snapshot_init(&bench->best, &bench->model, &run->memory));
    bench->recreator.time_per_score = 5;
}

static void tear_down(bench *bench) {
    wf_result result;
    run_finish(&bench->run, &result);
    wf_result_finish(&result);
}

/* On small problems the exact search hides the heuristic, so here it runs alone. */
TEST(the_heuristic_alone_nearly_always_finds_the_optimum) {
    int feasible = 0;
    int optimal = 0;
    for (int seed = 0; seed < 300; seed++) {
        op_sample sample;
        bench bench;
        op_sample_init(&sample, seed, 7, features_for(seed));
        double optimum = op_optimum(&sample.problem);
        set_up(&bench, seed, &sample.problem);
        for (int round = 0; round < 5; round++)
            op_anneal(&bench.recreator, (op_schedule){3, 0.1, 40}, &bench.found, &bench.best,
                      INFINITY);
        const wf_solution *best = bench.run.best;
        check(seed, !(op_model_bound(&bench.model, &bench.run) < optimum - 1e-9));
        check(seed,
              !best || !best->feasible ||
                  best->objective >= bench.best.fitness.score + bench.model.data->end_score - 1e-6);
        check(seed,
              isinf(optimum) || bench.best.fitness.violations > 0 || (best && best->feasible));
        feasible += !isinf(optimum);
        optimal += best && best->feasible && near(best->objective, optimum);
        tear_down(&bench);
    }
    assert_in_range(optimal, feasible * 97 / 100, feasible);
}

TEST(larger_problems_keep_every_rule) {
    for (int seed = 0; seed < 120; seed++) {
        op_sample sample;
        op_sample_init(&sample, seed, 30,
                       features_for(seed) & (seed % 4 ? ~(unsigned)REQUIRED : ~0U));
        wf_result result = solved(seed, &sample.problem, (wf_options){.max_iterations = 3000});
        if (result.best && result.best->feasible)
            check_order_alone(seed, &sample.problem, result.best);
        wf_result_finish(&result);
    }
}

TEST(the_papers_algorithms_come_close) {
    static const char *const names[] = {"habc", "habc-fast", "sa", "halns", "halns-mcs", NULL};
    for (const char *const *name = names; *name; name++) {
        double total = 0;
        double optima = 0;
        for (int seed = 0; seed < 60; seed++) {
            op_sample sample;
            op_sample_init(&sample, seed, 1 + seed % 7,
                           features_for(seed) & (WINDOWS | PERIODS | STAYS | OWN_TOURS | MATRIX));
            double optimum = op_optimum(&sample.problem);
            wf_result result = solved(seed, &sample.problem,
                                      (wf_options){.algorithm = *name, .max_evaluations = 3000});
            bool is_feasible = result.best && result.best->feasible;
            check(seed, !is_feasible || result.best->objective <= optimum + 1e-6);
            total += is_feasible ? result.best->objective : 0;
            optima += isinf(optimum) ? 0 : optimum;
            wf_result_finish(&result);
        }
        assert_true(total >= 0.85 * optima);
    }
}

TEST(every_vector_width_finds_the_same_visit) {
    int found = 0;
    for (int seed = 0; seed < 200; seed++) {
        op_sample sample;
        bench bench;
        op_sample_init(&sample, seed, OP_SAMPLE_MOST_STOPS, features_for(seed) & ~(unsigned)STAYS);
        set_up(&bench, seed, &sample.problem);
        scan_result finds[SCAN_AVX512 + 1];
        scan_result limited[SCAN_AVX512 + 1];
        for (int width = SCAN_PLAIN; width <= SCAN_AVX512; width++) {
            scan_table table;
            check(seed, scan_init(&table, &bench.model, (scan_width)width, &bench.run));
            for (int at = 0; at < table.width; at++)
                table.noisy_cost_factor[at] = table.fixed_cost[at] = 1 + (float)(at * seed % 7) / 3;
            gap gap = {seed % 9, seed % 5, seed % 40, 0, INFINITY, 50 + seed % 50};
            limited[width] =
                scan_gap(&table, &gap, &(scan_room){4, 1, 1, 30, 60}, NULL, &bench.run.evaluations);
            check(seed, limited[width].node == limited[0].node &&
                            limited[width].price == limited[0].price);
            check(seed,
                  limited[0].node < 0 ||
                      overrun_in(&gap, &bench.model, &bench.model.nodes[limited[0].node]) < 1e-3);
            scan_room room = {4, 1, 1, INFINITY, INFINITY};
            finds[width] = scan_gap(&table, &gap, &room, NULL, &bench.run.evaluations);
            check(seed, finds[width].node == finds[0].node && finds[width].price == finds[0].price);
            scan_list all = {0};
            for (; all.count < bench.model.plain_count && all.count < SCAN_MOST_LISTED; all.count++)
                all.nodes[all.count] = all.count;
            check(seed, all.count < bench.model.plain_count ||
                            scan_gap(&table, &gap, &room, &all, &bench.run.evaluations).node ==
                                finds[0].node);
            check(seed, finds[0].node < 0 || overrun_in(&gap, &bench.model,
                                                        &bench.model.nodes[finds[0].node]) < 1e-3);
        }
        found += finds[0].node >= 0 && limited[0].node >= 0;
        tear_down(&bench);
    }
    assert_true(found > 100);
}

TEST(set_packing_picks_the_best_pair) {
    for (int seed = 0; seed < 50; seed++) {
        op_sample sample;
        bench bench;
        pool pool;
        op_sample_init(&sample, seed, 20, 0);
        sample.problem.orienteering.tour_count = 2;
        sample.tours[1] = sample.tours[0];
        set_up(&bench, seed, &sample.problem);
        check(seed, pool_init(&pool, &bench.model, &bench.run, 60));
        for (int turn = 0; turn < 60; turn++) {
            op_anneal(&bench.recreator, (op_schedule){9, 9, 1}, &bench.found, &bench.best,
                      INFINITY);
            pool_add(&pool, &bench.solution.routes[turn % 2],
                     bench.solution.routes[turn % 2].score);
        }
        double best = pool.routes[0].score;
        for (const pooled *one = pool.routes; one < pool.routes + pool.count; one++)
            for (const pooled *other = pool.routes; other < one; other++)
                best =
                    one->stops[0] & other->stops[0] ? best : fmax(best, one->score + other->score);
        check(seed, pool_pack(&pool, &bench.solution, 0) &&
                        near(op_solution_fitness(&bench.solution).score, best));
        tear_down(&bench);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(small_problems_are_proved),
        cmocka_unit_test(the_heuristic_alone_nearly_always_finds_the_optimum),
        cmocka_unit_test(larger_problems_keep_every_rule),
        cmocka_unit_test(the_papers_algorithms_come_close),
        cmocka_unit_test(every_vector_width_finds_the_same_visit),
        cmocka_unit_test(set_packing_picks_the_best_pair),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
