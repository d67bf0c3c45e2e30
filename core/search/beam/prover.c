#include "search/beam/prover.h"

#include "common/problem.h"

/* A proof is far off once the beam has been full for most of a pass. So is that of a duration,
 * whose labels seldom dominate each other. */
static const double SHARE_OF_WORK = 0.4, SHARE_IF_FAR_OFF = 0.15, MOST_OF_A_PASS = 0.6;

enum {
    FIRST_WIDTH = 8,
    WIDTH_GROWTH = 3,
    TIGHTENED_WIDTH = FIRST_WIDTH * WIDTH_GROWTH *
                      WIDTH_GROWTH, /* narrower passes cost less than bounds_tighten */
    LABELS_FOR_TIES = 60000,        /* in all layers together: a few milliseconds */
};

void prover_init(prover *prover, const tw_graph *graph, run *run) {
    *prover =
        (struct prover){graph, run, .expected = arc(graph, graph->size, 0), .bound = -INFINITY};
}

bool prover_is_due(const prover *prover) {
    double share = prover->is_far_off ? SHARE_IF_FAR_OFF : SHARE_OF_WORK;
    return !prover->finished &&
           (double)(prover->spent + prover->expected) <= share * (double)prover->run->evaluations;
}

static double best_value(const prover *prover) {
    const wf_solution *best = prover->run->best;
    return best && best->feasible ? value_of_objective(prover->graph, best->objective) : INFINITY;
}

/* A cost is a sum of its own. The other objectives are differences of times, and are only as exact
 * as those are. */
static double best_value_error(const prover *prover) {
    const tw_graph *graph = prover->graph;
    double value = best_value(prover);
    if (isinf(value) || graph->objective == WF_COST)
        return isinf(value) ? 0 : rounding_error(value);
    const wf_route *route = prover->run->best->routes;
    const wf_visit *deciding = &route->visits[route->visit_count - 1];
    double least_slack = INFINITY;
    for (int at = 0; graph->objective == WF_SLACK && at < route->visit_count; at++) {
        const wf_visit *visit = &route->visits[at];
        double slack =
            only_window(&prover->run->problem->stops[visit->stop]).close - visit->arrival;
        deciding = slack < least_slack ? visit : deciding;
        least_slack = lesser(least_slack, slack);
    }
    return rounding_error(fabs(value) + deciding->arrival - graph->origin);
}

static void raise_bound(prover *prover, double bound) {
    prover->bound = greater(prover->bound, bound);
    run_bound(prover->run, objective_of_value(prover->graph, prover->bound));
}

static void set_up(prover *prover) {
    run *run = prover->run;
    /* Short of memory for proofs, the search can still go on. */
    prover->finished = !beam_init(&prover->beam, prover->graph, run, PROVER_BYTES, &run->memory);
    if (prover->finished)
        return;
    prover->width = FIRST_WIDTH;
    prover->expected = FIRST_WIDTH * prover->beam.bounds.usable_arcs;
    raise_bound(prover, prover->beam.bounds.floor);
}

static bool make_pass(prover *prover) {
    beam *beam = &prover->beam;
    if (prover->width == TIGHTENED_WIDTH && prover->graph->objective != WF_SLACK)
        bounds_tighten(&beam->bounds, prover->graph, prover->run);
    beam_pass pass = {prover->width, best_value(prover), best_value_error(prover)};
    beam_outcome outcome = beam_search(beam, &pass);
    bool improved = outcome.found && tsptw_offer(prover->graph, prover->run, beam->route);
    prover->finished = outcome.exact || prover->width >= beam->labels.most_width;
    prover->width *= WIDTH_GROWTH;
    prover->is_far_off = prover->graph->objective == WF_DURATION ||
                         outcome.full_layers > MOST_OF_A_PASS * prover->graph->size;
    prover->deepest = outcome.visited;
    /* The evaluator's cost for the route stands, should the two differ by rounding. */
    bool is_optimum = outcome.exact && !prover->graph->delay && isfinite(best_value(prover));
    raise_bound(prover, is_optimum ? best_value(prover) : outcome.bound);
    return improved;
}

bool prover_advance(prover *prover) {
    uint64_t before = prover->run->evaluations;
    bool improved = false;
    if (prover->width == 0) {
        set_up(prover);
    } else {
        improved = make_pass(prover);
        /* Less than the next pass will take, or the search would always be well ahead. */
        prover->expected = prover->run->evaluations - before;
    }
    prover->spent += prover->run->evaluations - before;
    run_count_as_proof(prover->run, before);
    return improved;
}

bool prover_has_optimum(const prover *prover) {
    double value = best_value(prover);
    return isfinite(value) && value <= prover->bound + best_value_error(prover);
}

void prover_settle_ties(prover *prover) {
    beam_pass pass = {
        .width = LABELS_FOR_TIES / prover->graph->size,
        .to_beat = best_value(prover),
        .error = best_value_error(prover),
        .settles_ties = true,
    };
    if (beam_search(&prover->beam, &pass).found)
        tsptw_offer(prover->graph, prover->run, prover->beam.route);
}
