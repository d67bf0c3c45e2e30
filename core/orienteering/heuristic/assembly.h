/* Making a child out of the legs of two parents. */
#ifndef ORIENTEERING_HEURISTIC_ASSEMBLY_H
#define ORIENTEERING_HEURISTIC_ASSEMBLY_H

#include "orienteering/solution.h"

typedef struct assembler {
    op_solution *solution;
    const op_model *model;
    int *host, *donor, *child; /* by port: the one that it is paired with */
    int *renamed;              /* by port of the donor */
    int *listed;               /* scratch */
    int *node_of;              /* by stop: in the host, and then in the donor */
    bool *is_reached;          /* by stop: from a start or an end */
} assembler;

/* False if memory ran out. */
bool assembler_init(assembler *assembler, op_solution *solution);

/* The child has no breaks, and may be late or over any limit. False if the parents have the same
 * legs. */
bool assemble(assembler *assembler, const op_snapshot *host, const op_snapshot *donor,
              op_snapshot *child);

#endif
