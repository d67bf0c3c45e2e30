/* What the searches share, each piece against a plain account of it. */
#include "check.h"
#include "common/self_check.h"
#include "search/elite.h"
#include "search/segment.h"
#include "search/string_removal.h"
#include "search/tsp/chained_lin_kernighan.h"

#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static bool is_higher(const void *one, const void *other) {
    return *(const int *)one > *(const int *)other;
}

static double apart(const void *member, const void *newcomer) {
    return abs(*(const int *)member - *(const int *)newcomer);
}

static bool admit(elite *elite, int value) {
    int *place = elite_admit(elite, &value, &(niche){5, apart, &value});
    if (place)
        *place = value;
    return place != NULL;
}

TEST(an_elite_keeps_the_best_of_each_niche) {
    int storage[3];
    elite elite = {{storage, storage + 1, storage + 2}, 0, 3, is_higher};
    assert_true(admit(&elite, 50) && admit(&elite, 30));
    assert_false(admit(&elite, 48)); /* there is room, but 50 is in its niche */
    assert_true(admit(&elite, 53));  /* in place of 50 */
    assert_true(admit(&elite, 10));  /* in the last free place */
    assert_false(admit(&elite, 1));
    assert_true(admit(&elite, 40)); /* in place of the worst */
    for (const int *best = (const int[]){53, 40, 30, 0}; *best; best++)
        assert_int_equal(*(const int *)elite_take_best(&elite), *best);
    assert_int_equal(elite.count, 0);
}

TEST(a_string_holds_its_position_and_spares_the_ends) {
    random_source random = {1};
    for (int turn = 0; turn < 2000; turn++) {
        int count = 3 + turn % 12;
        int position = random_between(&random, 1, count - 2);
        span string = draw_string(&random, position, 5, count);
        check(turn, 1 <= string.first && string.first <= position && position <= string.last);
        check(turn, string.last <= count - 2 && span_length(string) <= 5);
    }
}

static inner_segment concatenate(const wf_window *windows, const double *legs, int first, int end) {
    inner_segment whole = {segment_of(windows[first])};
    for (int at = first + 1; at < end; at++)
        whole = segments_concatenated(whole, legs[at], (inner_segment){segment_of(windows[at])});
    return whole;
}

TEST(segments_give_the_same_timing_wherever_they_are_joined) {
    enum {
        NODES = 8
    };
    for (int seed = 0; seed < 500; seed++) {
        random_source random = {(uint64_t)seed};
        wf_window windows[NODES];
        double legs[NODES];
        segment head = {0};
        for (int at = 0; at < NODES; at++) {
            double open = 10 * at + random_below(&random, 30);
            windows[at] = (wf_window){open, open + random_below(&random, 30)};
            legs[at] = random_below(&random, 20);
            head = at > 0 ? head_extended(head, legs[at], windows[at]) : segment_of(windows[0]);
        }
        int cut = random_between(&random, 1, NODES - 1);
        inner_segment whole = segments_concatenated(concatenate(windows, legs, 0, cut), legs[cut],
                                                    concatenate(windows, legs, cut, NODES));
        check(seed, whole.tail.warp == head.warp && whole.tail.wait == head.wait);
    }
}

/* Of the paths from `last` through the stops that are not `used`, and home.
 * NOLINTNEXTLINE(misc-no-recursion) */
static double shortest_way_home(const wf_problem *problem, int last, unsigned used) {
    double least =
        used + 1 == 1U << problem->stop_count ? wf_travel_time(problem, last, 0) : INFINITY;
    for (int next = 1; next < problem->stop_count; next++)
        if (!(used >> next & 1))
            least = fmin(least, wf_travel_time(problem, last, next) +
                                    shortest_way_home(problem, next, used | 1U << next));
    return least;
}

TEST(chained_lin_kernighan_finds_the_shortest_route) {
    enum {
        STOPS = 9
    };
    for (int seed = 0; seed < 30; seed++) {
        random_source random = {(uint64_t)seed};
        wf_stop stops[STOPS];
        for (int stop = 0; stop < STOPS; stop++)
            stops[stop] = (wf_stop){random_below(&random, 50), random_below(&random, 50)};
        wf_problem problem = {WF_TSPTW, stops, STOPS};
        wf_options options = {.seed = (uint64_t)seed};
        run run;
        tsp_graph graph;
        tsp_route route;
        lin_kernighan lin_kernighan;
        check(seed, run_init(&run, &problem, &options) && tsp_graph_init(&graph, 1, &run) &&
                        tsp_graph_find_neighbours(&graph, &run) &&
                        tsp_route_init(&route, &graph, &run.memory) &&
                        lin_kernighan_init(&lin_kernighan, &route, &run));
        for (int stop = 0; stop < STOPS; stop++)
            for (int rank = 1; rank < graph.neighbours.count; rank++)
                check(seed, neighbours_of(&graph.neighbours, stop)[rank] != stop &&
                                near_lengths_of(&graph, stop)[rank - 1] <=
                                    near_lengths_of(&graph, stop)[rank]);
        chained_lin_kernighan_start(&lin_kernighan);
        chained_lin_kernighan_improve(&lin_kernighan, 100);
        check(seed, near(tsp_route_length(&route, 0, STOPS), shortest_way_home(&problem, 0, 1)));
        wf_result result;
        run_finish(&run, &result);
        wf_result_finish(&result);
    }
}

TEST(a_wrong_prediction_ends_a_debug_build_and_no_other) {
    pid_t child = fork();
    if (child == 0) {
        setrlimit(RLIMIT_CORE, &(struct rlimit){0});
        close(STDERR_FILENO);
        check_prediction(100.001, 100, 100);
        _exit(0);
    }
    int status = 0;
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_true(SELF_CHECKS ? WIFSIGNALED(status) && WTERMSIG(status) == SIGABRT : status == 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_elite_keeps_the_best_of_each_niche),
        cmocka_unit_test(a_string_holds_its_position_and_spares_the_ends),
        cmocka_unit_test(segments_give_the_same_timing_wherever_they_are_joined),
        cmocka_unit_test(chained_lin_kernighan_finds_the_shortest_route),
        cmocka_unit_test(a_wrong_prediction_ends_a_debug_build_and_no_other),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
