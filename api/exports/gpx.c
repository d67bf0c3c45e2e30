/* GPX 1.1: a waypoint for each visit, a route for each tour, and a track too if that follows the
 * streets. Its times must be in UTC, so only a trip with a time zone has any. */
#include "api/exports/course.h"
#include "api/exports/descriptions.h"
#include "api/exports/exports.h"

#include <math.h>

static void put_element(buffer *out, const char *element, const char *content) {
    if (!*content)
        return;
    buffer_printf(out, "<%s>", element);
    put_xml(out, content);
    buffer_printf(out, "</%s>", element);
}

/* Leaves the tag open. */
static void begin_point(buffer *out, const char *element, position place) {
    buffer_printf(out, "<%s lat=\"%.7f\" lon=\"%.7f\"", element, place.y,
                  place.x < 180 ? place.x : -180);
}

/* A solution that was stored without distances keeps the file that it had, with no descriptions. */
static void put_step(buffer *out, const itinerary *itinerary, const char *element,
                     const step *step) {
    const instance *instance = itinerary->instance;
    position place;
    if (!step_position(itinerary, step, &place))
        return;
    begin_point(out, element, place);
    buffer_put(out, ">");
    if (instance->trip && instance->trip->time_zone)
        buffer_printf(out, "<time>%sZ</time>",
                      stamp_date_time(trip_utc(instance->trip, step->start)).text);
    put_element(out, "name", step->title);
    if (!isnan(step->leg.metres))
        put_element(out, "desc", describe_step(itinerary, step).text);
    buffer_printf(out, "</%s>\n", element);
}

static void put_route(buffer *out, const itinerary *itinerary, int route) {
    buffer_put(out, "<rte>");
    put_element(out, "name", route_title(itinerary->instance, route).text);
    if (!isnan(route_metres(itinerary, route)))
        put_element(out, "desc", describe_travel(itinerary, route).text);
    for (const step *step = steps_of(itinerary, route); step < steps_of(itinerary, route + 1);
         step++)
        if (step->kind != STEP_BREAK)
            put_step(out, itinerary, "rtept", step);
    buffer_put(out, "</rte>\n");
}

static void put_track(buffer *out, const itinerary *itinerary, int route) {
    const step *end = steps_of(itinerary, route + 1);
    bool follows_streets = false;
    for (const step *step = steps_of(itinerary, route); step < end; step++)
        follows_streets |= step->streets != NULL;
    if (!follows_streets)
        return;
    buffer_put(out, "<trk>");
    put_element(out, "name", route_title(itinerary->instance, route).text);
    buffer_put(out, "<trkseg>\n");
    int count = 0;
    for (const step *step = steps_of(itinerary, route); step < end; step++) {
        for (int index = count > 0; index < course_count(step); index++, count++) {
            begin_point(out, "trkpt", course_point(itinerary, step, index));
            buffer_put(out, "/>\n");
        }
    }
    buffer_put(out, "</trkseg></trk>\n");
}

static bool write_gpx(const itinerary *itinerary, buffer *out, wf_error *error) {
    if (!itinerary_has_places(itinerary, error))
        return false;
    buffer_put(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                    "<gpx version=\"1.1\" creator=\"Wayfare\" "
                    "xmlns=\"http://www.topografix.com/GPX/1/1\">\n<metadata>");
    put_element(out, "name", itinerary_title(itinerary));
    put_element(out, "desc", itinerary->note);
    buffer_put(out, "</metadata>\n");
    for (const step *step = itinerary->steps; step < steps_end(itinerary); step++)
        if (step->kind == STEP_VISIT || step->is_chosen || step->interrupts)
            put_step(out, itinerary, "wpt", step);
    for (int route = 0; route < itinerary->solution->route_count; route++)
        put_route(out, itinerary, route);
    for (int route = 0; route < itinerary->solution->route_count; route++)
        put_track(out, itinerary, route);
    buffer_put(out, "</gpx>\n");
    return true;
}

const export_format gpx_export = {"gpx", "application/gpx+xml", "gpx", write_gpx, true};
