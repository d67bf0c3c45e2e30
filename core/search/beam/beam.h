/* A forward dynamic program over (visited set, last node), limited to a beam of the most promising
 * partial routes. With a narrow beam it is a heuristic that excels on tight windows. When the beam
 * drops nothing, it is a proof. Delays are ignored, so for robust routes it gives bounds only. */
#ifndef SEARCH_BEAM_BEAM_H
#define SEARCH_BEAM_BEAM_H

#include "search/beam/bounds.h"
#include "search/beam/labels.h"
#include "search/relaxations/walk_guide.h"

typedef struct beam {
    const tw_graph *graph;
    run *run;
    completion_bounds bounds;
    labels labels;
    int *order;        /* the node of each member of a set */
    uint64_t *allowed; /* by the first member not yet visited: those that may come next */
    int *route;        /* what the last pass found */
} beam;

typedef struct beam_pass {
    int width;
    double to_beat;    /* a value; INFINITY if no feasible route is known */
    double error;      /* values that are no further from that are equal to it */
    bool settles_ties; /* look for the least travel among routes that equal `to_beat` */
    /* With a route here, only orders in which no node overtakes one `depth` or more places ahead of
     * it are searched: the neighbourhood of Balas and Simonetti. */
    const int *around;
    int depth;
    const walk_guide *guide; /* optional, for costs; neither with `around` nor for ties */
} beam_pass;

typedef struct beam_outcome {
    bool found;      /* beam->route holds a route */
    double value;    /* its value */
    double bound;    /* no route in the space searched is lower; INFINITY if none is feasible */
    bool exact;      /* the beam dropped nothing that mattered */
    int visited;     /* how many nodes the longest partial route served */
    int full_layers; /* at how many of those steps the beam was full */
} beam_outcome;

/* See bounds_init. False if memory ran out or the run stopped. */
bool beam_init(beam *beam, const tw_graph *graph, bool has_feasible, run *run, size_t bytes,
               arena *memory);

/* Also for a beam that is all zeros. */
void beam_finish(beam *beam);

/* A pass for which there is no memory finds nothing, and proves nothing. */
beam_outcome beam_search(beam *beam, const beam_pass *pass);

#endif
