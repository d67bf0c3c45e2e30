/* The plain TSP's evolution alone, against a dynamic program over all subsets. */
#include "check.h"
#include "path_samples.h"
#include "search/tsp/addresses.h"
#include "search/tsp/evolution.h"
#include "search/tsp/point_tree.h"

enum {
    STOPS = 12,
    INNER = STOPS - 2, /* stops 2 and on: the first two may be ends */
    CASES = 48,
    ROUNDS = 2,
};

typedef struct trial {
    int seed;
    path_sample *sample;
    wf_options options;
    run run;
    tsp_path path;
    int inner[PATH_MOST_STOPS];
    tsp_graph graph;
    tsp_goal goal;
    tsp_timing timing;
    tsp_evolution evolution;
    double best;
} trial;

static void begin(trial *made, int seed, int stop_count) {
    static const int ends[][2] = {{0, 0}, {0, 1}, {0, WF_OPEN_END}, {WF_OPEN_END, WF_OPEN_END}};
    *made = (trial){seed,
                    path_sample_new(seed, stop_count, (path_shape)(seed % PATH_SHAPES)),
                    {.seed = (uint64_t)seed, .max_evaluations = UINT32_MAX}};
    const int *end = ends[seed / PATH_SHAPES % COUNT_OF(ends)];
    made->path = (tsp_path){end[0], end[1], made->inner, stop_count - 2};
    for (int index = 0; index < made->path.stop_count; index++)
        made->inner[index] = index + 2;
    made->goal.graph = &made->graph;
    check(seed, run_init(&made->run, &made->sample->problem, &made->options) &&
                    tsp_graph_init_path(&made->graph, &made->path, &made->run) &&
                    tsp_graph_find_neighbours(&made->graph, &made->run));
}

static void finish(trial *done) {
    wf_result result;
    run_finish(&done->run, &result);
    wf_result_finish(&result);
    free(done->sample);
}

static void evolve(trial *trial, bool (*offer)(void *, const tsp_member *)) {
    check(trial->seed, tsp_evolution_init(&trial->evolution, &trial->goal,
                                          (tsp_hooks){trial, offer}, 1, &trial->run));
    while (trial->evolution.rounds < ROUNDS)
        tsp_evolution_advance(&trial->evolution);
}

/* By the set of inner stops that a path visits. */
static void find_shortest(const trial *trial, double *shortest) {
    static double ending[1 << INNER][INNER];
    const wf_problem *problem = &trial->sample->problem;
    shortest[0] = travel_between(problem, trial->path.start, trial->path.end);
    for (int set = 1; set < 1 << INNER; set++) {
        shortest[set] = INFINITY;
        for (int last = 0; last < INNER; last++) {
            int rest = set ^ 1 << last;
            double least = rest ? INFINITY : travel_between(problem, trial->path.start, last + 2);
            for (int before = 0; rest < set && before < INNER; before++)
                least = rest >> before & 1
                            ? fmin(least, ending[rest][before] +
                                              wf_travel_time(problem, before + 2, last + 2))
                            : least;
            ending[set][last] = least;
            shortest[set] =
                fmin(shortest[set], least + travel_between(problem, last + 2, trial->path.end));
        }
    }
}

typedef struct account {
    int count;
    double length, score, warp;
} account;

/* From the problem's own stops and travel. */
static account account_of(const trial *trial, const tsp_route *route) {
    const wf_problem *problem = &trial->sample->problem;
    bool is_seen[PATH_MOST_STOPS] = {0};
    account total = {0};
    int last = trial->path.start;
    double time = 0;
    check(trial->seed, route->stops[0] == 0 && route->stops[route->count - 1] == 1);
    for (int at = 1; at < route->count - 1; at += 1 + trial->graph.is_directed) {
        int stop = trial->graph.stop_of[route->stops[at]];
        check(trial->seed, stop >= 2 && !is_seen[stop]);
        is_seen[stop] = true;
        double leg = travel_between(problem, last, stop);
        wf_window window = trial->sample->windows[stop];
        total =
            (account){total.count + 1, total.length + leg, total.score + problem->stops[stop].score,
                      total.warp + fmax(0, time + leg - window.close)};
        time = fmax(fmin(time + leg, window.close), window.open) + problem->stops[stop].service;
        last = stop;
    }
    total.length += travel_between(problem, last, trial->path.end);
    return total;
}

