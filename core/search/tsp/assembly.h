/* The child of edge assembly crossover: a path with some of its arcs exchanged for another's, and
 * the subtours that this leaves joined up again. It is kept as pieces of the parent, so that its
 * cost does not depend on the parent's length. */
#ifndef SEARCH_TSP_ASSEMBLY_H
#define SEARCH_TSP_ASSEMBLY_H

#include "search/tsp/ab_cycles.h"

typedef struct tsp_arc {
    int one, other;
} tsp_arc;

typedef struct assembly {
    run *run;
    tsp_route *parent;
    /* The arcs in which the child differs. Both lists are as long, and some arcs may be in both. */
    tsp_arc *removed, *added;
    int change_count;

    /* The nodes that the parent lacks get positions after its own. Position p has the ports 2p,
     * towards the start, and 2p + 1. */
    int *newcomers;
    int position_count;
    int *joined; /* by port: the one that it now leads to, or -1 if it is as in the parent */
    int *cuts;   /* the last position of each piece, in order */
    int piece_count;
    int *piece_at;   /* by position, at the pieces' ends only */
    int *subtour_of; /* by piece; 0 is the path itself, and -1 a node that is left out */
    int *sizes;      /* by subtour */
    int subtour_count;
} assembly;

/* False if memory ran out. */
bool assembly_init(assembly *child, int size, run *run);

/* Begins a child with the cycle's changes, but does nothing yet. False if the parent has changed so
 * that the cycle no longer applies. */
bool assembly_begin(assembly *child, tsp_route *parent, ab_cycle cycle);

/* Makes the changes, and adds those that join the subtours. False if it found no way to. Either
 * way, assembly_end must follow. */
bool assembly_connect(assembly *child);

/* The nodes of a connected child in order. Returns how many there are. */
int assembly_list(assembly *child, int *nodes);

void assembly_end(assembly *child);

#endif
