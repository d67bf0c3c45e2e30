/* Simulated annealing of a path and its packing together. */
#ifndef THIEF_HEURISTIC_ANNEALING_H
#define THIEF_HEURISTIC_ANNEALING_H

#include "search/tsp/lin_kernighan.h"
#include "thief/exact/packing.h"

/* Up to this size, the best tour for the knapsack is often far from any short one. */
enum {
    THIEF_SMALL_SIZE = 40
};

typedef struct thief_annealer {
    heist heist;
    shortener shortener;
    packer packer;
    stash best; /* of the whole run */
} thief_annealer;

bool thief_annealer_init(thief_annealer *annealer, const thief_model *model, run *run);

/* Improves the heist's packing, and saves it in `found` if it is better. Offers it if it is the
 * best. */
void thief_settle(thief_annealer *annealer, stash *found);

/* A heat is a temperature, in rents for the way to a near stop. */
typedef struct anneal_style {
    double least_heat, most_heat; /* the first is drawn between these */
    double last_heat;
    int stages;             /* each at one heat, and followed by settling */
    double effort;          /* evaluations per stop */
    double kick_share;      /* of the effort, for kicks that Lin-Kernighan repairs */
    int usual_span;         /* moves over more stops cost more, and are tried that much less */
    int repacked_span;      /* moves over fewer stops are repacked that much less */
    double effort_per_stop; /* added to `effort`, where longer tours need longer still */
} anneal_style;

/* Anneals the heist, for `length` times the style's effort, and settles it into `found`. */
void thief_anneal(thief_annealer *annealer, const anneal_style *style, double length, stash *found);

#endif
