#include "search/time_windows/insertion.h"

#include <assert.h>

/* One position in this many is overlooked. */
enum {
    BLINK_PERIOD = 48
};

/* The first position that is left after the node's deadline. Later ones are only worse. */
static int last_position(tour *tour, wf_window window) {
    int last = tour->count - 2;
    int at = min_int(tour->known_heads - 1, last);
    while (at > 0 && tour->heads[at - 1].earliest > window.close)
        at--;
    while (at < last && tour_head(tour, at).earliest <= window.close)
        at++;
    return at;
}

bool insert_cheapest(tour *tour, int node, placing how, run *run) {
    const tsptw_model *model = tour->model;
    const weights *weights = how.weights;
    wf_window window = tour->windows[node];
    int last = how.anywhere ? tour->count - 2 : last_position(tour, window);
    int blink = how.blinks ? last - 1 - random_below(&run->random, BLINK_PERIOD) : -1;
    double best_score = how.limit;
    int best_at = -1;
    tour_head(tour, last);

    int at = last;
    for (bool too_early = false; at >= 0 && !too_early; at--) {
        segment tail = tour_tail(tour, at + 1);
        too_early = tail.latest < window.open && !how.anywhere;
        int before = tour->nodes[at];
        int after = tour->nodes[at + 1];
        double cost = tour->cost + cost_of(model, before, node) + cost_of(model, node, after) -
                      cost_of(model, before, after);
        if (cost >= best_score || at == blink)
            continue;
        segment head = head_extended(tour->heads[at], leg_of(model, before, node), window);
        timing joined = segments_joined(head, leg_of(model, node, after), tail);
        double score = weighed((figures){cost, joined.warp, joined.wait}, weights);
        if (weights->exact && score < best_score) {
            double enough = joined.warp + (best_score - score) / weights->late;
            double late = tour_lateness_with(tour, at, node, enough, &run->evaluations);
            score = late < enough ? weighed((figures){cost, late, joined.wait}, weights) : INFINITY;
        }
        if (score < best_score) {
            best_score = score;
            best_at = at;
        }
    }
    run->evaluations += (uint64_t)(last - at);
    if (best_at < 0)
        return false;
    tour_insert(tour, best_at, node);
    assert(weights->exact || tour_scores(tour, weights, best_score));
    return true;
}

bool construct_tour(tour *tour, double late_weight, run *run) {
    int size = tour->model->size;
    bool *listed = arena_array(&run->memory, bool, size);
    if (!listed)
        return false;
    tour_set(tour, tour->nodes,
             tsptw_plan_nodes(tour->model, run->options->start_from, tour->nodes, listed));
    placing how = {&(weights){.late = late_weight}, INFINITY};
    for (int node = 1; node < size - 1; node++)
        if (!listed[node] && (run_stopped(run) || !insert_cheapest(tour, node, how, run)))
            tour_insert(tour, tour->count - 2, node);
    tour_set(tour, tour->nodes, size);
    return true;
}
