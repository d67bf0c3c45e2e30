/* The search's running costs against the evaluator, and its narrow beams against wide ones. */
#include "check.h"
#include "search/beam/beam.h"
#include "search/time_windows/annealing.h"
#include "search/time_windows/insertion.h"
#include "tsptw/model.h"
#include "tsptw_samples.h"

typedef struct bench {
    tsptw_sample sample;
    wf_options options;
    run run;
    tw_graph graph;

    tw_annealer annealer;
} bench;

static void set_up(bench *bench, int seed, int stops, wf_objective objective, bool robust) {
    tsptw_sample_init(&bench->sample, seed, stops, objective, robust);
    bench->options = (wf_options){.seed = (uint64_t)seed};
    run *run = &bench->run;
    check(seed, run_init(run, &bench->sample.problem, &bench->options));
    tw_rules rules = tsptw_rules(run->problem);
    check(seed, tw_graph_init(&bench->graph, &rules, run) && tw_graph_fill(&bench->graph, run) &&
                    tw_graph_find_neighbours(&bench->graph, run) &&
                    tw_annealer_init(&bench->annealer, &bench->graph, robust, tsptw_offer, run) &&
                    construct_route(&bench->annealer.route, NULL, 1, run));
}

static void tear_down(bench *bench) {
    wf_result result;
    run_finish(&bench->run, &result);
    wf_result_finish(&result);
}

static bool scores(const tw_route *route, const tw_weights *weights, double predicted) {
    return prediction_holds(predicted, penalised_cost(tw_route_recount(route, false), weights),
                            (1 + weights->late) * route->graph->forbidden);
}

static void check_costs(int seed, bench *bench) {
    tw_route *route = &bench->annealer.route;
    const tw_graph *graph = &bench->graph;
    int stops[TSPTW_SAMPLE_MOST_STOPS + 2];
    int count = 0;
    for (int at = 0; at < route->count; at++)
        if (graph->stop_of[route->nodes[at]] != WF_OPEN_END)
            stops[count++] = graph->stop_of[route->nodes[at]];
    answer truth = tsptw_recount(&bench->sample.problem, stops, count);
    tw_costs quick = tw_route_costs(route, false);
    tw_weights weights = {.late = 1, .wait = 1};
    check(seed,
          route->count == graph->size && scores(route, &weights, penalised_cost(quick, &weights)));
    if (!truth.exists)
        return;
    check(seed,
          near(tw_route_costs(route, true).late, truth.late) && quick.late <= truth.late + 1e-6);
    double value = graph->rules.objective == WF_SLACK
                       ? -tw_route_slack(route)
                       : quick.cost + counts_waiting(graph) * quick.wait;
    check(seed, truth.late > 0 || near(objective_of_value(graph, value), truth.objective));
}

TEST(figures_stay_right_through_kept_and_undone_moves) {
    for (int seed = 0; seed < 100; seed++) {
        bench bench;
        set_up(&bench, seed, 5 + seed % 30, (wf_objective)(seed % 5 % 4), seed % 5 == 4);
        move_context *moves = &bench.annealer.moves;
        tw_route *route = moves->route;
        for (int step = 0; step < 200; step++) {
            int centre = random_between(&bench.run.random, 1, route->count - 2);
            double limit =
                penalised_cost(tw_route_costs(route, moves->weights.exact), &moves->weights) + 20;
            bool made = step % 2 ? move_rebuild(moves, centre, limit)
                                 : move_reconnect(moves, centre, limit);
            if (made && step % 3)
                tw_route_keep(route);
            else
                tw_route_undo(route);
            check_costs(seed, &bench);
        }
        tear_down(&bench);
    }
}

TEST(the_debug_check_notices_a_planted_fault) {
    bench bench;
    set_up(&bench, 1, 10, WF_COST, false);
    tw_route *route = &bench.annealer.route;
    tw_weights weights = {.late = 1};
    assert_false(
        scores(route, &weights, penalised_cost(tw_route_costs(route, false), &weights) + 0.01));
    tear_down(&bench);
}

TEST(a_narrow_beam_gives_a_true_bound) {
    int inexact = 0;
    for (int seed = 0; seed < 400; seed++) {
        bench bench;
        set_up(&bench, seed, 12, (wf_objective)(seed % 4), false);
        beam beam;
        check(seed, beam_init(&beam, &bench.graph, false, &bench.run, 32 << 20, &bench.run.memory));
        beam_outcome wide = beam_search(&beam, &(beam_pass){1 << 30, INFINITY});
        check(seed, wide.exact);
        for (int width = 1; width < 100; width *= 4) {
            beam_outcome narrow = beam_search(&beam, &(beam_pass){width, wide.bound + seed % 3});
            check(seed, narrow.bound <= wide.bound + 1e-9);
            check(seed, !narrow.exact || near(narrow.bound, wide.bound));
            inexact += !narrow.exact;
        }
        beam_finish(&beam);
        tear_down(&bench);
    }
    assert_true(inexact > 200);
}

