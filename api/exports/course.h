/* The lines that the maps draw. */
#ifndef API_EXPORTS_COURSE_H
#define API_EXPORTS_COURSE_H

#include "api/exports/itinerary.h"

/* A step's line runs from the stop before it, along any streets, to its own. Only a step that has
 * a leg has one. */
int course_count(const step *step);
position course_point(const itinerary *itinerary, const step *step, int index);

/* Where a step takes place. A break on the way lies as far along its leg's line as it does in that
 * leg's time. False if it has no place. */
bool step_position(const itinerary *itinerary, const step *step, position *place);

#endif
