/* The best route of an annealing, which may be better than any route that the annealing has met.
 *
 * Wherever two routes have served the same nodes and stand at the same one, either can go on as the
 * other does. So the incumbent takes over each part in which a worse route is better. */
#ifndef SEARCH_TIME_WINDOWS_INCUMBENT_H
#define SEARCH_TIME_WINDOWS_INCUMBENT_H

#include "search/time_windows/route.h"

typedef struct incumbent {
    tw_route route;
    tw_costs costs;
    bool exact;        /* as in `weights` */
    bool has_improved; /* since the caller last cleared this */
} incumbent;

/* Starts again from a whole route. */
void incumbent_set(incumbent *incumbent, const tw_route *route, tw_costs costs);

/* Takes a whole route with these costs, if it is better. */
void incumbent_note(incumbent *incumbent, const tw_route *route, tw_costs costs);

/* Takes the parts of a whole route that are no worse: drifting along a plateau often leads off it.
 */
void incumbent_splice(incumbent *incumbent, const tw_route *route, run *run);

#endif
