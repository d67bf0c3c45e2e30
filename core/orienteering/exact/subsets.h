/* The exact search for small problems: the best route of each tour over each subset of the stops,
 * and then the best way to share the stops out. */
#ifndef ORIENTEERING_EXACT_SUBSETS_H
#define ORIENTEERING_EXACT_SUBSETS_H

#include "orienteering/solution.h"

typedef enum exact_outcome {
    EXACT_GAVE_UP,
    EXACT_TOO_LARGE,  /* for any number of evaluations */
    EXACT_SOLVED,     /* the snapshot holds an optimal solution */
    EXACT_INFEASIBLE, /* no solution is without a violation */
} exact_outcome;

/* Required stops that no plan can have together. */
typedef struct conflict {
    bool is_proved;
    int *stops;
    int count;
} conflict;

/* Fills in the conflict if it finds one, unless one is known. Gives up after so many evaluations,
 * or if memory runs out. The optimum's score has the costs of travel, and of changes less a
 * constant. */
exact_outcome exact_solve(const op_model *model, run *run, uint64_t evaluations,
                          op_snapshot *optimum, conflict *conflict);

#endif
