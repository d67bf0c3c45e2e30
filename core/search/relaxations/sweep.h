/* The cheapest walks through a network, found in the order of time. An arc costs its own cost less
 * the prices of its two nodes. A backward sweep is a forward one on the mirror image, in which time
 * counts down from the horizon. */
#ifndef SEARCH_RELAXATIONS_SWEEP_H
#define SEARCH_RELAXATIONS_SWEEP_H

#include "search/relaxations/walk_table.h"

typedef struct walk {
    double cost;
    recall barred;
    int node, time;
    int parent; /* 0 for none */
    int next;   /* in the list of its tick, or of unused walks; -1 once a kept walk is outdone */
} walk;

typedef struct sweep {
    network *network;
    run *run;
    bool is_backward;
    double least_gain; /* of the sweep under way */
    struct sweep_node *nodes;
    struct sweep_link *links;
    int *open_links; /* scratch */
    struct sweep_rival *rivals;
    int *waiting; /* by tick: the first walk of its list */
    walk *walks;  /* from 1 */
    int room, used, unused;
    int *kept; /* walks that none dominated, in the order of time */
    int kept_count;
} sweep;

/* With one of these, a sweep keeps only walks that the other side can complete for less than
 * `limit`, and works out each arc's `through`. */
typedef struct sweep_filter {
    const walk_table *other_side;
    double limit;
} sweep_filter;

/* The most walks that a sweep over so many nodes may hold, and the bytes that it then takes. */
int sweep_room(int size);
size_t sweep_memory(int size);

/* False if memory ran out. */
bool sweep_init(sweep *sweep, network *network, run *run, arena *memory);

/* Takes up the network as it is now, for the sweeps that follow. */
void sweep_aim(sweep *sweep, bool is_backward, bool only_promising);

/* A walk must be cheaper than an earlier one by more than `least_gain`, so only 0 is exact. The
 * filter may be NULL. False if there were too many walks or the run stopped. */
bool sweep_run(sweep *sweep, const double *prices, double least_gain, const sweep_filter *filter);

/* The last sweep's cheapest walk from end to end; NULL if there is none. */
const walk *sweep_best(const sweep *sweep);

/* The table must have room for as many entries as the sweep has for walks. */
void sweep_tabulate(const sweep *sweep, walk_table *table);

/* After a backward sweep: closes each window when the last walk to the end leaves it. */
void sweep_narrow_windows(const sweep *sweep);

#endif