static bool note_length(void *context, const tsp_member *member) {
    trial *trial = context;
    account found = account_of(trial, &member->route);
    check(trial->seed, found.count == INNER && found.length == member->totals.length);
    trial->best = fmin(trial->best, found.length);
    return false;
}

TEST(it_finds_the_shortest_path) {
    for (int seed = 0; seed < CASES; seed++) {
        trial trial;
        double shortest[1 << INNER];
        begin(&trial, seed, STOPS);
        trial.best = INFINITY;
        evolve(&trial, note_length);
        find_shortest(&trial, shortest);
        check(seed, trial.best == shortest[(1 << INNER) - 1]);
        finish(&trial);
    }
}

static bool note_score(void *context, const tsp_member *member) {
    trial *trial = context;
    account found = account_of(trial, &member->route);
    check(trial->seed,
          found.length == member->totals.length && found.score == member->totals.prize);
    tsp_route *fitted = &trial->evolution.population.members[TSP_MOST_MEMBERS - 1].route;
    tsp_route_select(fitted, member->route.stops, member->route.count);
    tsp_selection_fit(&trial->evolution.selection, fitted);
    found = account_of(trial, fitted);
    check(trial->seed, found.length <= trial->goal.limit);
    trial->best = fmax(trial->best, found.score);
    return false;
}

static double score_of(const trial *trial, int set) {
    double score = 0;
    for (int index = 0; index < INNER; index++)
        score += (set >> index & 1) * trial->sample->stops[index + 2].score;
    return score;
}

/* It is meant for long routes, and the general search fills in what it leaves. */
TEST(it_nearly_always_collects_the_most_within_a_limit) {
    int optimal = 0;
    for (int seed = 0; seed < CASES; seed++) {
        trial trial;
        double shortest[1 << INNER];
        double prizes[2 * STOPS] = {0};
        begin(&trial, seed, STOPS);
        find_shortest(&trial, shortest);
        for (int node = 2; node < trial.graph.size; node += 1 + trial.graph.is_directed)
            prizes[node | trial.graph.is_directed] =
                trial.sample->stops[trial.graph.stop_of[node]].score;
        double limit = fmax(shortest[0] + 1, 0.7 * shortest[(1 << INNER) - 1]);
        trial.goal =
            (tsp_goal){&trial.graph, prizes, (double[2 * STOPS]){0}, limit, score_of(&trial, -1)};
        evolve(&trial, note_score);
        double most = 0;
        for (int set = 0; set < 1 << INNER; set++)
            most = shortest[set] <= limit ? fmax(most, score_of(&trial, set)) : most;
        check(seed, trial.best <= most && trial.best >= 0.9 * most);
        optimal += trial.best == most;
        finish(&trial);
    }
    assert_true(optimal >= 0.9 * CASES);
}

static void add_windows(trial *trial) {
    check(trial->seed, tsp_timing_init(&trial->timing, &trial->graph, &trial->run));
    random_source *random = &trial->sample->random;
    double span = trial->graph.size * trial->graph.mean_step;
    for (int node = 2; node < trial->graph.size; node += 1 + trial->graph.is_directed) {
        int entry = node | trial->graph.is_directed;
        int stop = trial->graph.stop_of[entry];
        double open = floor(span * random_fraction(random));
        if (random_chance(random, 0.2))
            trial->sample->windows[stop] = (wf_window){open, open + ceil(span / 10)};
        trial->timing.windows[entry] = trial->sample->windows[stop];
        trial->timing.service[entry] = trial->sample->stops[stop].service = random_below(random, 4);
    }
}

