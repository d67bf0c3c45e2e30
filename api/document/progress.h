/* The document's `progress`: how far the traveller has got. It changes a problem that its family
 * has read, so that only the rest is planned. */
#ifndef API_DOCUMENT_PROGRESS_H
#define API_DOCUMENT_PROGRESS_H

#include "api/document/instance.h"

/* `here` is a stop of the core's problem. The others are counted as the document lists them. */
typedef struct progress {
    int tour;           /* the first that is not over, or the number of tours */
    int here;           /* the further stop at which that tour now starts, or NO_STOP */
    int origin;         /* the stop that the traveller stands at, or NO_STOP */
    const bool *is_end; /* by stop of the core's problem */
    bool *is_behind;    /* by stop: visited, or where only the past started or ended */

    /* For a trip whose day has begun. */
    double elapsed; /* since it did; else 0 */
    int *trail;     /* the stops that were passed today, in order */
    int trail_count;
    wf_break *breaks; /* the problem's */
} progress;

/* Does nothing if the document has none. */
bool progress_read(instance *instance, wf_error *error);

/* The part that needs travel times. Call it once, when the problem has them. */
bool progress_settle(instance *instance, wf_error *error);

/* Whether a plan's entry is the start that some progress gave. */
bool progress_is_here(const instance *instance, const json_t *entry);

/* Turns a route's indices in the document into the problem's stops, with NO_STOP for what lies
 * behind. A first entry of NO_STOP is where the traveller stands. */
void progress_trim_route(const instance *instance, int tour, int *stops, int count);

#endif
