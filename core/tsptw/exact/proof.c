#include "tsptw/exact/proof.h"

#include "common/problem.h"
#include "tsptw/model.h"
#include "tsptw/settings.h"

static double best_value(const prover *prover) {
    const wf_solution *best = prover->run->best;
    return best && best->feasible ? value_of_objective(prover->graph, best->objective) : INFINITY;
}

/* A cost is a sum of its own. The other objectives are differences of times, and are only as exact
 * as those are. */
static double best_value_error(const prover *prover) {
    const tw_graph *graph = prover->graph;
    double value = best_value(prover);
    if (isinf(value) || graph->rules.objective == WF_COST)
        return isinf(value) ? 0 : rounding_error(value);
    const wf_route *route = prover->run->best->routes;
    const wf_visit *deciding = &route->visits[route->visit_count - 1];
    double least_slack = INFINITY;
    for (int at = 0; graph->rules.objective == WF_SLACK && at < route->visit_count; at++) {
        const wf_visit *visit = &route->visits[at];
        double slack =
            only_window(&prover->run->problem->stops[visit->stop]).close - visit->arrival;
        deciding = slack < least_slack ? visit : deciding;
        least_slack = lesser(least_slack, slack);
    }
    return rounding_error(fabs(value) + deciding->arrival - graph->rules.origin);
}

bool proof_advance(prover *prover) {
    run *run = prover->run;
    uint64_t before = run->evaluations;
    bool improved = prover_advance(prover, best_value(prover), best_value_error(prover)) &&
                    tsptw_offer(prover->graph, run, prover->beam.route);
    run_count_as_proof(run, before);
    /* The evaluator's figure for the route stands, should the two differ by rounding. */
    if (prover->is_exact && !prover->graph->delay && run_has_feasible(run))
        prover->bound = best_value(prover);
    run_bound(run, objective_of_value(prover->graph, prover->bound));
    return improved;
}

bool proof_is_complete(const prover *prover) {
    double value = best_value(prover);
    return isfinite(value) && value <= prover->bound + best_value_error(prover);
}

void proof_settle_ties(prover *prover) {
    beam_pass pass = {
        .width = LABELS_FOR_TIES / prover->graph->size,
        .to_beat = best_value(prover),
        .error = best_value_error(prover),
        .settles_ties = true,
    };
    if (beam_search(&prover->beam, &pass).found)
        tsptw_offer(prover->graph, prover->run, prover->beam.route);
}
