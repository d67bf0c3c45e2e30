/* Where the papers' algorithms begin. Each of these ends with PackIterative. */
#ifndef THIEF_PAPERS_FIRST_ROUTE_H
#define THIEF_PAPERS_FIRST_ROUTE_H

#include "thief/papers/candidate.h"

/* Section 5.2 of the paper on the thief with windows. It has no randomness. */
void start_by_urgency(candidate *candidate);

/* A new route by chained Lin-Kernighan, as in Faulkner et al. Its work is not counted, since their
 * evaluations are of whole plans. The graph needs its neighbours. */
void start_by_lin_kernighan(candidate *candidate);

#endif
