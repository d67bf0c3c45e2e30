/* Held and Karp's bound on the cost of a route, whatever its windows. A route is a tree over the
 * nodes between its ends, with one arc from the start and one to the end. Prices on leaving and on
 * entering each node push the cheapest such tree towards a route. */
#ifndef SEARCH_RELAXATIONS_TREE_BOUND_H
#define SEARCH_RELAXATIONS_TREE_BOUND_H

#include "search/relaxations/ascent.h"
#include "search/relaxations/spanning_tree.h"

typedef struct tree_bound {
    arena memory;
    spanning_tree tree;
    ascent ascent;               /* the prices of leaving each node, and then those of entering */
    double *from_start, *to_end; /* by node: those arcs' costs; INFINITY if they are not usable */
    bool is_symmetric;           /* then all the prices of one place move as one */
    int *place;                  /* by node: the first node at no distance from it */
    int rounds;
    bool is_spent; /* a further round would gain next to nothing */
    double bound;  /* rounding error has been taken from it */
} tree_bound;

/* Whether a sample of the arcs cost the same both ways, but for service. No bound rests on it. */
bool seems_symmetric(const tw_graph *graph, const wf_problem *problem);

/* For a graph with a feasible route and a node between its ends. The first prices are by node, and
 * NULL if it seems symmetric. If memory runs out or the run stops, it is spent at once. */
void tree_bound_init(tree_bound *trees, const tw_graph *graph, const double *leaving,
                     const double *entering, run *run);

/* Also for one that is all zeros. */
void tree_bound_finish(tree_bound *trees);

/* One round. The cost of a known route sets the length of its steps. */
void tree_bound_improve(tree_bound *trees, double to_beat);

#endif
