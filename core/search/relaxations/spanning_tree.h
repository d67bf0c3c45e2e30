/* The cheapest tree over the nodes between a route's ends. An arc joins its two nodes whichever way
 * it points, and weighs its cost less the prices of leaving the one and entering the other.
 *
 * A tree is grown on a short list of arcs, which is quick. Completing it reads the whole table
 * once, row by row, and lists the arcs that were missing. */
#ifndef SEARCH_RELAXATIONS_SPANNING_TREE_H
#define SEARCH_RELAXATIONS_SPANNING_TREE_H

#include "search/time_windows/graph.h"

typedef struct tree_arc {
    int from, to;
    double cost;
} tree_arc;

typedef struct tree_node {
    double weight; /* of the arc that joined it; INFINITY for the first of a component */
    int arc;       /* in the list; -1 likewise */
    int place;     /* in the heap while it waits, and then in the order */
} tree_node;

typedef struct spanning_tree {
    const tw_graph *graph;
    run *run;
    const double *leaving, *entering; /* the caller's prices, by node */
    tree_arc *arcs;
    int arc_count, room;
    int linked_count; /* of the arcs, when `links` was made */
    struct tree_link *links;
    int *first_link; /* by node, and one more */
    tree_node *nodes;
    int *order; /* in which Prim's algorithm took the nodes */
    int *heap;
    double *open_weight; /* by node: the weight to beat; -INFINITY once it is in the tree */
    double *heaviest;    /* scratch, by node */
} spanning_tree;

/* False if memory ran out. */
bool spanning_tree_init(spanning_tree *tree, const tw_graph *graph, const double *leaving,
                        const double *entering, run *run, arena *memory);

/* For the first few arcs of each node. */
static inline void spanning_tree_list(spanning_tree *tree, int from, int to) {
    tree->arcs[tree->arc_count++] = (tree_arc){from, to, cost_of(tree->graph, from, to)};
}

/* On the listed arcs, at the present prices. It is a forest if they do not join all nodes. */
void spanning_tree_grow(spanning_tree *tree);

/* On all usable arcs, but that each of the tree's may weigh `tolerance` too much. False if the list
 * is full or the run stopped. */
bool spanning_tree_complete(spanning_tree *tree, double tolerance);

#endif
