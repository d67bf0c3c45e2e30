/* Only trips have opening hours. In other problems, they become the windows of one day. */
#ifndef API_PLACES_HOURS_AS_WINDOWS_H
#define API_PLACES_HOURS_AS_WINDOWS_H

#include "api/places/row.h"

/* Replaces the stops' hours. The day is the parameter `date`, which is needed only if hours
 * differ by day. */
bool hours_become_windows(const row_reader *reader, json_t *stops, wf_error *error);

#endif
