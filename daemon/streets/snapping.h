/* OSRM moves each point to its nearest road, however far away that is. These tell the user.
 * `off_road` gives the metres for each stop, and NAN where they are not known. */
#ifndef DAEMON_STREETS_SNAPPING_H
#define DAEMON_STREETS_SNAPPING_H

#include "api/document/instance.h"

/* Fails if any stop is further from a road than `most_metres`, and names the first. */
bool snapping_check(const instance *instance, const double *off_road, int most_metres,
                    wf_error *error);

/* Adds warnings to the instance about the stops that are a good way from one. */
bool snapping_warn(instance *instance, const double *off_road, wf_error *error);

/* Adds one about those that are further than `most_metres` from a road of the far mode. */
bool snapping_warn_far(instance *instance, const double *off_road, int most_metres,
                       wf_error *error);

#endif
