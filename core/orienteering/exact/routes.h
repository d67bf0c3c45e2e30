/* The best route of one tour, from one start, over each subset of the stops. A subset has a bit for
 * each member of the model's `stops`. */
#ifndef ORIENTEERING_EXACT_ROUTES_H
#define ORIENTEERING_EXACT_ROUTES_H

#include "orienteering/model.h"
#include "orienteering/settings.h"

enum {
    EXACT_MOST_STEPS = EXACT_MOST_STOPS + WF_MAX_BREAKS_PER_TOUR + 2,
    EXACT_MOST_FINISHES = WF_MAX_ENDS + EXACT_MOST_STOPS
};

typedef struct merit {
    bool exists;
    short moved, kept; /* as in route_figures */
    short needless;    /* visits, in an itinerary */
    double score, travel;
} merit;

typedef struct best_route {
    merit merit;
    int end; /* a place */
    int nodes[EXACT_MOST_STEPS];
} best_route;

/* The places that the next tour may start from. If it does not continue, one stands for all. */
typedef struct finishes {
    int places[EXACT_MOST_FINISHES];
    int count;
} finishes;

typedef struct enumeration {
    const op_model *model;
    run *run;
    uint64_t give_up;                        /* at this count of evaluations */
    unsigned predecessors[EXACT_MOST_STOPS]; /* by member */
    unsigned group_mates[EXACT_MOST_STOPS];
    unsigned
        barred_by[EXACT_MOST_STOPS]; /* those, itself and its successors: none may come first */
    struct seen *seen;               /* by subset, then last stop */
} enumeration;

bool enumeration_init(enumeration *all, const op_model *model, run *run, uint64_t evaluations,
                      arena *memory);

/* Fills in `routes`, which is zeroed, and is by finish and then by subset. Whether predecessors
 * outside a subset are visited is left to the caller. */
void enumerate_routes(enumeration *all, int tour, int start, const finishes *finishes,
                      best_route *routes);

static inline bool has_given_up(const enumeration *all) {
    return all->run->evaluations > all->give_up || run_stopped(all->run);
}

static inline bool merit_is_better(merit a, merit b) {
    if (!a.exists || !b.exists)
        return a.exists;
    if (fabs(a.score - b.score) > rounding_error(a.score))
        return a.score > b.score;
    if (a.moved != b.moved || a.kept != b.kept)
        return a.moved != b.moved ? a.moved < b.moved : a.kept > b.kept;
    if (a.needless != b.needless)
        return a.needless < b.needless;
    return a.travel < b.travel - rounding_error(a.travel);
}

#endif
