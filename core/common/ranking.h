/* Ordering indices by a number. Ties go to the lower index, so results never depend on qsort. */
#ifndef COMMON_RANKING_H
#define COMMON_RANKING_H

#include <stdbool.h>

typedef struct ranked {
    double key;
    int index;
} ranked;

/* Smallest key first. */
void ranking_sort(ranked *entries, int count);

/* Adds an entry to a short sorted list, dropping the last of a full one. Returns the new count. */
static inline int ranking_keep(ranked *entries, int count, int capacity, ranked entry) {
    if (count == capacity && entry.key >= entries[count - 1].key)
        return count;
    int at = count < capacity ? count++ : count - 1;
    for (; at > 0 && entries[at - 1].key > entry.key; at--)
        entries[at] = entries[at - 1];
    entries[at] = entry;
    return count;
}

/* The key that would stand at `rank`, from 0, if they were sorted. Reorders the keys. */
double ranking_select(double *keys, int count, int rank);

/* Lets through the `keep` smallest of some keys, and of equal ones the first that are shown. */
typedef struct rank_cutoff {
    double key;
    int ties_left;
} rank_cutoff;

/* For more than `keep` keys. Reorders them. */
rank_cutoff cutoff_for(double *keys, int count, int keep);

static inline bool cutoff_admits(rank_cutoff *cutoff, double key) {
    return key < cutoff->key || (key == cutoff->key && cutoff->ties_left-- > 0);
}

#endif
