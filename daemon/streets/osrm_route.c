#include "daemon/streets/osrm_route.h"

#include "api/support/fields.h"

/* A leg may turn back at a stop, as it may in a table. */
static text *query_of(street_path through) {
    buffer query = {0};
    osrm_put_points(&query, through.at, through.count);
    buffer_put(&query,
               "?overview=full&geometries=geojson&continue_straight=false&generate_hints=false");
    return buffer_finish(&query);
}

static bool read_point(const json_t *pair, point *point) {
    const json_t *lon = json_array_get(pair, 0);
    const json_t *lat = json_array_get(pair, 1);
    bool is_point = json_is_number(lon) && fabs(json_number_value(lon)) <= 180 &&
                    json_is_number(lat) && fabs(json_number_value(lat)) <= 90;
    if (is_point)
        *point = point_at(json_number_value(lon), json_number_value(lat));
    return is_point;
}

static bool read_line(const json_t *answer, arena *memory, street_path *line, wf_error *error) {
    const json_t *route = json_array_get(field(answer, "routes"), 0);
    const json_t *pairs = field(field(route, "geometry"), "coordinates");
    point *points = arena_array(memory, point, json_array_size(pairs));
    if (!points)
        return fail_memory(error);
    *line = (street_path){points, (int)json_array_size(pairs)};
    bool is_line = line->count > 0;
    for (int index = 0; is_line && index < line->count; index++)
        is_line = read_point(json_array_get(pairs, (size_t)index), &points[index]);
    return is_line ||
           fail(error, WF_UNAVAILABLE, "The OSRM routing service gave a route without its line.");
}

/* The first of the line's points, from one on, that is as near to a target as any. */
static int nearest_from(street_path line, int from, point target) {
    int nearest = from;
    double least = INFINITY;
    for (int index = from; index < line.count && least > 0; index++) {
        double apart = hypot(line.at[index].lon - target.lon, line.at[index].lat - target.lat);
        nearest = apart < least ? index : nearest;
        least = fmin(least, apart);
    }
    return nearest;
}

/* OSRM gives one line, which passes each waypoint. Its steps would tell the legs apart too, in an
 * answer of many times the size. */
static void cut_line(street_path line, const json_t *waypoints, street_path through,
                     street_path *legs) {
    for (int stop = 1, from = 0; stop < through.count; stop++) {
        point on_road = through.at[stop];
        read_point(field(json_array_get(waypoints, (size_t)stop), "location"), &on_road);
        int to = stop < through.count - 1 ? nearest_from(line, from, on_road) : line.count - 1;
        legs[stop - 1] = (street_path){line.at + from, to - from + 1};
        from = to;
    }
}

bool osrm_fetch_route(osrm_client *client, street_path through, arena *memory, street_path *legs,
                      wf_error *error) {
    text *query = query_of(through);
    if (!query)
        return fail_memory(error);
    json_t *answer = osrm_ask(client, "route", query->bytes, error);
    text_release(query);
    street_path line;
    bool has_line = answer && read_line(answer, memory, &line, error);
    if (has_line)
        cut_line(line, field(answer, "waypoints"), through, legs);
    json_decref(answer);
    return has_line;
}
