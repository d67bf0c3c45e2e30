/* A solution as a list of what happens, for the exports. */
#ifndef API_EXPORTS_ITINERARY_H
#define API_EXPORTS_ITINERARY_H

#include "api/document/legs.h"
#include "api/support/calendar.h"

typedef enum step_kind {
    STEP_START,
    STEP_VISIT,
    STEP_BREAK,
    STEP_END,
} step_kind;

typedef struct position {
    double x, y;
} position;

/* A visit that is a break too is one step. */
typedef struct step {
    step_kind kind;
    int route;
    int number; /* of a visit in its route, from 1; else 0 */
    int stop;   /* of a break: where it is taken, or -1 on the way or on an open start */
    const char *title;
    double arrival, start, end, late;
    bool is_chosen; /* an end, from its tour's list */

    /* The whole leg that leads here. A break has none, and nor has a route's first step. */
    int from; /* the stop, or -1 */
    double left, travel;
    leg leg;
    const position *streets; /* between the two stops; NULL for a straight line */
    int street_count;

    /* Of a break on the way: the step that its leg leads to, and how much of that lies behind. */
    const struct step *interrupts;
    double travelled;
} step;

typedef struct itinerary {
    const instance *instance;
    const wf_solution *solution;
    arena *memory;
    step *steps;      /* route by route */
    int *first_steps; /* by route, and then the count of all */
    char note[160];   /* why legs are straight that should follow the streets; else empty */
} itinerary;

/* It lives as long as the instance. `legs` are a stored solution's, or NULL for the instance's. */
bool itinerary_init(itinerary *itinerary, instance *instance, const wf_solution *solution,
                    leg *const *legs, wf_error *error);

/* A route's steps end where those of the next begin. */
static inline const step *steps_of(const itinerary *itinerary, int route) {
    return itinerary->steps + itinerary->first_steps[route];
}

static inline const step *steps_end(const itinerary *itinerary) {
    return steps_of(itinerary, itinerary->solution->route_count);
}

static inline position stop_position(const instance *instance, int stop) {
    return (position){instance->stops[stop].x, instance->stops[stop].y};
}

/* As against a start or an end that the document gave. */
static inline bool step_is_planned(const step *step) {
    return step->kind == STEP_VISIT || step->kind == STEP_BREAK || step->is_chosen;
}

/* NAN if they are not known. */
double route_metres(const itinerary *itinerary, int route);

const char *step_kind_name(step_kind kind);

/* A trip's date, or else "Tour 2". */
stamp route_title(const instance *instance, int route);

/* The document's name, or one for its family. */
const char *itinerary_title(const itinerary *itinerary);

bool itinerary_has_places(const itinerary *itinerary, wf_error *error);

/* Text for an XML element or attribute, without the characters that XML forbids. */
void put_xml(buffer *out, const char *string);

#endif
