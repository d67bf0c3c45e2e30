/* The search for a short path: edge assembly crossover in a population of Lin-Kernighan's routes.
 *
 * A larger population ends better, but is of no use until it does end. So it goes in rounds, each
 * larger than the last, and the last is made to fit the work that is left. */
#ifndef SEARCH_TSP_EVOLUTION_H
#define SEARCH_TSP_EVOLUTION_H

#include "search/tsp/population.h"
#include "search/tsp/selection.h"

/* The way to a family's plans and back. Either may be NULL. */
typedef struct tsp_hooks {
    void *context;
    /* Sees each member that has changed. Returns whether it has made the run's new best of it. */
    bool (*offer)(void *context, const tsp_member *member);
    /* Sets a route to the run's best, which exists. */
    void (*recall)(void *context, tsp_route *route);
} tsp_hooks;

typedef struct tsp_evolution {
    tsp_hooks hooks;
    tsp_population population;
    lin_kernighan lin_kernighan;
    tsp_chain chain;
    tsp_selection selection; /* with prizes */

    double share; /* of the run's work. It halves with each round that gains nothing. */
    double least_share;
    double spent;    /* evaluations, each over the share that it had then */
    bool ended_late; /* most members, in the last round */
    bool has_led;    /* in this round */

    int rounds; /* that have ended */
    int planned_members, planned_generations;
    double progress; /* of the round's cooling, from 0 to 1 */
    int *turns;      /* the members, in the order in which this generation crosses them */
    int turn;
    int changes;       /* in this generation */
    bool has_recalled; /* in this round */

    bool is_last; /* no larger round could follow this one */

    /* Under windows, the first round's members go by length alone, and the second's by time too.
     * The kind that has ended better goes on. */
    bool goes_by_time;
    double cost_by_length, cost_by_time;
    double duration; /* of the first round's best route */

    /* The round's work so far, in evaluations. */
    run_mark began;
    double creating, crossing, generation_cost;
    int crossings;
} tsp_evolution;

/* The most bytes, roughly, that it takes with its graph. */
size_t tsp_evolution_memory(const wf_problem *problem);

/* The goal's graph must be a path's, with its neighbours. False if memory ran out. */
bool tsp_evolution_init(tsp_evolution *evolution, tsp_goal *goal, tsp_hooks hooks, double share,
                        run *run);

/* Whether it would have less than its share after so many evaluations of something else. Never, if
 * it is all zeros. */
static inline bool tsp_evolution_is_due(const tsp_evolution *evolution, uint64_t other_work) {
    return evolution->share > 0 &&
           evolution->spent <= (double)(evolution->population.run->evaluations + other_work);
}

/* Makes one more member, or crosses one. Returns whether that has bettered the run's best. */
bool tsp_evolution_advance(tsp_evolution *evolution);

/* For a caller that wants many different routes: makes a whole round of this size, by length, which
 * must be the first or follow another such. Returns its best route, or NULL if the run has stopped.
 */
const tsp_route *tsp_evolution_round(tsp_evolution *evolution, int members, int generations);

#endif
