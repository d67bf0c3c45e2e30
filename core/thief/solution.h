/* A route with a packing, and what is known of the two as last kept. */
#ifndef THIEF_SOLUTION_H
#define THIEF_SOLUTION_H

#include "search/tsp/route.h"
#include "thief/model.h"

/* By position in the kept route. */
typedef struct leg {
    double distance; /* to the next stop */
    double load;     /* on leaving */
    double slowness; /* under that load */
    double departure;
    double waiting;   /* up to and including here */
    double lateness;  /* up to and including here */
    double price;     /* the rent that one more unit of weight from here would cost */
    double curvature; /* how fast that price rises with the weight */
    double remaining; /* time from the arrival here to the end, without waiting */
    double finish;    /* the earliest that the windows from here on allow */
    double latest;    /* arrival here that keeps the rest on time */
} leg;

typedef struct thief_fitness {
    double lateness, value;
} thief_fitness;

typedef struct thief_solution {
    const thief_model *model;
    run *run;
    tsp_route route;
    bool *is_taken;    /* by item of the model */
    double *weight_at; /* by stop: of the items taken there */
    double *profit_at;
    double profit, weight;
    int *flipped; /* the items that differ from the kept packing; some may be listed twice */
    int flip_count;

    leg *legs;
    thief_fitness fitness;
    double rent; /* never quite 0, so that a shorter route is always better */
    /* The share of the rent for waiting that is let off. Before a wait, no change to the route
     * makes any difference to the true value, and a search would have nothing to go by. */
    double wait_discount;
    double capacity_price; /* what one more unit of capacity would earn */
    int *listed;           /* scratch for an offer */
} thief_solution;

typedef struct thief_snapshot {
    int *stops;
    bool *is_taken;
    thief_fitness fitness;
} thief_snapshot;

/* False if memory ran out. */
bool thief_solution_init(thief_solution *solution, const thief_model *model, run *run);
bool thief_snapshot_init(thief_snapshot *snapshot, const thief_model *model, arena *memory);
void thief_snapshot_copy(thief_snapshot *to, const thief_snapshot *from, const thief_model *model);

/* At most three times as many flips as there are items may come between two calls of keep or undo.
 */
void thief_solution_flip(thief_solution *solution, int item);

/* Of the route and packing as they are, which must be as kept before position `from`. */
thief_fitness thief_solution_fitness(const thief_solution *solution, int from);

/* For debug builds: holds a predicted value to that of the stops and items alone. */
void thief_solution_check_value(const thief_solution *solution, double predicted);

void thief_solution_keep(thief_solution *solution);
void thief_solution_undo(thief_solution *solution);

void thief_solution_discount_waiting(thief_solution *solution, double share);

/* Sets the route and empties the knapsack. */
void thief_solution_begin(thief_solution *solution, const int *stops);

/* conversion.c. Takes over a plan, with any stops that it lacks at the end; or the run's best
 * solution. */
void thief_solution_adopt(thief_solution *solution, const wf_plan *plan);
void thief_solution_adopt_best(thief_solution *solution);

void thief_solution_save(const thief_solution *solution, thief_snapshot *snapshot);
void thief_solution_load(thief_solution *solution, const thief_snapshot *snapshot);

/* Returns whether it is the run's best so far. */
bool thief_solution_offer(thief_solution *solution);

/* By more than rounding. */
static inline bool is_later(double lateness, double other) {
    return lateness > other + drift_noise(other);
}

/* Less late, or else of more value by at least `margin`, which may be negative. */
static inline bool fitness_beats(thief_fitness a, thief_fitness b, double margin) {
    if (is_later(a.lateness, b.lateness) || is_later(b.lateness, a.lateness))
        return a.lateness < b.lateness;
    return a.value > b.value + margin + rounding_noise(a.value);
}

#endif