TEST(reordering_only_makes_changes_that_pay) {
    int gains = 0;
    for (int seed = 0; seed < CASES; seed++) {
        trial trial;
        tsp_chain chain;
        tsp_route route;
        begin(&trial, seed, 50);
        add_windows(&trial);
        check(seed, tsp_chain_init(&chain, &trial.graph, &trial.run) &&
                        tsp_route_init(&route, &trial.graph, &trial.run.memory));
        tsp_chain_build(&chain, &route);
        for (int step = 0; step < 10; step++) {
            tsp_timing_tighten(&trial.timing, step / 10.0);
            account before = account_of(&trial, &route);
            tsp_timing_reorder(&trial.timing, &route);
            account after = account_of(&trial, &route);
            double saved = trial.timing.weights.warp * (before.warp - after.warp);
            check(seed, after.count == before.count && after.length - before.length <= saved);
            check(seed, after.warp == tsp_timing_of(&trial.timing, route.stops, route.count).warp);
            gains += saved > 0;
        }
        finish(&trial);
    }
    assert_true(gains > CASES);
}

TEST(only_stops_that_are_alike_share_an_address) {
    for (int shape = ON_A_PLANE; shape <= IN_A_TABLE; shape++) {
        trial trial;
        begin(&trial, ON_A_PLANE, 8);
        path_sample *sample = trial.sample;
        for (int stop = 1; stop < 8; stop++) { /* all but the last are as far from the first */
            sample->stops[stop].x = stop % 2 ? 10 : -10;
            sample->stops[stop].y = 0;
        }
        sample->stops[0].x = sample->stops[0].y = sample->stops[7].x = 0;
        sample->windows[5].close = 99;
        for (int arc = 0; arc < 8 * 8; arc++)
            sample->matrix[arc] = wf_travel_time(&sample->problem, arc / 8, arc % 8);
        sample->problem.travel.matrix = shape == IN_A_TABLE ? sample->matrix : NULL;
        int stops[] = {0, 1, 2, 3, 4, 5, 6, 7};
        int next[8];
        assert_int_equal(merge_addresses(stops, 8, next, &trial.run), 4);
        assert_memory_equal(stops, ((int[]){0, 1, 2, 5}), 4 * sizeof *stops);
        assert_memory_equal(next, ((int[]){7, 3, 4, -1, 6, -1, -1, -1}), sizeof next);
        finish(&trial);
    }
}

static double apart(const tsp_point *points, int one, int other) {
    double across = points[one].x - points[other].x;
    double up = points[one].y - points[other].y;
    return across * across + up * up;
}

TEST(a_tree_finds_the_nearest_point_that_no_rival_is_as_near_to) {
    for (int seed = 0; seed < 300; seed++) {
        random_source random = {(uint64_t)seed};
        tsp_point points[303];
        int count = 3 + seed;
        for (int index = 0; index < count; index++) /* few values, for ties and shared points */
            points[index] =
                (tsp_point){random_below(&random, 40), random_below(&random, 1 + seed % 40)};
        arena memory = {0};
        point_tree tree;
        check(seed, point_tree_init(&tree, points, 0, count, &memory));
        point_query query = {0, (int[]){1, 2}, seed % 3, &(ranked){INFINITY}, .most = 1};
        point_tree_search(&tree, &query);
        double least = INFINITY;
        for (int index = 1; index < count; index++) {
            double own = apart(points, 0, index);
            if ((seed % 3 < 1 || own < apart(points, 1, index)) &&
                (seed % 3 < 2 || own < apart(points, 2, index)))
                least = fmin(least, own);
        }
        check(seed, query.nearest->key == least);
        arena_finish(&memory);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_finds_the_shortest_path),
        cmocka_unit_test(it_nearly_always_collects_the_most_within_a_limit),
        cmocka_unit_test(reordering_only_makes_changes_that_pay),
        cmocka_unit_test(only_stops_that_are_alike_share_an_address),
        cmocka_unit_test(a_tree_finds_the_nearest_point_that_no_rival_is_as_near_to),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
