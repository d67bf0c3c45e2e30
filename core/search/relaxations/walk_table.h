/* The walks of one sweep, by the node at which they stand, for joining to what comes from the other
 * side. */
#ifndef SEARCH_RELAXATIONS_WALK_TABLE_H
#define SEARCH_RELAXATIONS_WALK_TABLE_H

#include "search/relaxations/network.h"

typedef struct table_entry {
    int time;
    recall barred;
    double cost;
    double least; /* the lowest cost of this and the node's earlier entries */
} table_entry;

typedef struct walk_table {
    table_entry *entries; /* by node, and then by time */
    int *first;           /* by node, and one more */
} walk_table;

/* The lowest cost of a walk that is at `node` by `time`, and recalls none of `visited`. If that is
 * `limit` or more, INFINITY. */
static inline double cheapest_walk(const walk_table *table, int node, int time, recall visited,
                                   double limit) {
    const table_entry *first = table->entries + table->first[node];
    int count = table->first[node + 1] - table->first[node];
    if (count == 0 || first->time > time || first[count - 1].least >= limit)
        return INFINITY;
    int last = 0;
    for (; count > 1; count -= count / 2)
        last += first[last + count / 2].time <= time ? count / 2 : 0;
    double cheapest = limit;
    for (; last >= 0 && first[last].least < cheapest; last--)
        cheapest = lesser(cheapest, first[last].barred & visited ? INFINITY : first[last].cost);
    return cheapest < limit ? cheapest : INFINITY;
}

#endif
