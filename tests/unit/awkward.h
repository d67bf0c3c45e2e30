/* Turns a sample of any family into one that trips tolerances. Its figures become coarse, which
 * makes zeros, ties and arrivals exactly at an opening or a closing, and some become the huge
 * numbers that people write for "no road", "no deadline" or "must see".
 *
 * Brute force solves that in whole numbers. The solver gets it in other units. */
#ifndef TESTS_AWKWARD_H
#define TESTS_AWKWARD_H

#include <wayfare/wayfare.h>

typedef struct units {
    double time;
    double value;          /* of costs, scores and profits */
    double amount;         /* of prices and weights */
    wf_window always_open; /* from the moment that time 0 is moved to */
} units;

/* Changes the arrays that the problem points to. Returns the units that the seed has drawn. */
units make_awkward(wf_problem *problem, int seed);

/* Likewise. The units must outlive the problem. */
void convert_units(wf_problem *problem, const units *units);

/* Whether a figure from the solver, converted back, is the true one. `size` is that of the largest
 * term that went into it. Whole numbers in plain units must be exact. */
bool is_same_figure(const units *units, double found, double truth, double size);

#endif
