/* A bound on the score: the tours' time, the budget or the visits allowed, as a knapsack that
 * may split items. */
#ifndef ORIENTEERING_EXACT_BOUND_H
#define ORIENTEERING_EXACT_BOUND_H

#include "orienteering/model.h"

/* No plan scores more. NAN if memory ran out. */
double op_model_bound(const op_model *model, run *run);

#endif
