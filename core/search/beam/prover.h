/* The exact side of the search: passes of the dynamic program with an ever wider beam, each giving
 * a bound, often a better route, and in the end perhaps a proof. Rounds of a relaxation come
 * between them. */
#ifndef SEARCH_BEAM_PROVER_H
#define SEARCH_BEAM_PROVER_H

#include "search/beam/relaxer.h"

typedef struct prover {
    const tw_graph *graph;
    run *run;
    beam beam;
    relaxer relaxer;
    relaxation next;          /* what the next step is likely to be, if not a pass */
    int width;                /* of the next pass; 0 until the beam is set up */
    uint64_t spent, expected; /* evaluations: so far, and for the next pass */
    bool is_exact;            /* the last pass dropped nothing that mattered */
    bool finished;            /* no further pass could tell more */
    double bound;             /* as a value; INFINITY once no route can be feasible */
    int tightest;    /* if not 0, the nodes with so many narrowest windows are in conflict */
    int deepest;     /* how many nodes the last pass could serve */
    bool is_far_off; /* from a proof, by the last pass */
} prover;

/* The most bytes, roughly, that it takes, with the search for a conflict. */
size_t prover_memory(int stop_count);

void prover_init(prover *prover, const tw_graph *graph, run *run);

/* Also for a prover that is all zeros. */
void prover_finish(prover *prover);

/* Whether the next step fits in the prover's share of the run's work so far. */
bool prover_is_due(const prover *prover);

/* Makes the next pass or round; the arguments are as in a beam_pass. Returns whether it found a
 * better route, which is then the beam's. */
bool prover_advance(prover *prover, double to_beat, double error);

#endif
