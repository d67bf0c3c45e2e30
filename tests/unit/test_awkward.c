/* Every family against brute force, on awkward figures and with default options. The arguments are
 * the number of cases, the first seed and the name of one test; all are optional. */
#include "awkward.h"
#include "check.h"
#include "orienteering_samples.h"
#include "thief_samples.h"
#include "tsptw_samples.h"

static int first_seed = 0, case_count = 1500;

/* The truth about a problem, and how to read its solver's objective. */
typedef struct expectation {
    bool is_feasible;
    double optimum;
    double unit, origin; /* of the solver's objective */
    double size;         /* of the largest terms in it, if they exceed the optimum */
} expectation;

static wf_result solved(int seed, wf_problem *problem, const units *units,
                        uint64_t most_evaluations) {
    wf_options options = {.max_evaluations = most_evaluations, .seed = (uint64_t)seed};
    wf_result result;
    wf_error error;
    convert_units(problem, units);
    if (!wf_solve(problem, &options, &result, &error))
        fail_msg("seed %d: %s: %s", seed, error.pointer, error.detail);
    return result;
}

/* These problems are small enough for a proof, one way or the other. */
static void check_result(int seed, const wf_result *result, const units *units, expectation truth) {
    const wf_solution *best = result->best;
    check(seed, truth.is_feasible == (best && best->feasible));
    check(seed, result->stop_reason == (truth.is_feasible ? WF_STOP_OPTIMAL : WF_STOP_INFEASIBLE));
    double size = fabs(truth.optimum) + truth.size + truth.origin / truth.unit;
    if (best && best->feasible &&
        !is_same_figure(units, (best->objective - truth.origin) / truth.unit, truth.optimum, size))
        fail_msg("seed %d: %.17g is called optimal, but %.17g is", seed,
                 (best->objective - truth.origin) / truth.unit, truth.optimum);
}

static void check_both_kinds_were_met(int feasible) {
    assert_true(case_count < 100 || (feasible > case_count / 4 && feasible < case_count * 0.99));
}

TEST(tsptw) {
    int feasible = 0;
    for (int seed = first_seed; seed < first_seed + case_count; seed++) {
        tsptw_sample sample;
        wf_problem *problem = &sample.problem;
        wf_objective objective = seed % 6 < 4 ? (wf_objective)(seed % 6) : WF_COST;
        tsptw_sample_init(&sample, seed, 2 + seed / 6 % 6, objective, seed % 6 >= 4);
        units units = make_awkward(problem, seed);
        answer best = tsptw_optimum(problem);
        expectation truth = {best.exists && best.late == 0, best.objective,
                             objective == WF_COST && problem->travel.costs ? units.value
                                                                           : units.time,
                             objective == WF_MAKESPAN ? units.always_open.open : 0,
                             objective == WF_SLACK ? best.travel : 0};
        wf_result result = solved(seed, problem, &units, 0);
        check_result(seed, &result, &units, truth);
        feasible += truth.is_feasible;
        wf_result_finish(&result);
    }
    check_both_kinds_were_met(feasible);
}

TEST(orienteering) {
    int feasible = 0;
    for (int seed = first_seed; seed < first_seed + case_count; seed++) {
        op_sample sample;
        op_sample_init(&sample, seed, 2 + seed % 5, (unsigned)(seed / 5 * 73 % FEATURES_END));
        units units = make_awkward(&sample.problem, seed);
        double optimum = op_optimum(&sample.problem);
        expectation truth = {isfinite(optimum), optimum, units.value};
        /* A stay's gain comes from a logarithm and an exponential, which cost a digit or two. */
        for (const wf_stop *stop = sample.stops; stop < sample.stops + sample.problem.stop_count;
             stop++)
            truth.size += stop->stay ? 100 * stop->stay->score : 0;
        wf_result result = solved(seed, &sample.problem, &units, 0);
        check_result(seed, &result, &units, truth);
        feasible += truth.is_feasible;
        wf_result_finish(&result);
    }
    check_both_kinds_were_met(feasible);
}

TEST(thief) {
    int feasible = 0;
    for (int seed = first_seed; seed < first_seed + case_count; seed++) {
        thief_sample sample;
        thief_sample_init(&sample, seed, 2 + seed / 8 % 5, seed % 7);
        sample.problem.travel.matrix = seed % 8 >= 2 ? sample.matrix : NULL;
        sample.matrix[seed / 40 % 36] = seed % 3 ? 0 : INFINITY;
        units units = make_awkward(&sample.problem, seed);
        worth best = thief_optimum(&sample.problem);
        wf_result result = solved(seed, &sample.problem, &units, 0);
        expectation truth = {best.lateness == 0, best.value, units.value, 0,
                             result.best ? result.best->profit / units.value : 0};
        check_result(seed, &result, &units, truth);
        feasible += truth.is_feasible;
        wf_result_finish(&result);
    }
    check_both_kinds_were_met(feasible);
}

typedef union any_sample {
    wf_problem problem;
    tsptw_sample tsptw;
    op_sample orienteering;
    thief_sample thief;
} any_sample;

/* In the whole numbers of the sample, and to be maximised. */
typedef struct claims {
    double found, bound; /* -INFINITY for no feasible plan, and for a proof that there is none */
} claims;

static claims claims_about(int seed, double factor) {
    any_sample any;
    wf_problem *problem = &any.problem;
    int stops = 10 + seed / 3 % 9;
    if (seed % 3 == 0)
        tsptw_sample_init(&any.tsptw, seed, stops, WF_COST, false);
    else if (seed % 3 == 1)
        op_sample_init(&any.orienteering, seed, stops, (unsigned)(seed * 73 % FEATURES_END));
    else
        thief_sample_init(&any.thief, seed, stops, stops);
    problem->thief.rent = 0; /* or there is no bound */
    units units = make_awkward(problem, seed);
    if (factor != 1)
        units = (struct units){factor * units.time, factor * units.value, factor * units.amount};
    bool is_tsptw = problem->family == WF_TSPTW;
    double unit = !is_tsptw ? units.value : problem->travel.costs ? -units.value : -units.time;
    wf_result result = solved(seed, problem, &units, 300000);
    const wf_solution *best = result.best;
    claims made = {best && best->feasible ? best->objective / unit : -INFINITY,
                   best && !isnan(best->bound) ? best->bound / unit : INFINITY};
    made.bound = result.stop_reason == WF_STOP_INFEASIBLE ? -INFINITY : made.bound;
    wf_result_finish(&result);
    return made;
}

static bool respects(double found, double bound) {
    return found <= bound || found - bound <= 1e-6 + 1e-12 * fabs(found);
}

/* Past the reach of brute force, what is claimed in one unit must hold for the plan in another. */
TEST(larger_problems) {
    int bounded = 0;
    for (int seed = first_seed; seed < first_seed + case_count / 10; seed++) {
        claims one = claims_about(seed, 1);
        claims other = claims_about(seed, 0.7);
        check(seed, respects(one.found, other.bound) && respects(other.found, one.bound));
        bounded += isfinite(one.found) && isfinite(other.bound);
    }
    assert_true(bounded >= case_count / 30);
}

int main(int count, char **arguments) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(tsptw), cmocka_unit_test(orienteering),
                                       cmocka_unit_test(thief), cmocka_unit_test(larger_problems)};
    case_count = count > 1 ? (int)strtol(arguments[1], NULL, 10) : case_count;
    first_seed = count > 2 ? (int)strtol(arguments[2], NULL, 10) : first_seed;
    if (count > 3)
        cmocka_set_test_filter(arguments[3]);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
