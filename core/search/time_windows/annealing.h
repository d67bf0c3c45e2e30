/* Simulated annealing on one stretch of a route at a time.
 *
 * Windows make a long route a chain of nearly separate problems. Annealing all of it would need
 * luck in every part at once; a stretch is reheated on its own, and only what came out better is
 * kept.
 */
#ifndef SEARCH_TIME_WINDOWS_ANNEALING_H
#define SEARCH_TIME_WINDOWS_ANNEALING_H

#include "search/penalty.h"
#include "search/time_windows/incumbent.h"
#include "search/time_windows/moves.h"

/* Takes a better route while a stretch is being annealed. Returns whether it is the run's best. */
typedef bool tw_offer(const tw_graph *graph, run *run, const int *nodes);

typedef struct tw_annealer {
    tw_offer *offer; /* may be NULL */
    tw_route route;
    move_context moves;
    penalty lateness;    /* carried from one stretch to the next */
    incumbent incumbent; /* of the present stretch */
} tw_annealer;

/* The graph needs its neighbours. `exact` prices routes by lateness, not time warp. False if memory
 * ran out. */
bool tw_annealer_init(tw_annealer *annealer, const tw_graph *graph, bool exact, tw_offer *offer,
                      run *run);

/* Makespan and duration are flat almost everywhere, and a search needs a slope. This gives travel a
 * little more weight than waiting, by a new random amount. */
void tw_annealer_draw_slope(tw_annealer *annealer);

/* As tw_route_require_slack. */
void tw_annealer_require_slack(tw_annealer *annealer, double slack);

/* Anneals a random stretch, one with a late node if there is any, and leaves the route at the
 * stretch's incumbent. Returns whether that has bettered the run's best. */
bool anneal_stretch(tw_annealer *annealer);

#endif
