/* An order of the stops, from the depot and back to it, being edited. It is changed by reversals
 * alone, and remembers the stretch that differs from the order last kept. */
#ifndef SEARCH_TSP_ROUTE_H
#define SEARCH_TSP_ROUTE_H

#include "thief/model.h"

typedef struct path {
    const thief_model *model;
    int *stops;    /* by position: size + 1, with the depot at both ends */
    int *position; /* by stop; 0 for the depot */
    int *kept;
    int low, high; /* the changed positions; none if low > high */
} path;

/* Three arcs are cut, each named by the position that it leaves, and the two stretches between them
 * are put back in another way. With `second` equal to `third`, one stretch is reversed. */
typedef struct rejoining {
    int first, second, third;
    bool swaps, flips_front, flips_back; /* the front being the stretch that came first */
    double added;                        /* to the length, if stretches are as long backwards */
} rejoining;

/* In the order of the stops' indices. False if memory ran out. */
bool path_init(path *path, const thief_model *model, arena *memory);

/* Takes a whole order, with both ends, and keeps it. */
void path_set(path *path, const int *stops);

void path_reverse(path *path, int first, int last);
void path_rejoin(path *path, const rejoining *move);

/* The shortest way to rejoin after these cuts, given in any order. Two may be the same, and then it
 * is a reversal. `added` is INFINITY if there is no way that changes anything. */
rejoining path_best_rejoining(const path *path, int one, int other, int another);

/* Narrows the changed stretch to what really differs. Returns whether anything does. */
bool path_has_changed(path *path);
void path_keep(path *path);
void path_undo(path *path);

/* The arc before a stop, or after it, named as in a rejoining. */
static inline int path_arc_at(const path *path, int stop, bool is_after) {
    int at = path->position[stop];
    return is_after ? at : at > 0 ? at - 1 : path->model->size - 1;
}

#endif
