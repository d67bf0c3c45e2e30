/* The exact side of the search: passes of the dynamic program with an ever wider beam, each giving
 * a bound, often a better route, and in the end perhaps a proof. */
#ifndef SEARCH_BEAM_PROVER_H
#define SEARCH_BEAM_PROVER_H

#include "search/beam/beam.h"

enum {
    PROVER_BYTES = 64 << 20
};

typedef struct prover {
    const tw_graph *graph;
    run *run;
    beam beam;
    int width;                /* of the next pass; 0 until the beam is set up */
    uint64_t spent, expected; /* evaluations: so far, and for the next pass */
    bool finished;            /* no further pass could tell more */
    double bound;             /* as a value; INFINITY once no route can be feasible */
    int tightest;    /* if not 0, the nodes with so many narrowest windows are in conflict */
    int deepest;     /* how many nodes the last pass could serve */
    bool is_far_off; /* from a proof, by the last pass */
} prover;

void prover_init(prover *prover, const tw_graph *graph, run *run);

/* Whether the next pass fits in the prover's share of the run's work so far. */
bool prover_is_due(const prover *prover);

/* Returns whether the pass found the run's new best route. */
bool prover_advance(prover *prover);

/* Whether the run's best route meets the bound. */
bool prover_has_optimum(const prover *prover);

/* Looks briefly for less travel among the routes that are as good as the best. */
void prover_settle_ties(prover *prover);

#endif
