/* Lagrangian prices by subgradient ascent. A relaxation may use a node too often or not at all. A
 * price on each use costs a true route nothing, so any prices give a bound, and these seek the
 * highest. */
#ifndef SEARCH_RELAXATIONS_ASCENT_H
#define SEARCH_RELAXATIONS_ASCENT_H

#include "common/arena.h"

/* The pace is a step's length, as a share of what the bound lacks for each price. */
typedef struct ascent_schedule {
    double first_pace;
    double on_gain, on_loss; /* what a step multiplies the pace by */
    double momentum;         /* the share of the last direction in the next */
} ascent_schedule;

typedef struct ascent {
    ascent_schedule schedule;
    int count;
    double *prices;    /* what a use earns */
    double *shortfall; /* the caller's: how many uses the last relaxed solution lacked */
    double *direction;
    double *best_prices;
    double best; /* the relaxation's value at those; -INFINITY at the start of a round */
    double pace;
} ascent;

/* False if memory ran out. */
bool ascent_init(ascent *ascent, int count, ascent_schedule schedule, arena *memory);

/* Moves the prices, at which the relaxation has `value`, towards `target`. False if no step can
 * gain: the target is met, or nothing falls short. */
bool ascent_step(ascent *ascent, double value, double target);

/* Ends a round of steps, and goes back to its best prices. */
void ascent_settle(ascent *ascent);

/* The most by which rounding can change a priced sum whose other terms add up to `size`. */
double ascent_error(const ascent *ascent, double size);

#endif
