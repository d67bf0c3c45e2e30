/* `lns` and `vns`, from the paper on changing windows. Both minimise the objective plus lateness
 * times the sum of all legs, and each route that they score is one evaluation. */
#include "tsptw/algorithms.h"
#include "tsptw/papers/candidate.h"

#include <string.h>

enum {
    FIRST_SAMPLES = 30,
    LNS_ITERATIONS = 500,
    VNS_ITERATIONS = 1000,
    VNS_SAMPLES = 200,
    FEWEST_DESTROYED = 2,
};

/* The paper gives no destroy size. Each is drawn between the fewest and this share of the stops. */
static const double MOST_DESTROYED = 0.2;

typedef struct baseline {
    candidate candidate;
    int *current;
    double score;
} baseline;

static double score_now(candidate *candidate) {
    return candidate_score(candidate, candidate_evaluate(candidate));
}

/* The route becomes the current one if it scores lower. Otherwise it goes back to that. */
static void keep_if_better(baseline *search, double score) {
    candidate *candidate = &search->candidate;
    if (improves(score, search->score)) {
        memcpy(search->current, candidate->route.nodes,
               (size_t)candidate->graph.size * sizeof(int));
        search->score = score;
        candidate_offer(candidate);
    }
    tw_route_set(&candidate->route, search->current, candidate->graph.size);
}

static double sum_of_legs(const tw_graph *graph) {
    double sum = 0;
    for (int from = 0; from < graph->size - 1; from++)
        for (int to = 1; to < graph->size; to++)
            sum += from != to && leg_of(graph, from, to) < graph->forbidden
                       ? leg_of(graph, from, to)
                       : 0;
    return greater(sum, 1);
}

/* False if there is nothing more to do. */
static bool begin(baseline *search, run *run) {
    candidate *candidate = &search->candidate;
    if (!candidate_init(candidate, run, true) ||
        !(search->current = arena_array(&run->memory, int, candidate->graph.size)))
        return false;
    candidate->weights.late = sum_of_legs(&candidate->graph);
    search->score = INFINITY;
    keep_if_better(search, score_now(candidate));
    for (int sample = 1; sample < FIRST_SAMPLES && !run->options->start_from && !run_stopped(run);
         sample++) {
        candidate_shuffle(candidate);
        keep_if_better(search, score_now(candidate));
    }
    return candidate->graph.size > 3;
}

/* Returns the route's score, or INFINITY if the run stopped. */
static double insert_by_trying_all(candidate *candidate, int node) {
    tw_route *route = &candidate->route;
    double best_score = INFINITY;
    int best_at = 0;
    for (int at = 0; at < route->count - 1; at++) {
        if (run_stopped(candidate->run))
            return INFINITY;
        tw_route_insert(route, at, node);
        double score = score_now(candidate);
        tw_route_replace(route, at + 1, 1, &node, 0);
        if (score < best_score) {
            best_score = score;
            best_at = at;
        }
    }
    tw_route_insert(route, best_at, node);
    return best_score;
}

bool tsptw_lns(run *run) {
    baseline search;
    candidate *candidate = &search.candidate;
    bool goes_on = begin(&search, run);
    for (int round = 0; goes_on && round < LNS_ITERATIONS && run_iterate(run); round++) {
        int most = max_int(FEWEST_DESTROYED, (int)(MOST_DESTROYED * (candidate->graph.size - 2)));
        int count = random_between(&run->random, FEWEST_DESTROYED, most);
        candidate_take_random(candidate, count);
        double score = INFINITY;
        for (int index = 0; index < count; index++)
            score = insert_by_trying_all(candidate, candidate->taken[index]);
        keep_if_better(&search, score);
    }
    return !run->memory.failed;
}

/* Relocates a node or reverses a stretch. */
static void make_random_move(candidate *candidate) {
    random_source *random = &candidate->run->random;
    int movable = candidate->route.count - 2;
    int one = random_between(random, 1, movable);
    int other = 1 + random_other(random, movable, one - 1);
    int first = min_int(one, other);
    int last = max_int(one, other);
    if (random_chance(random, 0.5))
        tw_route_reverse(&candidate->route, first, last, candidate->buffer);
    else
        tw_route_exchange(&candidate->route, first, one == first ? first + 1 : last, last,
                          candidate->buffer);
}

bool tsptw_vns(run *run) {
    baseline search;
    candidate *candidate = &search.candidate;
    bool goes_on = begin(&search, run);
    for (int round = 0; goes_on && round < VNS_ITERATIONS && run_iterate(run); round++) {
        double score = INFINITY; /* so the first move, which is the shake, is always kept */
        for (int sample = 0; sample <= VNS_SAMPLES && !run_stopped(run); sample++) {
            make_random_move(candidate);
            double moved = score_now(candidate);
            if (improves(moved, score)) {
                score = moved;
                tw_route_keep(&candidate->route);
            } else {
                tw_route_undo(&candidate->route);
            }
        }
        keep_if_better(&search, score);
    }
    return !run->memory.failed;
}
