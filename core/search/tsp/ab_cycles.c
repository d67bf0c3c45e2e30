#include "search/tsp/ab_cycles.h"

#include <stdlib.h>

/* By route, A or B. Between two searches, all is 0. */
typedef struct ab_node {
    int others[2][2]; /* along the arcs that only this route has, and that are still unused */
    int degree[2];
    int met_at[2]; /* 1 + the index in the walk at which it is left by this route's arc, or 0 */
} ab_node;

bool ab_cycles_init(ab_cycles *found, int size, arena *memory) {
    *found = (ab_cycles){
        .cycles = arena_array(memory, ab_cycle, size),
        .nodes = arena_array(memory, int, 2 * size),
        .at = arena_array(memory, ab_node, size),
        .differing = arena_array(memory, int, size),
        .walk = arena_array(memory, int, 2 * size + 1),
    };
    return !memory->failed;
}

static void add_arc(ab_cycles *found, int side, int one, int other) {
    ab_node *at = found->at;
    at[one].others[side][at[one].degree[side]++] = other;
    at[other].others[side][at[other].degree[side]++] = one;
}

/* Notes the arcs of `own` that `other` lacks, and the loops of `other` that `own` does. Lists one
 * end of each of the former as `differing`, and returns how many there are. */
static int add_differences(ab_cycles *found, int side, const tsp_route *own,
                           const tsp_route *other) {
    int count = 0;
    int last = 0;
    for (int at = 1; at < own->count; at++) {
        int node = own->stops[at];
        int position = other->position[node];
        if (position < 0)
            add_arc(found, !side, node, node);
        if ((position | last) < 0 || abs(position - last) != 1) {
            add_arc(found, side, own->stops[at - 1], node);
            found->differing[count++] = node;
        }
        last = position;
    }
    return count;
}

/* Uses up one of a node's arcs, and returns where it leads. */
static int follow(ab_node *at, int node, int side, bool takes_first) {
    int *others = at[node].others[side];
    int left = --at[node].degree[side];
    int next = others[takes_first ? 0 : left];
    others[0] = takes_first ? others[left] : others[0];
    int *back = at[next].others[side];
    back[0] = back[0] == node ? back[1] : back[0];
    at[next].degree[side]--;
    return next;
}

/* Takes the walk from index `first` to `last`, which hold one node, as a cycle. */
static int *close_cycle(ab_cycles *found, int first, int last, int *room, random_source *random) {
    for (int index = first; index < last; index++) {
        found->at[found->walk[index]].met_at[index & 1] = 0;
        room[index - first] = found->walk[index + (first & 1)];
    }
    int place = random_below(random, found->count + 1);
    found->cycles[found->count++] = found->cycles[place];
    found->cycles[place] = (ab_cycle){room, last - first};
    return room + (last - first);
}

/* Until the node has no arcs left. Returns the room that is left for cycles. */
static int *walk_from(ab_cycles *found, int node, int *room, random_source *random) {
    int index = 0;
    found->walk[0] = node;
    while (index > 0 || found->at[node].degree[0] > 0) {
        found->at[node].met_at[index & 1] = index + 1;
        node = follow(found->at, node, index & 1, random_bits(random) & 1);
        found->walk[++index] = node;
        int first = found->at[node].met_at[index & 1] - 1;
        if (first >= 0) {
            room = close_cycle(found, first, index, room, random);
            index = first;
        }
    }
    return room;
}

void ab_cycles_find(ab_cycles *found, const tsp_route *a, const tsp_route *b, run *run) {
    add_differences(found, 0, a, b);
    int count = add_differences(found, 1, b, a);
    int *room = found->nodes;
    found->count = 0;
    random_shuffle(&run->random, found->differing, count);
    for (int index = 0; index < count; index++)
        room = walk_from(found, found->differing[index], room, &run->random);
    run->evaluations += (uint64_t)(a->count / 3 + (room - found->nodes));
}
