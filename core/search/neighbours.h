/* For each node, the few others that are likeliest to stand next to it in a good route. Moves that
 * join only those make an iteration's work independent of the problem's size. */
#ifndef SEARCH_NEIGHBOURS_H
#define SEARCH_NEIGHBOURS_H

#include "common/run.h"

typedef struct neighbour_lists {
    int *entries; /* `count` for each node, nearest first */
    int count;
} neighbour_lists;

typedef struct neighbour_request {
    int node_count;
    /* The nodes that have lists, and are in them: these, or if NULL, those from `first` on. */
    const int *members;
    int first, member_count;
    int most; /* in a list */
    /* Fills in how remote each member is from the one at `index` among them. */
    void (*measure)(const void *context, int index, double *remoteness);
    const void *context;
} neighbour_request;

/* False if memory ran out or the run stopped. */
bool neighbours_build(neighbour_lists *lists, const neighbour_request *request, run *run);

static inline const int *neighbours_of(const neighbour_lists *lists, int node) {
    return lists->entries + node * lists->count;
}

/* The node itself if there are no others. */
static inline int random_neighbour(const neighbour_lists *lists, int node, random_source *random) {
    return lists->count > 0 ? neighbours_of(lists, node)[random_below(random, lists->count)] : node;
}

#endif
