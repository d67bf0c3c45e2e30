/* The search's running figures against the evaluator, and its narrow beams against wide ones. */
#include "check.h"
#include "search/beam/beam.h"
#include "search/time_windows/annealing.h"
#include "search/time_windows/insertion.h"
#include "tsptw_samples.h"

typedef struct bench {
    sample sample;
    wf_options options;
    run run;
    tsptw_model model;
    neighbours near;
    annealer annealer;
} bench;

static void set_up(bench *bench, int seed, int stops, wf_objective objective, bool robust) {
    sample_init(&bench->sample, seed, stops, objective, robust);
    bench->options = (wf_options){.seed = (uint64_t)seed};
    run *run = &bench->run;
    check(seed, run_init(run, &bench->sample.problem, &bench->options));
    check(seed, tsptw_model_init(&bench->model, run) && tsptw_model_fill(&bench->model, run) &&
                    neighbours_init(&bench->near, &bench->model, run) &&
                    annealer_init(&bench->annealer, &bench->model, &bench->near, robust, run) &&
                    construct_tour(&bench->annealer.tour, 1, run));
}

static void tear_down(bench *bench) {
    wf_result result;
    run_finish(&bench->run, &result);
    wf_result_finish(&result);
}

static void check_figures(int seed, bench *bench) {
    tour *tour = &bench->annealer.tour;
    const tsptw_model *model = &bench->model;
    int route[SAMPLE_MOST_STOPS + 2];
    int count = 0;
    for (int at = 0; at < tour->count; at++)
        if (model->stop_of[tour->nodes[at]] != WF_OPEN_END)
            route[count++] = model->stop_of[tour->nodes[at]];
    answer truth = judge_route(&bench->sample.problem, route, count);
    figures quick = tour_figures(tour, false);
    weights weights = {.late = 1, .wait = 1};
    check(seed,
          tour->count == model->size && tour_scores(tour, &weights, weighed(quick, &weights)));
    if (!truth.exists)
        return;
    check(seed, near(tour_figures(tour, true).late, truth.late) && quick.late <= truth.late + 1e-6);
    double value = model->objective == WF_SLACK ? -tour_slack(tour)
                                                : quick.cost + counts_waiting(model) * quick.wait;
    check(seed, truth.late > 0 || near(objective_of_value(model, value), truth.objective));
}

TEST(figures_stay_right_through_kept_and_undone_moves) {
    for (int seed = 0; seed < 100; seed++) {
        bench bench;
        set_up(&bench, seed, 5 + seed % 30, (wf_objective)(seed % 5 % 4), seed % 5 == 4);
        mover *mover = &bench.annealer.mover;
        tour *tour = mover->tour;
        for (int step = 0; step < 200; step++) {
            int centre = random_between(&bench.run.random, 1, tour->count - 2);
            double limit = weighed(tour_figures(tour, mover->weights.exact), &mover->weights) + 20;
            bool made = step % 2 ? move_rebuild(mover, centre, limit)
                                 : move_reconnect(mover, centre, limit);
            if (made && step % 3)
                tour_keep(tour);
            else
                tour_undo(tour);
            check_figures(seed, &bench);
        }
        tear_down(&bench);
    }
}

TEST(the_debug_check_notices_a_planted_fault) {
    bench bench;
    set_up(&bench, 1, 10, WF_COST, false);
    tour *tour = &bench.annealer.tour;
    weights weights = {.late = 1};
    assert_false(tour_scores(tour, &weights, weighed(tour_figures(tour, false), &weights) + 0.01));
    tear_down(&bench);
}

TEST(a_narrow_beam_gives_a_true_bound) {
    int inexact = 0;
    for (int seed = 0; seed < 400; seed++) {
        bench bench;
        set_up(&bench, seed, 12, (wf_objective)(seed % 4), false);
        beam beam;
        check(seed, beam_init(&beam, &bench.model, &bench.run, 32 << 20, &bench.run.memory));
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
static double cheapest_assignment(const tsptw_model *model, int from, unsigned taken) {
    double least = from == model->size - 1 ? 0 : INFINITY;
    for (int to = 1; to < model->size; to++)
        if (!(taken >> to & 1) && arc_is_usable(model, from, to))
            least = fmin(least, cost_of(model, from, to) +
                                    cheapest_assignment(model, from + 1, taken | 1U << to));
    return least;
}

TEST(the_tightened_bound_is_that_of_the_assignment_problem) {
    int raised = 0;
    for (int seed = 0; seed < 300; seed++) {
        bench bench;
        set_up(&bench, seed, 8, WF_COST, false);
        const tsptw_model *model = &bench.model;
        reach reach;
        check(seed, reach_init(&reach, model, &bench.run, &bench.run.memory));
        double before = reach.floor;
        reach_tighten(&reach, model, &bench.run);
        double cheapest = cheapest_assignment(model, 0, 0);
        check(seed, isinf(cheapest) || near(reach.floor, cheapest));
        for (int from = 0; isfinite(before) && from < model->size; from++)
            for (int to = 0; to < model->size; to++)
                check(seed,
                      !arc_is_usable(model, from, to) || reach.leaving[from] + reach.entering[to] <=
                                                             cost_of(model, from, to) + 1e-9);
        raised += reach.floor > before;
        tear_down(&bench);
    }
    assert_true(raised > 100);
}

TEST(a_splice_keeps_the_figures_right_and_can_beat_both_tours) {
    int beats_both = 0;
    for (int seed = 0; seed < 300; seed++) {
        bench bench;
        set_up(&bench, seed, 30, (wf_objective)(seed % 3), false);
        tour *tour = &bench.annealer.tour;
        record *record = &bench.annealer.record;
        record_set(record, tour, tour_figures(tour, false));
        for (int at = 1; at < tour->count - 3; at += 4)
            tour_reverse(tour, at, at + 1 + seed % 2, bench.annealer.mover.buffer);
        record_note(record, tour, tour_figures(tour, false));
        figures better = record->figures;
        record->has_risen = false;
        record_splice(record, tour, &bench.run);
        check(seed, record->figures.late <= better.late + 1e-6);
        beats_both += record->has_risen;

        tour_set(tour, record->tour.nodes, tour->count);
        weights weights = {.late = 1, .wait = 1};
        check(seed, tour_scores(tour, &weights, weighed(record->figures, &weights)));
        check_figures(seed, &bench);
        for (int node = 0; node < tour->count; node++)
            check(seed, tour->nodes[tour->kept_position[node]] == node);
        tear_down(&bench);
    }
    assert_true(beats_both > 30);
}

TEST(balas_simonetti_lets_no_node_overtake_by_its_depth) {
    int moved = 0;
    for (int seed = 0; seed < 200; seed++) {
        bench bench;
        set_up(&bench, seed, 14, WF_COST, false);
        const tour *tour = &bench.annealer.tour;
        beam beam;
        check(seed, beam_init(&beam, &bench.model, &bench.run, 8 << 20, &bench.run.memory));
        beam_pass pass = {1 << 30, INFINITY, .around = tour->nodes, .depth = 3};
        bool found = beam_search(&beam, &pass).found;
        for (int at = 0; found && at < tour->count; at++) {
            moved += beam.tour[at] != tour->nodes[at];
            for (int later = at; later < tour->count; later++)
                check(seed, tour->kept_position[beam.tour[at]] <
                                tour->kept_position[beam.tour[later]] + 3);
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
