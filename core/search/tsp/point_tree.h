/* A k-d tree, which finds a point's neighbours without a look at all others. */
#ifndef SEARCH_TSP_POINT_TREE_H
#define SEARCH_TSP_POINT_TREE_H

#include "common/ranking.h"
#include "search/tsp/graph.h"

typedef struct point_tree {
    const tsp_point *points;
    ranked *order; /* each branch is a stretch of this */
    struct point_box *boxes;
} point_tree;

/* Of the points from `first` up to `end`. False if memory ran out. */
bool point_tree_init(point_tree *tree, const tsp_point *points, int first, int end, arena *memory);

typedef struct point_query {
    int from;
    const int *rivals; /* a point counts only if it is nearer to `from` than to each of these */
    int rival_count;
    ranked *nearest; /* by squared distance, as ranking_keep has them */
    int count, most;
} point_query;

void point_tree_search(const point_tree *tree, point_query *query);

#endif
