/* Every algorithm and objective against brute force. */
#include "check.h"
#include "tsptw_samples.h"

enum {
    SEEDS = 400
};

static wf_result solved(int seed, const wf_problem *problem, wf_options options) {
    wf_result result;
    wf_error error;
    options.seed = (uint64_t)seed;
    check(seed, wf_solve(problem, &options, &result, &error));
    return result;
}

/* What must hold however short the search was. */
static void check_claims(int seed, const wf_problem *problem, const wf_result *result,
                         answer truth) {
    bool is_feasible = truth.exists && truth.late == 0;
    const wf_conflict *conflict = &result->conflict;
    if (result->stop_reason == WF_STOP_INFEASIBLE) {
        check(seed, !is_feasible && conflict->stop_count > 0);
        bool names_an_end =
            conflict->stops[0] == problem->tsptw.start || conflict->stops[0] == problem->tsptw.end;
        check(seed, names_an_end || !can_serve(problem, conflict->stops, conflict->stop_count));
    }
    const wf_solution *best = result->best;
    if (!best)
        return;
    int route[TSPTW_SAMPLE_MOST_STOPS + 1];
    for (int at = 0; at < best->routes[0].visit_count; at++)
        route[at] = best->routes[0].visits[at].stop;
    answer own = tsptw_recount(problem, route, best->routes[0].visit_count);
    check(seed, own.exists && near(own.late, best->violation) && best->feasible == (own.late == 0));
    check(seed, !best->feasible || near(own.objective, best->objective));
    check(seed, !best->optimal || (best->feasible && near(best->objective, truth.objective)));
    double sign = problem->tsptw.objective == WF_SLACK ? -1 : 1;
    check(seed,
          !is_feasible || isnan(best->bound) || sign * (best->bound - truth.objective) < 1e-6);
}

static void check_auto(wf_objective objective, bool robust) {
    int feasible = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
        tsptw_sample sample;
        tsptw_sample_init(&sample, seed, 1 + seed % 8, objective, robust);
        answer truth = tsptw_optimum(&sample.problem);
        wf_result result = solved(seed, &sample.problem, (wf_options){.max_iterations = 20000});
        check_claims(seed, &sample.problem, &result, truth);
        check(seed, truth.exists == (result.best != NULL));
        check(seed, !truth.exists || near(result.best->violation, truth.late));
        if (truth.exists && truth.late == 0) {
            feasible++;
            check(seed, near(result.best->objective, truth.objective));
            check(seed,
                  result.best->optimal && (robust || near(result.best->travel, truth.travel)));
        } else {
            check(seed, result.stop_reason == WF_STOP_INFEASIBLE);
        }
        wf_result_finish(&result);

        result = solved(seed, &sample.problem,
                        (wf_options){.max_evaluations = 100 + 5 * (uint64_t)seed});
        check_claims(seed, &sample.problem, &result, truth);
        wf_result_finish(&result);
    }
    assert_in_range(feasible, SEEDS / 4, SEEDS * 7 / 8); /* both kinds were met */
}

TEST(cost) {
    check_auto(WF_COST, false);
}

TEST(makespan) {
    check_auto(WF_MAKESPAN, false);
}

TEST(duration) {
    check_auto(WF_DURATION, false);
}

TEST(slack) {
    check_auto(WF_SLACK, false);
}

TEST(robust) {
    check_auto(WF_COST, true);
}

/* They are heuristics: always honest, and on problems this small nearly always right. */
TEST(papers) {
    static const char *const names[] = {"gvns-s", "gvns-q", "lns", "vns", NULL};
    for (const char *const *name = names; *name; name++) {
        int feasible = 0;
        int optimal = 0;
        for (int seed = 0; seed < SEEDS / 2; seed++) {
            tsptw_sample sample;
            tsptw_sample_init(&sample, seed, 1 + seed % 7, (wf_objective)(seed % 5 % 4),
                              seed % 5 == 4);
            answer truth = tsptw_optimum(&sample.problem);
            wf_options options = {.algorithm = *name, .max_evaluations = 10000};
            wf_result result = solved(seed, &sample.problem, options);
            check_claims(seed, &sample.problem, &result, truth);
            feasible += truth.exists && truth.late == 0;
            optimal += result.best && result.best->feasible &&
                       near(result.best->objective, truth.objective);
            wf_result_finish(&result);
        }
        assert_in_range(optimal, feasible * 9 / 10, feasible);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cost),  cmocka_unit_test(makespan), cmocka_unit_test(duration),
        cmocka_unit_test(slack), cmocka_unit_test(robust),   cmocka_unit_test(papers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
