/* The temperature and the acceptance rule of simulated annealing.
 *
 * Each family has its own loop around this, of a few lines. A move takes well under a microsecond,
 * and a shared loop would reach it, its evaluation and its undoing through three indirect calls. */
#ifndef SEARCH_COOLING_H
#define SEARCH_COOLING_H

#include "common/random.h"

typedef struct cooling {
    double temperature, factor;
} cooling;

/* Geometric, so that the temperature is `cold` after so many steps. */
static inline cooling cooling_from(double hot, double cold, int steps) {
    return (cooling){hot, pow(cold / hot, 1.0 / steps)};
}

static inline void cooling_step(cooling *cooling) {
    cooling->temperature *= cooling->factor;
}

/* Draws how much worse the next solution may be. Knowing that before the move is made lets a
 * hopeless one be given up early. */
static inline double cooling_allowance(const cooling *cooling, random_source *random) {
    return cooling->temperature * random_exponential(random);
}

#endif
