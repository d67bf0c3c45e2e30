/* A solution as a list of what happens, for the exports. */
#ifndef API_EXPORTS_ITINERARY_H
#define API_EXPORTS_ITINERARY_H

#include "api/document/instance.h"
#include "api/support/calendar.h"

typedef enum step_kind {
    STEP_START,
    STEP_VISIT,
    STEP_BREAK,
    STEP_END,
} step_kind;

typedef struct step {
    step_kind kind;
    int route;
    int number; /* of a visit in its route, from 1; else 0 */
    int stop;   /* of a break: where it is taken, or -1 on an open start */
    const char *title;
    double travel, arrival, start, end, late;
} step;

typedef struct itinerary {
    const instance *instance;
    const wf_solution *solution;
    step *steps; /* route by route */
    int step_count;
} itinerary;

/* It lives as long as the instance. */
bool itinerary_init(itinerary *itinerary, instance *instance, const wf_solution *solution,
                    wf_error *error);

const char *step_kind_name(step_kind kind);

/* A trip's date, or else "Tour 2". */
stamp route_title(const instance *instance, int route);

/* The document's name, or one for its family. */
const char *itinerary_title(const itinerary *itinerary);

/* In UTC if the trip has a time zone. */
double itinerary_moment(const itinerary *itinerary, double time);

bool itinerary_has_places(const itinerary *itinerary, wf_error *error);

/* Text for an XML element or attribute, without the characters that XML forbids. */
void put_xml(buffer *out, const char *string);

#endif
