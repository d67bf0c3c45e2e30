/* What the papers' algorithms share: a route whose fitness is its objective plus a penalty on
 * being late. */
#ifndef TSPTW_PAPERS_CANDIDATE_H
#define TSPTW_PAPERS_CANDIDATE_H

#include "search/time_windows/route.h"
#include "tsptw/model.h"

typedef struct candidate {
    run *run;
    tw_graph graph;
    tw_route route;
    tw_weights weights;
    int *buffer, *taken; /* each as long as a route */
} candidate;

typedef struct candidate_fitness {
    double value; /* the objective, as searches minimise it */
    double late;
} candidate_fitness;

/* Sets the route to the run's `start_from`, or else a random one. `exact` asks for lateness in
 * place of time warp. False if memory ran out or the run stopped. */
bool candidate_init(candidate *candidate, run *run, bool exact);

void candidate_shuffle(candidate *candidate);

/* Evaluates the route as it stands, whole or not. Counts one evaluation, and polls the run. */
candidate_fitness candidate_evaluate(candidate *candidate);

/* The same for self-checks: from the nodes alone, and not counted. */
candidate_fitness candidate_recount(candidate *candidate);

/* `slack` matters for that objective only. A part of a route may have no deadline yet. */
static inline candidate_fitness candidate_fitness_of(const candidate *candidate, tw_costs costs,
                                                     double slack) {
    const tw_graph *graph = &candidate->graph;
    double value = graph->rules.objective == WF_SLACK
                       ? -lesser(slack, graph->forbidden)
                       : costs.cost + candidate->weights.wait * costs.wait;
    return (candidate_fitness){value, costs.late > graph->tolerance ? costs.late : 0};
}

static inline double candidate_score(const candidate *candidate, candidate_fitness fitness) {
    return fitness.value + candidate->weights.late * fitness.late;
}

/* Whether a score is lower by more than rounding. */
static inline bool improves(double score, double before) {
    return score < before - drift_noise(score);
}

/* Takes random nodes out of the route, into `taken`. */
void candidate_take_random(candidate *candidate, int count);

void candidate_offer(candidate *candidate);

#endif
