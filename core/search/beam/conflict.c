/* Without the triangle inequality, leaving a stop out can make the others harder to serve. So a
 * stop that is left out still serves as a shortcut, and then whatever is impossible for the stops
 * that remain is impossible for the whole problem. */
#include "search/beam/conflict.h"

#include "common/numbers.h"
#include "common/ranking.h"
#include "search/beam/settings.h"

#include <limits.h>

/* A problem over some of the nodes. Only feasibility matters, so it is a makespan problem. */
typedef struct part {
    tw_graph graph;
    int *nodes; /* in the whole graph */
} part;

static part part_new(const tw_graph *whole, int size, arena *memory) {
    double *legs = arena_array(memory, double, size *size);
    tw_graph graph = {
        .rules = {.objective = WF_MAKESPAN, .origin = whole->rules.origin},
        .windows = arena_array(memory, wf_window, size),
        .pruning_margin = whole->pruning_margin,
        .leg = legs,
        .cost = legs,
        .travel = legs,
        .longest_leg = whole->forbidden,
        .forbidden = whole->forbidden,
    };
    return (part){graph, arena_array(memory, int, size)};
}

/* True only if proved, by a beam no wider than `width`. */
static bool is_impossible(const part *part, int width, run *run) {
    arena memory = {0};
    beam beam;
    beam_outcome outcome = {0};
    if (beam_init(&beam, &part->graph, false, run, BEAM_CONFLICT_BYTES, &memory)) {
        outcome = beam_search(&beam, &(beam_pass){.width = BEAM_QUICK_WIDTH, .to_beat = INFINITY});
        if (!outcome.found && !outcome.exact)
            outcome = beam_search(&beam, &(beam_pass){width, .to_beat = INFINITY});
    }
    beam_finish(&beam);
    arena_finish(&memory);
    return outcome.exact && !outcome.found;
}

/* Completes a part whose `count` nodes between the ends are listed, in order. Unless that is all of
 * them, they are joined by the soonest ways. */
static void join(part *part, const prover *prover, int count) {
    const tw_graph *whole = prover->graph;
    const completion_bounds *bounds = &prover->beam.bounds;
    tw_graph *graph = &part->graph;
    int end = count + 1;
    graph->size = end + 1;
    part->nodes[0] = 0;
    part->nodes[end] = whole->size - 1;
    for (int at = 0; at <= end; at++)
        graph->windows[at] = whole->windows[part->nodes[at]];
    for (int from = 0; from <= end; from++) {
        for (int to = 0; to <= end; to++) {
            size_t whole_arc = arc(whole, part->nodes[from], part->nodes[to]);
            double soonest =
                to == end ? bounds->to_end[part->nodes[from]] : bounds->soonest[whole_arc];
            graph->leg[arc(graph, from, to)] =
                graph->size == whole->size ? whole->leg[whole_arc] : soonest;
        }
    }
}

static void take_range(part *part, const prover *prover, int first, int last) {
    for (int node = first; node <= last; node++)
        part->nodes[node - first + 1] = node;
    join(part, prover, last - first + 1);
}

static void take_tightest(part *part, const prover *prover, int count) {
    ranked tightest[BEAM_MOST_CONFLICT_NODES];
    int found = 0;
    for (int node = 1; node < prover->graph->size - 1; node++) {
        wf_window window = prover->graph->windows[node];
        found = ranking_keep(tightest, found, count, (ranked){window.close - window.open, node});
    }
    for (int index = 0; index < found; index++)
        tightest[index].key = 0; /* back into the order of their deadlines */
    ranking_sort(tightest, found);
    for (int index = 0; index < found; index++)
        part->nodes[index + 1] = tightest[index].index;
    join(part, prover, found);
}

void conflict_hunt(prover *prover) {
    int count = prover->width;
    if (count == 0 || count > BEAM_MOST_HUNTED || count >= prover->graph->size - 2 ||
        isinf(prover->bound))
        return;
    arena memory = {0};
    part part = part_new(prover->graph, count + 2, &memory);
    if (!memory.failed) {
        take_tightest(&part, prover, count);
        if (is_impossible(&part, BEAM_QUICK_WIDTH * count, prover->run)) {
            prover->tightest = count;
            prover->bound = INFINITY;
        }
    }
    arena_finish(&memory);
}

static void leave_out(const part *source, int left_out, part *result) {
    const tw_graph *old = &source->graph;
    tw_graph *graph = &result->graph;
    graph->size = old->size - 1;
    for (int from = 0; from < graph->size; from++) {
        int old_from = from + (from >= left_out);
        result->nodes[from] = source->nodes[old_from];
        graph->windows[from] = old->windows[old_from];
        for (int to = 0; to < graph->size; to++) {
            int old_to = to + (to >= left_out);
            double detour = leg_of(old, old_from, left_out) + leg_of(old, left_out, old_to);
            graph->leg[arc(graph, from, to)] = lesser(leg_of(old, old_from, old_to), detour);
        }
    }
}

