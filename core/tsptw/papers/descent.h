/* The local searches of the two-phase GVNS. Each keeps the tour that it ends at. */
#ifndef TSPTW_PAPERS_DESCENT_H
#define TSPTW_PAPERS_DESCENT_H

#include "search/beam/beam.h"
#include "tsptw/papers/candidate.h"

/* Section 4.1.2: first improvement by moving one node, on the penalised score. */
verdict descend_by_relocation(trial *trial);

/* Section 4.2: best improvement of a feasible tour through the six neighbourhoods, and then that of
 * Balas and Simonetti if `beam` is not NULL. */
verdict descend_through_neighbourhoods(trial *trial, beam *beam);

#endif
