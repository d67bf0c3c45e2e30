/* The best tour of an annealing, which may be better than any tour that the annealing has met.
 *
 * Wherever two tours have served the same nodes and stand at the same one, either can go on as the
 * other does. So the record takes over each part in which a worse tour is better. */
#ifndef SEARCH_TIME_WINDOWS_INCUMBENT_H
#define SEARCH_TIME_WINDOWS_INCUMBENT_H

#include "search/time_windows/route.h"

typedef struct record {
    tour tour;
    figures figures;
    bool exact;     /* as in `weights` */
    bool has_risen; /* since the caller last cleared this */
} record;

/* Starts again from a whole tour. */
void record_set(record *record, const tour *tour, figures figures);

/* Takes a whole tour with these figures, if it is better. */
void record_note(record *record, const tour *tour, figures figures);

/* Takes the parts of a whole tour that are no worse: drifting along a plateau often leads off it.
 */
void record_splice(record *record, const tour *tour, run *run);

#endif
