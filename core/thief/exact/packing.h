/* Choosing the items for a fixed route. None of these makes the solution later than it need be. */
#ifndef THIEF_EXACT_PACKING_H
#define THIEF_EXACT_PACKING_H

#include "thief/settings.h"
#include "thief/solution.h"

/* Packs afresh, in O(items) a few dozen times: the optimum if items could be split, rounded down.
 */
void pack_by_price(thief_solution *solution);

/* Sets `capacity_price`, and returns by how much, at most, any packing could beat the present one.
 */
double price_capacity(thief_solution *solution);

/* What taking an item adds at the present prices. */
static inline double item_gain(const thief_solution *solution, const item *item) {
    return item->profit -
           item->weight * (solution->legs[solution->route.position[item->stop]].price +
                           solution->capacity_price);
}

typedef struct packer {
    struct pack_label *labels, *next;
    struct pack_choice *choices;
    double *deadlines; /* by position */
    double *keys;
} packer;

/* The bytes that packer_init takes, but for those by stop. */
size_t packer_memory(void);

bool packer_init(packer *packer, const thief_model *model, arena *memory);

/* packing_labels.c: a dynamic program over (weight, value), with so many labels at most, for a
 * packing that is better than the solution's and worth more than `to_beat`. Returns whether it was
 * exact. */
bool pack_exactly(packer *packer, thief_solution *solution, int most_labels, double to_beat);

#endif
