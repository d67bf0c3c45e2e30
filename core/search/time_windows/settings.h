/* The settings of the annealing under time windows. Where no one value suits every instance, each
 * stretch draws its own from a range. Temperatures are in the graph's cost steps. */
#ifndef SEARCH_TIME_WINDOWS_SETTINGS_H
#define SEARCH_TIME_WINDOWS_SETTINGS_H

/* Stops that are annealed together. Shorter cannot reorder much, and longer needs luck everywhere.
 */
static const double TW_SHORTEST_STRETCH = 15, TW_LONGEST_STRETCH = 100;

/* Every part of a route adds to its cost, while a few parts decide the other objectives. */
static const double TW_LONGER_FOR_COST = 3;

/* From keeping most of a stretch to dissolving it, and down to where few worse moves pass. */
static const double TW_LEAST_HOT = 0.5, TW_MOST_HOT = 12, TW_COLD = 0.08;

/* Iterations per node of a stretch. The most is allowed only after so many per node of the route,
 * so that the easy gains everywhere come first. */
static const double TW_FEWEST_ROUNDS = 10, TW_MOST_ROUNDS = 140, TW_ITERATIONS_TO_MATURE = 600;

/* Cost steps per time step of lateness. It starts high, to be on time soon, and then adapts. */
static const double TW_FIRST_PENALTY = 10, TW_LEAST_PENALTY = 0.05, TW_MOST_PENALTY = 300;

/* What lies between two waits has no bearing on a makespan or a duration. */
static const double TW_SHARE_AT_ENDS = 0.6;

/* By how much travel outweighs waiting: enough for a slope, and too little to change the optimum.
 */
static const double TW_LEAST_TRAVEL_WEIGHT = 0.0003, TW_MOST_TRAVEL_WEIGHT = 0.04;

/* In choosing neighbours, having to wait makes an arc less likely, and having to be late far less.
 */
static const double TW_WAIT_WEIGHT = 0.2, TW_LATE_WEIGHT = 10;

/* An arc that is so many times a usual node's shortest stands for a missing road. */
static const double TW_PROHIBITIVE = 1000;

enum {
    TW_NEIGHBOURS = 16, /* more than without windows, which rule many of them out */
    TW_STEP_RANK = 5,   /* the steps are measured over the neighbours that good routes mostly use */

    /* A ruin is small, as putting each stop back costs a scan of its window. */
    TW_MOST_STRINGS = 3,
    TW_LONGEST_STRING = 5,
    TW_LONGEST_SHIFTED = 20, /* by Or-opt, which moves what a ruin would take apart */
    TW_PATIENT_PERIOD = 32,  /* one rebuild in so many goes on, however bad it looks on the way */
    TW_BLINK_PERIOD = 48,    /* one position in so many is overlooked, for variety */

    /* Reconnections are cheap, and get a share of the work: one for so many evaluations of the last
     * rebuild. */
    TW_FEWEST_RECONNECTIONS = 3,
    TW_EVALUATIONS_PER_RECONNECTION = 40,

    /* Each of these takes a pass over the whole route, so they are rare. */
    TW_STEPS_PER_SPLICE = 64,
    TW_STEPS_PER_OFFER = 1024,
};

#endif
