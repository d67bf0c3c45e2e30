/* RFC 7946: a point for each visit, and a line for each route. */
#include "api/document/stops.h"
#include "api/document/windows.h"
#include "api/exports/exports.h"
#include "api/support/json_out.h"

static void out_position(buffer *out, const char *key, const wf_stop *stop) {
    out_array(out, key);
    out_number(out, NULL, stop->x);
    out_number(out, NULL, stop->y);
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

static void write_point(buffer *out, const instance *instance, const step *step) {
    begin_feature(out, "Point");
    out_position(out, "coordinates", &instance->stops[step->stop]);
    begin_properties(out, step->title, step->route);
    out_string(out, "id", stop_id(instance, step->stop));
    out_string(out, "step", step_kind_name(step->kind));
    out_number(out, "number", step->number);
    out_time(out, instance, "starts_at", step->start);
    out_time(out, instance, "ends_at", step->end);
    out_object_end(out);
    out_object_end(out);
}

static void write_line(buffer *out, const instance *instance, const wf_route *route, int index) {
    begin_feature(out, "LineString");
    out_array(out, "coordinates");
    for (int at = 0; at < route->visit_count; at++)
        out_position(out, NULL, &instance->stops[route->visits[at].stop]);
    out_array_end(out);
    begin_properties(out, route_title(instance, index).text, index);
    out_object_end(out);
    out_object_end(out);
}

static bool write_features(const itinerary *itinerary, buffer *out, wf_error *error) {
    if (!itinerary_has_places(itinerary, error))
        return false;
    out_object(out, NULL);
    out_string(out, "type", "FeatureCollection");
    out_array(out, "features");
    for (const step *step = itinerary->steps; step < itinerary->steps + itinerary->step_count;
         step++)
        if (step->stop >= 0)
            write_point(out, itinerary->instance, step);
    for (int index = 0; index < itinerary->solution->route_count; index++)
        if (itinerary->solution->routes[index].visit_count > 1)
            write_line(out, itinerary->instance, &itinerary->solution->routes[index], index);
    out_array_end(out);
    out_object_end(out);
    buffer_put(out, "\n");
    return true;
}

const export_format geojson_export = {"geojson", "application/geo+json", "geojson", write_features};
