/* The acceptance rule of simulated annealing, and a penalty that adapts as it goes. */
#ifndef SEARCH_COOLING_H
#define SEARCH_COOLING_H

#include "common/numbers.h"
#include "common/random.h"

typedef struct cooling {
    double temperature, factor;
} cooling;

static inline cooling cooling_from(double hot, double cold, int iterations) {
    return (cooling){hot, pow(cold / hot, 1.0 / iterations)};
}

/* Cools a step, and draws how much worse the next plan may be. Knowing that before the move is
 * made lets a hopeless one be given up early. */
static inline double cooling_allowance(cooling *cooling, random_source *random) {
    cooling->temperature *= cooling->factor;
    return cooling->temperature * random_exponential(random);
}

/* Steers a search into spending about half of its time on either side of a constraint. */
typedef struct penalty {
    double weight, least, most;
    int seen, broken;
} penalty;

static inline void penalty_observe(penalty *penalty, bool broken) {
    enum {
        PERIOD = 64
    };
    const double step = 1.1;
    penalty->broken += broken;
    if (++penalty->seen < PERIOD)
        return;
    double weight = penalty->weight * (2 * penalty->broken > PERIOD ? step : 1 / step);
    penalty->weight = greater(penalty->least, lesser(weight, penalty->most));
    penalty->seen = penalty->broken = 0;
}

/* A search that cannot meet the constraint drives the weight to its limit, and then freezes. */
static inline void penalty_release(penalty *penalty, random_source *random) {
    if (penalty->weight >= penalty->most)
        penalty->weight = random_magnitude(random, penalty->least, penalty->most);
}

#endif
