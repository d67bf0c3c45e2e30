#include "search/beam/prover.h"
#include "search/beam/settings.h"

void prover_init(prover *prover, const tw_graph *graph, run *run) {
    *prover =
        (struct prover){graph, run, .expected = arc(graph, graph->size, 0), .bound = -INFINITY};
}

bool prover_is_due(const prover *prover) {
    double share = prover->is_far_off ? BEAM_SHARE_IF_FAR_OFF : BEAM_SHARE_OF_WORK;
    return !prover->finished &&
           (double)(prover->spent + prover->expected) <= share * (double)prover->run->evaluations;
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
    beam_outcome outcome = beam_search(beam, &(beam_pass){prover->width, to_beat, error});
    prover->is_exact = outcome.exact;
    prover->finished = outcome.exact || prover->width >= beam->labels.most_width;
    prover->width *= BEAM_WIDTH_GROWTH;
    prover->is_far_off = graph->rules.objective == WF_DURATION ||
                         outcome.full_layers > BEAM_MOST_OF_A_PASS * graph->size;
    prover->deepest = outcome.visited;
    prover->bound = greater(prover->bound, outcome.bound);
    return outcome.found;
}

bool prover_advance(prover *prover, double to_beat, double error) {
    uint64_t before = prover->run->evaluations;
    bool found = false;
    if (prover->width == 0) {
        set_up(prover, isfinite(to_beat));
    } else {
        found = make_pass(prover, to_beat, error);
        /* Less than the next pass will take, or the search would always be well ahead. */
        prover->expected = prover->run->evaluations - before;
    }
    prover->spent += prover->run->evaluations - before;
    return found;
}

void prover_finish(prover *prover) {
    beam_finish(&prover->beam);
}
