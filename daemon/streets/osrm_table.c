#include "daemon/streets/osrm_table.h"

#include "api/support/fields.h"
#include "common/numbers.h"

#include <math.h>
#include <string.h>
#include <wayfare/limits.h>

static void put_indices(buffer *query, const char *name, int first, int count) {
    buffer_printf(query, "&%s=", name);
    for (int index = 0; index < count; index++)
        buffer_printf(query, "%s%d", index > 0 ? ";" : "", first + index);
}

static text *query_of(const osrm_table *table) {
    point_set from = table->from;
    point_set to = table->to;
    bool is_square =
        from.count == to.count && memcmp(from.at, to.at, (size_t)to.count * sizeof(point)) == 0;
    buffer query = {0};
    osrm_put_points(&query, from.at, from.count);
    if (!is_square)
        osrm_put_points(&query, to.at, to.count);
    buffer_put(&query, "?annotations=duration,distance&generate_hints=false");
    if (!is_square) {
        put_indices(&query, "sources", 0, from.count);
        put_indices(&query, "destinations", from.count, to.count);
    }
    return buffer_finish(&query);
}

/* A null says that there is no route. Between points on one segment, OSRM may go below 0. */
static float entry_at(const json_t *rows, size_t row, size_t column) {
    const json_t *entry = json_array_get(json_array_get(rows, row), column);
    if (json_is_number(entry))
        return (float)lesser(greater(0, json_number_value(entry)), WF_MAX_MAGNITUDE);
    return json_is_null(entry) ? INFINITY : NAN;
}

static bool read_ways(const json_t *answer, const osrm_table *table) {
    const json_t *durations = field(answer, "durations");
    const json_t *distances = field(answer, "distances");
    way *next = table->ways;
    for (size_t row = 0; row < (size_t)table->from.count; row++) {
        for (size_t column = 0; column < (size_t)table->to.count; column++, next++) {
            *next = (way){entry_at(durations, row, column), entry_at(distances, row, column)};
            if (isnan(table->is_for_metres ? next->metres : next->seconds))
                return false;
        }
    }
    return true;
}

/* Some servers that speak OSRM's protocol give no waypoints, which reads as 0. */
static void read_off_road(const json_t *waypoints, int count, double *metres) {
    for (int index = 0; index < count; index++)
        metres[index] = greater(0, number_in(json_array_get(waypoints, (size_t)index), "distance"));
}

bool osrm_fetch_table(osrm_client *client, const osrm_table *table, wf_error *error) {
    text *query = query_of(table);
    if (!query)
        return fail_memory(error);
    json_t *answer = osrm_ask(client, "table", query->bytes, error);
    text_release(query);
    if (!answer)
        return false;
    bool is_whole = read_ways(answer, table);
    read_off_road(field(answer, "sources"), table->from.count, table->from_off_road);
    read_off_road(field(answer, "destinations"), table->to.count, table->to_off_road);
    json_decref(answer);
    return is_whole ||
           fail(error, WF_UNAVAILABLE, "The OSRM routing service gave a table that lacks a %s.",
                table->is_for_metres ? "distance" : "duration");
}