/* The cheapest way to give each node from this one on a successor that is not `taken`.
 * NOLINTNEXTLINE(misc-no-recursion) */
static double cheapest_assignment(const tw_graph *graph, int from, unsigned taken) {
    double least = from == graph->size - 1 ? 0 : INFINITY;
    for (int to = 1; to < graph->size; to++)
        if (!(taken >> to & 1) && arc_is_usable(graph, from, to))
            least = fmin(least, cost_of(graph, from, to) +
                                    cheapest_assignment(graph, from + 1, taken | 1U << to));
    return least;
}

TEST(the_tightened_bound_is_that_of_the_assignment_problem) {
    int raised = 0;
    for (int seed = 0; seed < 300; seed++) {
        bench bench;
        set_up(&bench, seed, 8, WF_COST, false);
        const tw_graph *graph = &bench.graph;
        completion_bounds bounds;
        check(seed, bounds_init(&bounds, graph, false, &bench.run, &bench.run.memory));
        double before = bounds.floor;
        bounds_tighten(&bounds, graph, &bench.run);
        double cheapest = cheapest_assignment(graph, 0, 0);
        check(seed, isinf(cheapest) || near(bounds.floor, cheapest));
        for (int from = 0; isfinite(before) && from < graph->size; from++)
            for (int to = 0; to < graph->size; to++)
                check(seed, !arc_is_usable(graph, from, to) ||
                                bounds.leaving[from] + bounds.entering[to] <=
                                    cost_of(graph, from, to) + 1e-9);
        raised += bounds.floor > before;
        tear_down(&bench);
    }
    assert_true(raised > 100);
}

TEST(a_splice_keeps_the_figures_right_and_can_beat_both_tours) {
    int beats_both = 0;
    for (int seed = 0; seed < 300; seed++) {
        bench bench;
        set_up(&bench, seed, 30, (wf_objective)(seed % 3), false);
        tw_route *route = &bench.annealer.route;
        incumbent *incumbent = &bench.annealer.incumbent;
        incumbent_set(incumbent, route, tw_route_costs(route, false));
        for (int at = 1; at < route->count - 3; at += 4)
            tw_route_reverse(route, at, at + 1 + seed % 2, bench.annealer.moves.buffer);
        incumbent_note(incumbent, route, tw_route_costs(route, false));
        tw_costs better = incumbent->costs;
        incumbent->has_improved = false;
        incumbent_splice(incumbent, route, &bench.run);
        check(seed, incumbent->costs.late <= better.late + 1e-6);
        beats_both += incumbent->has_improved;

        tw_route_set(route, incumbent->route.nodes, route->count);
        tw_weights weights = {.late = 1, .wait = 1};
        check(seed, scores(route, &weights, penalised_cost(incumbent->costs, &weights)));
        check_costs(seed, &bench);
        for (int node = 0; node < route->count; node++)
            check(seed, route->nodes[route->kept_position[node]] == node);
        tear_down(&bench);
    }
    assert_true(beats_both > 30);
}

TEST(balas_simonetti_lets_no_node_overtake_by_its_depth) {
    int moved = 0;
    for (int seed = 0; seed < 200; seed++) {
        bench bench;
        set_up(&bench, seed, 14, WF_COST, false);
        const tw_route *route = &bench.annealer.route;
        beam beam;
        check(seed, beam_init(&beam, &bench.graph, false, &bench.run, 8 << 20, &bench.run.memory));
        beam_pass pass = {1 << 30, INFINITY, .around = route->nodes, .depth = 3};
        bool found = beam_search(&beam, &pass).found;
        for (int at = 0; found && at < route->count; at++) {
            moved += beam.route[at] != route->nodes[at];
            for (int later = at; later < route->count; later++)
                check(seed, route->kept_position[beam.route[at]] <
                                route->kept_position[beam.route[later]] + 3);
        }
        beam_finish(&beam);
        tear_down(&bench);
    }
    assert_true(moved > 100);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(figures_stay_right_through_kept_and_undone_moves),
        cmocka_unit_test(the_debug_check_notices_a_planted_fault),
        cmocka_unit_test(a_narrow_beam_gives_a_true_bound),
        cmocka_unit_test(the_tightened_bound_is_that_of_the_assignment_problem),
        cmocka_unit_test(a_splice_keeps_the_figures_right_and_can_beat_both_tours),
        cmocka_unit_test(balas_simonetti_lets_no_node_overtake_by_its_depth),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
