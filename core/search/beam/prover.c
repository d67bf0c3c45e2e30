#include "search/beam/prover.h"
#include "search/beam/settings.h"

#include <string.h>

void prover_init(prover *prover, const tw_graph *graph, run *run) {
    *prover =
        (struct prover){graph, run, .expected = arc(graph, graph->size, 0), .bound = -INFINITY};
    relaxer_init(&prover->relaxer, &prover->beam);
}

/* Without windows, passes prove only small problems. */
static bool is_beyond_passes(const prover *prover) {
    return prover->beam.bounds.is_timeless && prover->graph->size > BEAM_MOST_TIMELESS;
}

static double share_of_work(const prover *prover) {
    /* With a gap, the bound is what ends the search. */
    if (prover->next != RELAX_NOTHING && prover->run->options->gap > 0)
        return BEAM_SHARE_IF_PROMISING;
    if (prover->next == RELAX_TO_TREES && prover->graph->size > BEAM_MOST_TIMELESS)
        return BEAM_SHARE_FOR_TREES;
    bool begins_walks = prover->next == RELAX_TO_WALKS && !prover->relaxer.has_begun_walks;
    if (begins_walks || relaxer_is_promising(&prover->relaxer))
        return BEAM_SHARE_IF_PROMISING;
    return prover->is_far_off ? BEAM_SHARE_IF_FAR_OFF : BEAM_SHARE_OF_WORK;
}

bool prover_is_due(const prover *prover) {
    double share = share_of_work(prover);
    uint64_t expected = prover->next == RELAX_NOTHING ? prover->expected : 0;
    return !prover->finished &&
           (double)(prover->spent + expected) <= share * (double)prover->run->evaluations;
}

size_t prover_memory(int stop_count) {
    const int tiny = 8; /* stops, whose proof needs next to nothing */
    size_t nodes = (size_t)stop_count + 2;
    return nodes * nodes * (sizeof(float) + 1) + BEAM_CONFLICT_BYTES +
           (stop_count > tiny ? BEAM_PROVER_BYTES : 0);
}

static void set_up(prover *prover, bool has_feasible) {
    run *run = prover->run;
    /* Short of memory for proofs, the search can still go on. */
    prover->finished = !beam_init(&prover->beam, prover->graph, has_feasible, run,
                                  BEAM_PROVER_BYTES, &run->memory);
    if (prover->finished)
        return;
    prover->width = BEAM_FIRST_WIDTH;
    prover->expected = BEAM_FIRST_WIDTH * prover->beam.bounds.usable_arcs;
    prover->bound = prover->beam.bounds.floor;
}

static bool make_pass(prover *prover, double to_beat, double error) {
    const tw_graph *graph = prover->graph;
    beam *beam = &prover->beam;
    if (prover->width == BEAM_TIGHTENED_WIDTH && graph->rules.objective != WF_SLACK)
        bounds_tighten(&beam->bounds, graph, prover->run);
    beam_outcome outcome =
        relaxer_guide_pass(&prover->relaxer, (beam_pass){prover->width, to_beat, error});
    prover->is_exact = outcome.exact;
    prover->finished = outcome.exact || prover->width >= beam->labels.most_width;
    prover->width *= BEAM_WIDTH_GROWTH;
    prover->is_far_off = graph->rules.objective == WF_DURATION ||
                         outcome.full_layers > BEAM_MOST_OF_A_PASS * graph->size;
    prover->deepest = outcome.visited;
    prover->bound = greater(prover->bound, outcome.bound);
    return outcome.found;
}

static void relax(prover *prover, relaxation chosen, double to_beat, double error) {
    relaxer_advance(&prover->relaxer, chosen, to_beat, error);
    prover->bound = greater(prover->bound, prover->relaxer.bound);
    prover->finished = prover->bound >= to_beat - error ||
                       (prover->relaxer.trees.is_spent && is_beyond_passes(prover));
}

static bool take_patched(prover *prover, double to_beat) {
    const tw_graph *graph = prover->graph;
    completion_bounds *bounds = &prover->beam.bounds;
    if (!bounds->has_patched)
        return false;
    bounds->has_patched = false;
    double cost = 0;
    for (int at = 1; at < graph->size; at++)
        cost += cost_of(graph, bounds->patched[at - 1], bounds->patched[at]);
    if (cost >= lesser(to_beat, graph->forbidden))
        return false;
    memcpy(prover->beam.route, bounds->patched, (size_t)graph->size * sizeof *bounds->patched);
    return true;
}

bool prover_advance(prover *prover, double to_beat, double error) {
    uint64_t before = prover->run->evaluations;
    bool found = false;
    relaxation chosen = prover->width > 0 ? relaxer_choose(&prover->relaxer, prover->width, to_beat)
                                          : RELAX_NOTHING;
    if (prover->width == 0) {
        set_up(prover, isfinite(to_beat));
    } else if (chosen != RELAX_NOTHING) {
        relax(prover, chosen, to_beat, error);
        found = take_patched(prover, to_beat);
    } else {
        found = make_pass(prover, to_beat, error);
        /* Less than the next pass will take, or the search would always be well ahead. */
        prover->expected = prover->run->evaluations - before;
    }
    if (!prover->finished)
        prover->next = relaxer_choose(&prover->relaxer, prover->width, to_beat);
    prover->spent += prover->run->evaluations - before;
    return found;
}

void prover_finish(prover *prover) {
    relaxer_finish(&prover->relaxer);
    beam_finish(&prover->beam);
}
