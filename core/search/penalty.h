/* The price of breaking a constraint, which adapts as a search goes. */
#ifndef SEARCH_PENALTY_H
#define SEARCH_PENALTY_H

#include "common/numbers.h"
#include "common/random.h"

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
