/* What the walks tell a dynamic program: the arcs that are left, and a bound on the rest of any
 * partial route. It holds for every route below the limit that it was made for. */
#ifndef SEARCH_RELAXATIONS_WALK_GUIDE_H
#define SEARCH_RELAXATIONS_WALK_GUIDE_H

#include "search/relaxations/walk_table.h"

typedef struct walk_guide {
    const network *network;
    walk_table to_end;
    double *prices;       /* by node, for each of its two arcs */
    double error;         /* by rounding, in a bound that is made of these */
    uint64_t *successors; /* by node, `words` each: node k has bit k - 1 */
    int words;
} walk_guide;

static inline const uint64_t *guide_successors(const walk_guide *guide, int node) {
    return guide->successors + node * guide->words;
}

/* Those of a set, with bits as in `successors`, that the node remembers. */
static inline recall guide_recall(const walk_guide *guide, int node, const uint64_t *set) {
    const network_node *own = &guide->network->nodes[node];
    recall recalled = 0;
    for (recall left = own->remembered; left; left &= left - 1) {
        int bit = __builtin_ctzll(left);
        unsigned member = (unsigned)own->node_of_bit[bit] - 1;
        recalled |= (set[member / 64] >> (member % 64) & 1) << bit;
    }
    return recalled;
}

/* A bound on the priced cost from `node` at `time` to the end; INFINITY if it is `limit` or more.
 */
static inline double guide_rest(const walk_guide *guide, int node, double time, recall visited,
                                double limit) {
    int time_left = guide->network->horizon - ticks_in(guide->network, time);
    return cheapest_walk(&guide->to_end, node, time_left, visited, limit + guide->error) -
           guide->error;
}

#endif
