#include "api/exports/itinerary.h"

#include "api/document/breaks.h"
#include "api/document/stops.h"
#include "api/document/trip_calendar.h"
#include "api/solution/solution.h"
#include "api/support/fields.h"
#include "api/trips/time_zone.h"

#include <stdio.h>
#include <string.h>

static wf_tour ends_of(const wf_problem *problem, int route) {
    if (problem->family == WF_TSPTW)
        return (wf_tour){problem->tsptw.start, problem->tsptw.end};
    return problem->orienteering.tours ? problem->orienteering.tours[route] : (wf_tour){0};
}

static void add_route(itinerary *itinerary, int index) {
    const instance *instance = itinerary->instance;
    const wf_route *route = &itinerary->solution->routes[index];
    wf_tour ends = ends_of(&instance->problem, index);
    for (int at = -1, number = 0; at < route->visit_count; at++) {
        if (at >= 0) {
            const wf_visit *visit = &route->visits[at];
            step_kind kind = at == 0 && ends.start != WF_OPEN_END                      ? STEP_START
                             : at == route->visit_count - 1 && ends.end != WF_OPEN_END ? STEP_END
                                                                                       : STEP_VISIT;
            itinerary->steps[itinerary->step_count++] = (step){kind,
                                                               index,
                                                               kind == STEP_VISIT ? ++number : 0,
                                                               visit->stop,
                                                               stop_title(instance, visit->stop),
                                                               route_travel_to(route, at),
                                                               visit->arrival,
                                                               visit->start,
                                                               visit->departure,
                                                               visit->late};
        }
        for (const wf_pause *pause = route->breaks;
             pause && pause < route->breaks + route->break_count; pause++)
            if (pause->after == at)
                itinerary->steps[itinerary->step_count++] =
                    (step){STEP_BREAK,
                           index,
                           0,
                           at < 0 ? -1 : route->visits[at].stop,
                           break_name(instance, pause->index),
                           0,
                           pause->start,
                           pause->start,
                           pause->end};
    }
}

bool itinerary_init(itinerary *itinerary, instance *instance, const wf_solution *solution,
                    wf_error *error) {
    int count = 0;
    for (int route = 0; route < solution->route_count; route++)
        count += solution->routes[route].visit_count + solution->routes[route].break_count;
    *itinerary =
        (struct itinerary){instance, solution, arena_array(&instance->draft.memory, step, count)};
    for (int route = 0; itinerary->steps && route < solution->route_count; route++)
        add_route(itinerary, route);
    return itinerary->steps || fail_memory(error);
}

const char *step_kind_name(step_kind kind) {
    static const char *const names[] = {
        [STEP_START] = "start", [STEP_VISIT] = "visit", [STEP_BREAK] = "break", [STEP_END] = "end"};
    return names[kind];
}

stamp route_title(const instance *instance, int route) {
    if (instance->trip)
        return stamp_date((double)instance->trip->days[route] * DAY_SECONDS);
    stamp title;
    snprintf(title.text, sizeof title.text, "Tour %d", route + 1);
    return title;
}

const char *itinerary_title(const itinerary *itinerary) {
    const char *name = string_in(itinerary->instance->draft.root, "name");
    return name && *name ? name : itinerary->instance->trip ? "Trip" : "Plan";
}

double itinerary_moment(const itinerary *itinerary, double time) {
    const trip *trip = itinerary->instance->trip;
    return trip->time_zone ? time_zone_to_utc(trip->time_zone, trip_moment(trip, time))
                           : trip_moment(trip, time);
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
