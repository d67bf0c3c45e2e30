/* RFC 7946: a point for each visit, and a line for each route. */
#include "api/document/geo.h"
#include "api/document/stops.h"
#include "api/document/windows.h"
#include "api/exports/course.h"
#include "api/exports/exports.h"
#include "api/support/json_out.h"

static void out_position(buffer *out, const char *key, position place) {
    out_array(out, key);
    out_number(out, NULL, place.x);
    out_number(out, NULL, place.y);
    out_array_end(out);
}

/* Leaves the geometry open. */
static void begin_feature(buffer *out, const char *type) {
    out_object(out, NULL);
    out_string(out, "type", "Feature");
    out_object(out, "geometry");
    out_string(out, "type", type);
}

/* Ends the geometry, and leaves the properties open. */
static void begin_properties(buffer *out, const char *name, int route) {
    out_object_end(out);
    out_object(out, "properties");
    out_string(out, "name", name);
    out_number(out, "tour", route + 1);
}

static void out_time(buffer *out, const instance *instance, const char *key, double time) {
    if (instance->uses_clock)
        out_string(out, key, time_shown(instance, time).text);
    else
        out_number(out, key, time);
}

static void write_point(buffer *out, const itinerary *itinerary, const step *step) {
    const instance *instance = itinerary->instance;
    position place;
    if (!step_position(itinerary, step, &place))
        return;
    begin_feature(out, "Point");
    out_position(out, "coordinates", place);
    begin_properties(out, step->title, step->route);
    out_string(out, "id", step->stop >= 0 ? stop_id(instance, step->stop) : NULL);
    out_string(out, "step", step_kind_name(step->kind));
    out_number(out, "number", step->number);
    out_time(out, instance, "starts_at", step->start);
    out_time(out, instance, "ends_at", step->end);
    out_number(out, "travel", step->travel);
    out_number(out, "wait", step->start - step->arrival);
    out_number(out, "distance", step->leg.metres);
    out_string(out, "mode", geo_mode_name(step->leg.mode));
    if (step->is_chosen)
        out_bool(out, "chosen", true);
    out_object_end(out);
    out_object_end(out);
}

static void write_line(buffer *out, const itinerary *itinerary, int route) {
    begin_feature(out, "LineString");
    out_array(out, "coordinates");
    int count = 0;
    for (const step *step = steps_of(itinerary, route); step < steps_of(itinerary, route + 1);
         step++)
        for (int index = count > 0; index < course_count(step); index++, count++)
            out_position(out, NULL, course_point(itinerary, step, index));
    out_array_end(out);
    begin_properties(out, route_title(itinerary->instance, route).text, route);
    out_number(out, "distance", route_metres(itinerary, route));
    out_object_end(out);
    out_object_end(out);
}

static bool write_features(const itinerary *itinerary, buffer *out, wf_error *error) {
    if (!itinerary_has_places(itinerary, error))
        return false;
    out_object(out, NULL);
    out_string(out, "type", "FeatureCollection");
    if (*itinerary->note)
        out_string(out, "note", itinerary->note);
    out_array(out, "features");
    for (const step *step = itinerary->steps; step < steps_end(itinerary); step++)
        write_point(out, itinerary, step);
    for (int index = 0; index < itinerary->solution->route_count; index++)
        if (itinerary->solution->routes[index].visit_count > 1)
            write_line(out, itinerary, index);
    out_array_end(out);
    out_object_end(out);
    buffer_put(out, "\n");
    return true;
}

const export_format geojson_export = {"geojson", "application/geo+json", "geojson", write_features,
                                      true};
