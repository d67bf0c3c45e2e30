/* Sentences about steps and routes, for the formats that people read. */
#ifndef API_EXPORTS_DESCRIPTIONS_H
#define API_EXPORTS_DESCRIPTIONS_H

#include "api/exports/itinerary.h"

typedef struct description {
    char text[240]; /* none of it is the user's; it may be empty */
} description;

/* Without a trip's date, or seconds. */
stamp short_time(const instance *instance, double time);

/* "Leave at 09:40: 12 min on foot, 950 m. Wait 8 min." */
description describe_step(const itinerary *itinerary, const step *step);

/* "35 min on foot, 2.6 km; 14 min by car, 7.1 km" */
description describe_travel(const itinerary *itinerary, int route);

#endif