/* The trouble lies about where the dynamic program ran out of partial routes. False if only too
 * large a part would show it. */
static bool locate(part *part, const prover *prover) {
    int last_node = prover->graph->size - 2;
    for (int node = 1; node <= last_node; node++) {
        take_range(part, prover, node, node);
        const tw_graph *alone = &part->graph;
        double start = greater(leg_of(alone, 0, 1), alone->windows[1].open);
        if (start > on_time_until(alone->windows[1].close, alone->rules.origin) ||
            start + leg_of(alone, 1, 2) > alone->windows[2].close + alone->pruning_margin)
            return true;
    }
    if (prover->tightest > 0) {
        take_tightest(part, prover, prover->tightest);
        return true;
    }
    for (int radius = BEAM_FIRST_RADIUS;; radius *= 2) {
        int first = max_int(1, prover->deepest - radius);
        int last = min_int(last_node, prover->deepest + radius);
        if (last - first + 3 > BEAM_MOST_CONFLICT_NODES)
            return false;
        take_range(part, prover, first, last);
        if (part->graph.size == prover->graph->size || is_impossible(part, INT_MAX, prover->run))
            return true;
    }
}

/* Leaves out each node in turn, and for good if the rest is still impossible. */
static void shrink(part *kept, part *smaller_part, run *run) {
    uint64_t give_up = run->evaluations + BEAM_CONFLICT_EVALUATIONS;
    for (int at = kept->graph.size - 2; at > 0 && run->evaluations < give_up; at--) {
        leave_out(kept, at, smaller_part);
        if (is_impossible(smaller_part, INT_MAX, run)) {
            part smaller = *smaller_part;
            *smaller_part = *kept;
            *kept = smaller;
        }
    }
}

/* A node with every way in, or every way out, forbidden. -1 if there is none. */
static int find_cut_off(const prover *prover) {
    const tw_graph *graph = prover->graph;
    const completion_bounds *bounds = &prover->beam.bounds;
    int end = graph->size - 1;
    for (int turn = 1; turn <= graph->size; turn++) {
        int node = turn % graph->size; /* the start last: it is cut off if the only stop is */
        bool has_way_in = isfinite(bounds->least_leg[node]);
        bool has_way_out = isfinite(bounds->leaving[node]);
        for (int other = 0; !(has_way_in && has_way_out) && other <= end; other++) {
            bool joinable = other != node && (end == 1 || other % end != 0 || node % end != 0);
            has_way_in |= joinable && other != end && leg_of(graph, other, node) < graph->forbidden;
            has_way_out |= joinable && other != 0 && leg_of(graph, node, other) < graph->forbidden;
        }
        if (!has_way_in || !has_way_out)
            return node;
    }
    return -1;
}

static wf_cause cause_of(part *part, run *run) {
    for (int node = 0; node < part->graph.size; node++)
        part->graph.windows[node] = (wf_window){0, INFINITY};
    return is_impossible(part, INT_MAX, run) ? WF_CAUSE_ARCS : WF_CAUSE_WINDOWS;
}

bool conflict_report(const prover *prover) {
    const tw_graph *graph = prover->graph;
    run *run = prover->run;
    int cut_off = find_cut_off(prover);
    if (cut_off >= 0) {
        run_prove_infeasible(run, WF_CAUSE_ARCS, &graph->stop_of[cut_off], 1);
        return true;
    }
    arena memory = {0};
    part kept = part_new(graph, min_int(graph->size, BEAM_MOST_CONFLICT_NODES), &memory);
    part smaller_part = part_new(graph, min_int(graph->size, BEAM_MOST_CONFLICT_NODES), &memory);
    bool enough_memory = !memory.failed;
    if (enough_memory && locate(&kept, prover)) {
        shrink(&kept, &smaller_part, run);
        /* With no stop left between them, the end itself is out of reach. */
        int count = max_int(1, kept.graph.size - 2);
        for (int at = 0; at < count; at++) {
            int stop = graph->stop_of[kept.nodes[at + 1]];
            graph->stops[at] = stop == WF_OPEN_END ? graph->stop_of[0] : stop;
        }
        run_prove_infeasible(run, cause_of(&kept, run), graph->stops, count);
    } else if (enough_memory) {
        run_prove_infeasible(run, WF_CAUSE_WINDOWS, graph->stop_of + 1, graph->size - 2);
    }
    arena_finish(&memory);
    return enough_memory;
}
