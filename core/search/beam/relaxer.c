#include "search/beam/relaxer.h"

#include "search/beam/settings.h"

#include <assert.h>

void relaxer_init(relaxer *relaxer, beam *beam) {
    *relaxer = (struct relaxer){.beam = beam, .trees.bound = -INFINITY, .bound = -INFINITY};
}

void relaxer_finish(relaxer *relaxer) {
    tree_bound_finish(&relaxer->trees);
    walk_bound_finish(&relaxer->walks);
}

/* A makespan or a duration is no less than the sum of its legs. */
static bool suits_trees(const beam *beam) {
    const tw_graph *graph = beam->graph;
    double arcs = (double)arc(graph, graph->size, 0);
    return graph->rules.objective != WF_SLACK && graph->size > BEAM_MOST_UNRELAXED &&
           (beam->bounds.is_timeless || (double)beam->bounds.usable_arcs > BEAM_LOOSE_SHARE * arcs);
}

static bool suits_walks(const beam *beam) {
    return beam->graph->rules.objective == WF_COST && beam->graph->size > BEAM_MOST_UNRELAXED &&
           !beam->bounds.is_timeless;
}

static bool has_walks(const relaxer *relaxer) {
    return relaxer->has_begun_walks && relaxer->walks.bound > -INFINITY;
}

/* A pass takes far longer for each bit of the gap, so it waits while rounds can narrow that. */
static bool pass_is_due(const relaxer *relaxer, double to_beat) {
    bool is_near = to_beat - relaxer->walks.bound <= BEAM_NEAR_GAP * relaxer->first_gap;
    double expected = (double)(relaxer->on_passes + BEAM_WIDTH_GROWTH * relaxer->last_pass);
    return (is_near || !relaxer->walks_gain) &&
           expected <= BEAM_PASSES_TO_WALKS * (double)relaxer->on_walks;
}

relaxation relaxer_choose(const relaxer *relaxer, int width, double to_beat) {
    if (isinf(to_beat))
        return RELAX_NOTHING;
    if (suits_trees(relaxer->beam) && !relaxer->trees.is_spent)
        return RELAX_TO_TREES;
    if (!suits_walks(relaxer->beam) || width <= BEAM_TIGHTENED_WIDTH || relaxer->walks.is_spent)
        return RELAX_NOTHING;
    return has_walks(relaxer) && pass_is_due(relaxer, to_beat) ? RELAX_NOTHING : RELAX_TO_WALKS;
}

static void raise_bound(relaxer *relaxer, double bound, double to_beat) {
    assert(!isnan(bound));
    if (bound > relaxer->bound)
        relaxer->bound = lesser(rounded_bound(&relaxer->beam->bounds, bound), to_beat);
}

static void begin_trees(relaxer *relaxer, double to_beat) {
    beam *beam = relaxer->beam;
    completion_bounds *bounds = &beam->bounds;
    relaxer->has_begun_trees = true;
    if (seems_symmetric(beam->graph, beam->run->problem)) {
        tree_bound_init(&relaxer->trees, beam->graph, NULL, NULL, beam->run);
        return;
    }
    bounds_tighten(bounds, beam->graph, beam->run);
    relaxer->bound = greater(relaxer->bound, lesser(bounds->floor, to_beat));
    tree_bound_init(&relaxer->trees, beam->graph, bounds->leaving, bounds->entering, beam->run);
}

static void improve_trees(relaxer *relaxer, double to_beat) {
    tree_bound *trees = &relaxer->trees;
    if (!relaxer->has_begun_trees)
        begin_trees(relaxer, to_beat);
    if (!trees->is_spent)
        tree_bound_improve(trees, to_beat);
    raise_bound(relaxer, trees->bound, to_beat);
    if (trees->is_spent)
        tree_bound_finish(trees);
}

/* Walks take their memory from the beam's. */
static void leave_to_beam(beam *beam, size_t bytes) {
    labels_finish(&beam->labels);
    labels_init(&beam->labels, beam->graph->size, bytes);
}

static void begin_walks(relaxer *relaxer, double to_beat) {
    beam *beam = relaxer->beam;
    completion_bounds *bounds = &beam->bounds;
    relaxer->has_begun_walks = relaxer->walks_gain = true;
    bounds_tighten(bounds, beam->graph, beam->run);
    relaxer->first_gap = to_beat - bounds->floor;
    leave_to_beam(beam, BEAM_PROVER_BYTES - walk_bound_memory(beam->graph->size));
    walk_bound_init(&relaxer->walks, beam->graph, bounds->soonest, bounds->leaving,
                    bounds->entering, to_beat, beam->run);
}

static void improve_walks(relaxer *relaxer, double to_beat, double error) {
    walk_bound *walks = &relaxer->walks;
    beam *beam = relaxer->beam;
    uint64_t before = beam->run->evaluations;
    if (!relaxer->has_begun_walks)
        begin_walks(relaxer, to_beat);
    double gap = to_beat - greater(walks->bound, beam->bounds.floor);
    if (!walks->is_spent)
        walk_bound_improve(walks, limit_to_beat(&beam->bounds, to_beat, error), to_beat);
    raise_bound(relaxer, walks->bound, to_beat);
    relaxer->walks_gain =
        walks->rounds < BEAM_TRIAL_ROUNDS || to_beat - walks->bound < BEAM_GAP_AFTER_GAIN * gap;
    relaxer->guide = NULL;
    relaxer->on_walks += beam->run->evaluations - before;
    if (walks->is_spent && !has_walks(relaxer)) {
        walk_bound_finish(walks);
        leave_to_beam(beam, BEAM_PROVER_BYTES);
    }
}

void relaxer_advance(relaxer *relaxer, relaxation chosen, double to_beat, double error) {
    if (chosen == RELAX_TO_TREES)
        improve_trees(relaxer, to_beat);
    else
        improve_walks(relaxer, to_beat, error);
}

beam_outcome relaxer_guide_pass(relaxer *relaxer, beam_pass pass) {
    beam *beam = relaxer->beam;
    if (!has_walks(relaxer))
        return beam_search(beam, &pass);
    uint64_t before = beam->run->evaluations;
    if (!relaxer->guide)
        relaxer->guide = walk_bound_guide(&relaxer->walks,
                                          limit_to_beat(&beam->bounds, pass.to_beat, pass.error));
    uint64_t guided = beam->run->evaluations;
    pass.guide = relaxer->guide;
    beam_outcome outcome = beam_search(beam, &pass);
    relaxer->last_pass = beam->run->evaluations - guided;
    relaxer->on_passes += beam->run->evaluations - before;
    return outcome;
}

bool relaxer_is_promising(const relaxer *relaxer) {
    const walk_bound *walks = &relaxer->walks;
    bool beats_trees = walks->rounds < BEAM_TRIAL_ROUNDS || walks->bound > relaxer->trees.bound;
    return has_walks(relaxer) && walks->failures == 0 && beats_trees &&
           relaxer->on_walks + relaxer->on_passes < BEAM_PROMISING_EVALUATIONS;
}
