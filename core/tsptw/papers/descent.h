/* The local searches of the two-phase GVNS. Each keeps the route that it ends at. */
#ifndef TSPTW_PAPERS_DESCENT_H
#define TSPTW_PAPERS_DESCENT_H

#include "search/beam/beam.h"
#include "tsptw/papers/candidate.h"
#include "tsptw/papers/subroute.h"

typedef struct descent {
    candidate *candidate;
    subroute *prefixes, *suffixes; /* by position: up to it, and from it on */
} descent;

/* False if memory ran out. */
bool descent_init(descent *descent, candidate *candidate);

/* Section 4.1.2: first improvement by moving one node, on the penalised score. */
candidate_fitness descend_by_relocation(descent *descent);

/* Section 4.2: best improvement of a feasible route through the six neighbourhoods, and then that
 * of Balas and Simonetti if `beam` is not NULL. */
candidate_fitness descend_through_neighbourhoods(descent *descent, beam *beam);

#endif
