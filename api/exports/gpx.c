/* GPX 1.1: a waypoint for each visit, and a route for each tour. Its times must be in UTC, so only
 * a trip with a time zone has any. */
#include "api/document/trip_calendar.h"
#include "api/exports/exports.h"

static void put_name(buffer *out, const char *name) {
    buffer_put(out, "<name>");
    put_xml(out, name);
    buffer_put(out, "</name>");
}

static void put_point(buffer *out, const itinerary *itinerary, const char *element,
                      const step *step) {
    const instance *instance = itinerary->instance;
    const wf_stop *stop = &instance->stops[step->stop];
    buffer_printf(out, "<%s lat=\"%.7f\" lon=\"%.7f\">", element, stop->y,
                  stop->x < 180 ? stop->x : -180);
    if (instance->trip && instance->trip->time_zone)
        buffer_printf(out, "<time>%sZ</time>",
                      stamp_date_time(itinerary_moment(itinerary, step->start)).text);
    put_name(out, step->title);
    buffer_printf(out, "</%s>\n", element);
}

static bool write_gpx(const itinerary *itinerary, buffer *out, wf_error *error) {
    const step *end = itinerary->steps + itinerary->step_count;
    if (!itinerary_has_places(itinerary, error))
        return false;
    buffer_put(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                    "<gpx version=\"1.1\" creator=\"Wayfare\" "
                    "xmlns=\"http://www.topografix.com/GPX/1/1\">\n<metadata>");
    put_name(out, itinerary_title(itinerary));
    buffer_put(out, "</metadata>\n");
    for (const step *step = itinerary->steps; step < end; step++)
        if (step->kind == STEP_VISIT)
            put_point(out, itinerary, "wpt", step);
    const step *step = itinerary->steps;
    for (int route = 0; route < itinerary->solution->route_count; route++) {
        buffer_put(out, "<rte>");
        put_name(out, route_title(itinerary->instance, route).text);
        for (; step < end && step->route == route; step++)
            if (step->kind != STEP_BREAK)
                put_point(out, itinerary, "rtept", step);
        buffer_put(out, "</rte>\n");
    }
    buffer_put(out, "</gpx>\n");
    return true;
}

const export_format gpx_export = {"gpx", "application/gpx+xml", "gpx", write_gpx};
