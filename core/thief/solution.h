/* A path with a packing, and what is known of the two as last kept. */
#ifndef THIEF_SOLUTION_H
#define THIEF_SOLUTION_H

#include "search/tsp/route.h"

/* By position in the kept path. */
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

typedef struct outcome {
    double lateness, value;
} outcome;

typedef struct heist {
    const thief_model *model;
    run *run;
    path path;
    bool *is_taken;    /* by item of the model */
    double *weight_at; /* by stop: of the items taken there */
    double *profit_at;
    double profit, weight;
    int *flipped; /* the items that differ from the kept packing; some may be listed twice */
    int flip_count;

    leg *legs;
    outcome outcome;
    double rent; /* never quite 0, so that a shorter tour is always better */
    /* The share of the rent for waiting that is let off. Before a wait, no change to the tour makes
     * any difference to the true value, and a search would have nothing to go by. */
    double wait_discount;
    double capacity_price; /* what one more unit of capacity would earn */
    int *listed;           /* scratch for an offer */
} heist;

typedef struct stash {
    int *stops;
    bool *is_taken;
    outcome outcome;
} stash;

/* False if memory ran out. */
bool heist_init(heist *heist, const thief_model *model, run *run);
bool stash_init(stash *stash, const thief_model *model, arena *memory);
void stash_copy(stash *to, const stash *from, const thief_model *model);

/* At most three times as many flips as there are items may come between two calls of keep or undo.
 */
void heist_flip(heist *heist, int item);

/* Of the path and packing as they are, which must be as kept before position `from`. */
outcome heist_outcome(const heist *heist, int from);

void heist_keep(heist *heist);
void heist_undo(heist *heist);

void heist_discount_waiting(heist *heist, double share);

/* Sets the path and empties the knapsack. */
void heist_begin(heist *heist, const int *stops);

/* exchange.c. Takes over a plan, with any stops that it lacks at the end; or the run's best
 * solution. */
void heist_adopt(heist *heist, const wf_plan *plan);
void heist_adopt_best(heist *heist);

void heist_save(const heist *heist, stash *stash);
void heist_load(heist *heist, const stash *stash);

/* Returns whether it is the run's best so far. */
bool heist_offer(heist *heist);

/* By more than rounding. */
static inline bool is_later(double lateness, double other) {
    return lateness > other + drift_noise(other);
}

/* Less late, or else of more value by at least `margin`, which may be negative. */
static inline bool outcome_beats(outcome a, outcome b, double margin) {
    if (is_later(a.lateness, b.lateness) || is_later(b.lateness, a.lateness))
        return a.lateness < b.lateness;
    return a.value > b.value + margin + rounding_noise(a.value);
}

#endif
