#include "api/exports/itinerary.h"

#include "api/document/breaks.h"
#include "api/document/stops.h"
#include "api/document/trip_calendar.h"
#include "api/solution/roles.h"
#include "api/solution/solution.h"
#include "api/support/fields.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/* If memory runs out, the arena remembers. */
static const char *joined(arena *memory, const char *first, const char *link, const char *last) {
    size_t bytes = strlen(first) + strlen(link) + strlen(last) + 1;
    char *title = arena_array(memory, char, bytes);
    if (title)
        snprintf(title, bytes, "%s%s%s", first, link, last);
    return title ? title : "";
}

static step *add_step(itinerary *itinerary, step added) {
    step *place = &itinerary->steps[itinerary->first_steps[added.route + 1]++];
    *place = added;
    return place;
}

/* A leg begins when the last thing at its stop is over. */
static double leaving_time(const wf_route *route, int at) {
    double left = route->visits[at].departure;
    for (int index = 0; index < route->break_count; index++)
        if (route->breaks[index].after == at && route->breaks[index].travelled == 0)
            left = fmax(left, route->breaks[index].end);
    return left;
}

static step *add_visit(itinerary *itinerary, int index, int at, leg leg) {
    static const step_kind kinds[] = {[ROLE_VISIT] = STEP_VISIT,
                                      [ROLE_START] = STEP_START,
                                      [ROLE_END] = STEP_END,
                                      [ROLE_CHOSEN_END] = STEP_END};
    const wf_route *route = &itinerary->solution->routes[index];
    const wf_visit *visit = &route->visits[at];
    role role = role_in_route(&itinerary->instance->problem, itinerary->solution, index, at);
    return add_step(itinerary, (step){.kind = kinds[role],
                                      .route = index,
                                      .stop = visit->stop,
                                      .title = stop_title(itinerary->instance, visit->stop),
                                      .arrival = visit->arrival,
                                      .start = visit->start,
                                      .end = visit->departure,
                                      .late = visit->late,
                                      .is_chosen = role == ROLE_CHOSEN_END,
                                      .from = at > 0 ? route->visits[at - 1].stop : -1,
                                      .left = at > 0 ? leaving_time(route, at - 1) : visit->arrival,
                                      .travel = route_travel_to(route, at),
                                      .leg = leg});
}

/* Those that follow the route's visit at a position, which `host` is the step of, if any. */
static void add_breaks(itinerary *itinerary, int index, int at, step *host) {
    const instance *instance = itinerary->instance;
    const wf_route *route = &itinerary->solution->routes[index];
    for (int taken = 0; taken < route->break_count; taken++) {
        const wf_pause *pause = &route->breaks[taken];
        if (pause->after != at)
            continue;
        const char *name = break_name(instance, pause->index);
        if (host && instance->problem.orienteering.breaks[pause->index].as_visit)
            host->title = joined(itinerary->memory, name, " at ", host->title);
        else
            add_step(itinerary, (step){.kind = STEP_BREAK,
                                       .route = index,
                                       .stop = host ? host->stop : -1,
                                       .title = name,
                                       .arrival = pause->start - pause->wait,
                                       .start = pause->start,
                                       .end = pause->end,
                                       .from = -1,
                                       .leg = {NAN},
                                       .travelled = pause->travelled});
    }
}

static void put_breaks_on_the_way(itinerary *itinerary, step *arrival) {
    for (step *pause = arrival - 1; pause->kind == STEP_BREAK && pause->travelled > 0; pause--) {
        pause->stop = -1;
        pause->interrupts = arrival;
        pause->title = joined(itinerary->memory, pause->title, " on the way to ", arrival->title);
    }
}

static void add_route(itinerary *itinerary, int index, const leg *legs) {
    const wf_route *route = &itinerary->solution->routes[index];
    itinerary->first_steps[index + 1] = itinerary->first_steps[index];
    add_breaks(itinerary, index, -1, NULL);
    for (int at = 0, number = 0; at < route->visit_count; at++) {
        step *visit = add_visit(itinerary, index, at,
                                legs ? legs[at] : leg_before(itinerary->instance, route, at));
        visit->number = visit->kind == STEP_VISIT ? ++number : 0;
        if (visit->travel > 0)
            put_breaks_on_the_way(itinerary, visit);
        add_breaks(itinerary, index, at, visit);
    }
}

bool itinerary_init(itinerary *itinerary, instance *instance, const wf_solution *solution,
                    leg *const *legs, wf_error *error) {
    arena *memory = &instance->draft.memory;
    int count = 0;
    for (int route = 0; route < solution->route_count; route++)
        count += solution->routes[route].visit_count + solution->routes[route].break_count;
    *itinerary = (struct itinerary){instance, solution, memory, arena_array(memory, step, count),
                                    arena_array(memory, int, solution->route_count + 1)};
    for (int route = 0; !memory->failed && route < solution->route_count; route++)
        add_route(itinerary, route, legs ? legs[route] : NULL);
    return !memory->failed || fail_memory(error);
}

double route_metres(const itinerary *itinerary, int route) {
    double metres = 0;
    for (const step *step = steps_of(itinerary, route); step < steps_of(itinerary, route + 1);
         step++)
        metres += step->from < 0 ? 0 : step->leg.metres;
    return metres;
}

const char *step_kind_name(step_kind kind) {
    static const char *const names[] = {
        [STEP_START] = "start", [STEP_VISIT] = "visit", [STEP_BREAK] = "break", [STEP_END] = "end"};
    return names[kind];
}

stamp route_title(const instance *instance, int route) {
    if (instance->trip)
        return trip_date(instance->trip, route);
    stamp title;
    snprintf(title.text, sizeof title.text, "Tour %d", route + 1);
    return title;
}

const char *itinerary_title(const itinerary *itinerary) {
    const char *name = string_in(itinerary->instance->draft.root, "name");
    return name && *name ? name : itinerary->instance->trip ? "Trip" : "Plan";
}

bool itinerary_has_places(const itinerary *itinerary, wf_error *error) {
    return itinerary->instance->has_places ||
           fail(error, WF_INVALID, "This format needs lat and lon on every stop.");
}

void put_xml(buffer *out, const char *string) {
    for (; *string; string++) {
        bool is_noncharacter =
            strncmp(string, "\xef\xbf\xbe", 3) == 0 || strncmp(string, "\xef\xbf\xbf", 3) == 0;
        if (is_noncharacter)
            string += 2;
        else if (strchr("<>&\"'\t\n\r", *string))
            buffer_printf(out, "&#%d;", *string);
        else if ((unsigned char)*string >= ' ')
            buffer_add(out, string, 1);
    }
}
