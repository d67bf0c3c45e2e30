/* The bounds from trees and walks, on awkward figures. Their oracle is the dynamic program without
 * them, which brute force confirms where it can. The argument is the number of cases. */
#include "awkward.h"
#include "check.h"
#include "search/beam/relaxer.h"
#include "tsptw/model.h"
#include "tsptw_samples.h"

#include <limits.h>

enum {
    MOST_FOR_BRUTE_FORCE = 7,
    ROUNDS = 3
};

static int case_count = 900;

typedef struct bench {
    tsptw_sample sample;
    units units;
    answer truth; /* before the units were changed, and only for a few stops */
    wf_options options;
    run run;
    tw_graph graph;
    beam beam;
} bench;

/* A third have no windows, and a half are awkward. */
static void set_up(bench *bench, int seed, int stop_count, wf_objective objective, bool robust) {
    wf_problem *problem = &bench->sample.problem;
    *bench = (struct bench){.units = {1, 1, 1}, .options.seed = (uint64_t)seed};
    tsptw_sample_init(&bench->sample, seed, stop_count, objective, robust);
    for (int stop = 1; seed % 3 == 0 && stop < stop_count; stop++)
        bench->sample.stops[stop].windows = NULL;
    if (seed % 2)
        bench->units = make_awkward(problem, seed);
    if (stop_count <= MOST_FOR_BRUTE_FORCE)
        bench->truth = tsptw_optimum(problem);
    convert_units(problem, &bench->units);
    run *run = &bench->run;
    check(seed, run_init(run, problem, &bench->options));
    tw_rules rules = tsptw_rules(problem);
    check(seed, tw_graph_init(&bench->graph, &rules, run) && tw_graph_fill(&bench->graph, run) &&
                    beam_init(&bench->beam, &bench->graph, false, run, 2 << 20, &run->memory));
    bounds_tighten(&bench->beam.bounds, &bench->graph, run);
}

static void tear_down(bench *bench) {
    wf_result result;
    beam_finish(&bench->beam);
    run_finish(&bench->run, &result);
    wf_result_finish(&result);
}

/* As a value of the graph; INFINITY if no route is feasible. */
static double least_cost(int seed, bench *bench) {
    beam_outcome outcome = beam_search(&bench->beam, &(beam_pass){INT_MAX, INFINITY});
    check(seed, outcome.exact);
    if (outcome.found && bench->truth.exists) {
        const units *units = &bench->units;
        double unit = bench->sample.problem.travel.costs ? units->value : units->time;
        double cost = objective_of_value(&bench->graph, outcome.value) / unit;
        check(seed, is_same_figure(units, cost, bench->truth.objective, outcome.value / unit));
    }
    return outcome.found ? outcome.value : INFINITY;
}

/* The cost of a route that is known: barely worse than the best, or far worse. */
static double worse_than(int seed, const bench *bench, double optimum) {
    double least_step = bench->beam.bounds.has_whole_costs ? 1 : 1e-15;
    return optimum + greater(least_step, optimum * (seed / 6 % 2 ? 0.3 : 1e-12));
}

/* Each returns its bound. */
static double check_trees(int seed, bench *bench, double optimum) {
    const completion_bounds *bounds = &bench->beam.bounds;
    bool is_symmetric = seems_symmetric(&bench->graph, &bench->sample.problem);
    tree_bound trees;
    tree_bound_init(&trees, &bench->graph, is_symmetric ? NULL : bounds->leaving,
                    is_symmetric ? NULL : bounds->entering, &bench->run);
    for (int round = 0; round < ROUNDS && !trees.is_spent; round++) {
        tree_bound_improve(&trees, worse_than(seed, bench, optimum));
        check(seed, isfinite(trees.bound) && rounded_bound(bounds, trees.bound) <= optimum);
    }
    tree_bound_finish(&trees);
    return trees.bound;
}

static void check_guide(int seed, bench *bench, beam_pass pass, double optimum) {
    double same = optimum + rounding_error(optimum);
    check(seed, beam_search(&bench->beam, &pass).bound <= same);
    pass.width = INT_MAX;
    beam_outcome outcome = beam_search(&bench->beam, &pass);
    check(seed, outcome.exact && outcome.found && outcome.value <= same);
}

static double check_walks(int seed, bench *bench, double optimum) {
    const completion_bounds *bounds = &bench->beam.bounds;
    double to_beat = worse_than(seed, bench, optimum);
    double limit = limit_to_beat(bounds, to_beat, 0);
    walk_bound walks;
    walk_bound_init(&walks, &bench->graph, bounds->soonest, bounds->leaving, bounds->entering,
                    to_beat, &bench->run);
    for (int round = 0; round < ROUNDS && !walks.is_spent; round++) {
        walk_bound_improve(&walks, limit, to_beat);
        const walk_guide *guide = walk_bound_guide(&walks, limit);
        check(seed, rounded_bound(bounds, walks.bound) <= optimum);
        check_guide(seed, bench, (beam_pass){1 + round, to_beat, .guide = guide}, optimum);
    }
    walk_bound_finish(&walks);
    return walks.bound;
}

