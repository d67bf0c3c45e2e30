/* Deciding on a change to a solution's route, together with the repacking that suits it. */
#ifndef THIEF_HEURISTIC_ACCEPTANCE_H
#define THIEF_HEURISTIC_ACCEPTANCE_H

#include "search/span.h"
#include "thief/solution.h"

/* What a unit of weight that is taken at a position costs, in rent and in room. */
static inline double price_at(const thief_solution *solution, int position) {
    return solution->legs[position].price + solution->capacity_price;
}

/* Keeps the change if it loses less than `allowance`, and else undoes it. Within `repacked`, each
 * stop that has moved takes the items that pay at its new position. Returns whether it was kept. */
bool accept_change(thief_solution *solution, span repacked, double allowance);

#endif
