/* Simulated annealing on one stretch of a tour at a time.
 *
 * Windows make a long tour a chain of nearly separate problems. Annealing all of it would need luck
 * in every part at once; a stretch is reheated on its own, and only what came out better is kept.
 */
#ifndef SEARCH_TIME_WINDOWS_ANNEALING_H
#define SEARCH_TIME_WINDOWS_ANNEALING_H

#include "search/cooling.h"
#include "search/time_windows/incumbent.h"
#include "search/time_windows/moves.h"

typedef struct annealer {
    tour tour;
    mover mover;
    penalty lateness; /* carried from one stretch to the next */
    record record;    /* of the present stretch */
} annealer;

/* `exact` judges tours by lateness, not time warp. False if memory ran out. */
bool annealer_init(annealer *annealer, const tsptw_model *model, const neighbours *near, bool exact,
                   run *run);

/* As tour_require_slack. */
void annealer_require_slack(annealer *annealer, double slack);

/* Anneals a random stretch, one with a late node if there is any, and leaves the tour at the
 * stretch's record. Returns whether that has bettered the run's best. */
bool anneal_stretch(annealer *annealer);

#endif
