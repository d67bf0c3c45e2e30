/* Simulated annealing of a route and its packing together. */
#ifndef THIEF_HEURISTIC_ANNEALING_H
#define THIEF_HEURISTIC_ANNEALING_H

#include "search/tsp/lin_kernighan.h"
#include "thief/exact/packing.h"

/* Up to this size, the best route for the knapsack is often far from any short one. */
enum {
    THIEF_SMALL_SIZE = 40
};

typedef struct thief_annealer {
    thief_solution solution;
    lin_kernighan lin_kernighan;
    packer packer;
    thief_snapshot best; /* of the whole run */
} thief_annealer;

bool thief_annealer_init(thief_annealer *annealer, const thief_model *model, run *run);

/* Improves the solution's packing, and saves it in `found` if it is better. Offers it if it is the
 * best. */
void thief_repack_and_save(thief_annealer *annealer, thief_snapshot *found);

/* A heat is a temperature, in rents for the way to a near stop. */
typedef struct thief_schedule {
    double least_temperature, most_temperature; /* the first is drawn between these */
    double last_temperature;
    int stages;             /* each at one heat, and followed by settling */
    double effort;          /* evaluations per stop */
    double kick_share;      /* of the effort, for kicks that Lin-Kernighan repairs */
    int usual_span;         /* moves over more stops cost more, and are tried that much less */
    int repacked_span;      /* moves over fewer stops are repacked that much less */
    double effort_per_stop; /* added to `effort`, where longer routes need longer still */
} thief_schedule;

/* Anneals the solution, for `length` times the schedule's effort, and saves the best that it meets
 * in `found`. */
void thief_anneal(thief_annealer *annealer, const thief_schedule *schedule, double length,
                  thief_snapshot *found);

#endif