static void check_bounds(double (*bound_of)(int seed, bench *bench, double optimum),
                         double share_near) {
    int feasible = 0;
    int near_optimum = 0;
    for (int seed = 0; seed < case_count; seed++) {
        bench bench;
        set_up(&bench, seed, 3 + seed / 12 % 7, WF_COST, false);
        double optimum = least_cost(seed, &bench);
        if (isfinite(optimum)) {
            feasible++;
            near_optimum += bound_of(seed, &bench, optimum) >= 0.99 * optimum;
        }
        tear_down(&bench);
    }
    assert_true(feasible > case_count / 2 && near_optimum > share_near * feasible);
}

TEST(trees_bound_every_route) {
    check_bounds(check_trees, 0.6);
}

TEST(walks_bound_every_route_and_keep_the_best) {
    check_bounds(check_walks, 0.9);
}

static double weight_of(const spanning_tree *tree, int from, int to) {
    return arc_is_usable(tree->graph, from, to)
               ? cost_of(tree->graph, from, to) - tree->leaving[from] - tree->entering[to]
               : INFINITY;
}

/* Prim's algorithm on the whole table. A forest's first nodes weigh nothing. */
static double least_weight(const spanning_tree *tree) {
    int end = tree->graph->size - 1;
    double to_join[TSPTW_SAMPLE_MOST_STOPS + 2];
    bool is_joined[TSPTW_SAMPLE_MOST_STOPS + 2] = {false};
    double total = 0;
    for (int node = 1; node < end; node++)
        to_join[node] = INFINITY;
    for (int joined = 1; joined < end; joined++) {
        int next = 0;
        for (int node = 1; node < end; node++)
            next = !is_joined[node] && (!next || to_join[node] < to_join[next]) ? node : next;
        is_joined[next] = true;
        total += isinf(to_join[next]) ? 0 : to_join[next];
        for (int node = 1; node < end; node++)
            to_join[node] = lesser(
                to_join[node], lesser(weight_of(tree, next, node), weight_of(tree, node, next)));
    }
    return total;
}

TEST(a_completed_tree_is_the_lightest) {
    for (int seed = 0; seed < case_count / 4; seed += 2) {
        bench bench;
        spanning_tree tree;
        double prices[2][TSPTW_SAMPLE_MOST_STOPS + 2];
        set_up(&bench, seed, 10 + seed % 31, WF_COST, false);
        check(seed, spanning_tree_init(&tree, &bench.graph, prices[0], prices[1], &bench.run,
                                       &bench.run.memory));
        for (int round = 0; round < ROUNDS; round++) {
            for (int index = 0; index < 2 * bench.graph.size; index++)
                prices[index % 2][index / 2] = 20 * random_fraction(&bench.run.random);
            check(seed, spanning_tree_complete(&tree, 0));
            double total = 0;
            for (int node = 1; node < bench.graph.size - 1; node++)
                total += tree.nodes[node].arc < 0 ? 0 : tree.nodes[node].weight;
            check(seed, near(total, least_weight(&tree)));
        }
        tear_down(&bench);
    }
}

/* Large enough for the search to turn to the relaxations. */
TEST(no_route_beats_the_bound_of_a_search) {
    int confirmed = 0;
    for (int seed = 0; seed < case_count / 10; seed++) {
        bench bench;
        wf_objective objective = seed % 7 < 4 ? (wf_objective)(seed % 7) : WF_COST;
        bool robust = seed % 7 == 6;
        set_up(&bench, seed, 13 + seed % 5, objective, robust);
        wf_options options = {.max_evaluations = 400000};
        wf_result result;
        wf_error error;
        check(seed, wf_solve(&bench.sample.problem, &options, &result, &error));
        if (result.best && result.best->feasible && !isnan(result.best->bound)) {
            double bound = value_of_objective(&bench.graph, result.best->bound);
            beam_pass pass = {INT_MAX, bound, drift_noise(fabs(bound) + bench.units.time)};
            pass.error += function_error(bench.graph.rules.origin);
            beam_outcome outcome = beam_search(&bench.beam, &pass);
            check(seed, !outcome.found);
            confirmed += outcome.exact;
        }
        wf_result_finish(&result);
        tear_down(&bench);
    }
    assert_true(confirmed > case_count / 25);
}

int main(int count, char **arguments) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(trees_bound_every_route),
        cmocka_unit_test(walks_bound_every_route_and_keep_the_best),
        cmocka_unit_test(a_completed_tree_is_the_lightest),
        cmocka_unit_test(no_route_beats_the_bound_of_a_search),
    };
    case_count = count > 1 ? (int)strtol(arguments[1], NULL, 10) : case_count;
    return cmocka_run_group_tests(tests, NULL, NULL);
}
