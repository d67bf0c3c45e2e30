/* Places in GPX: its waypoints, or if it has none, the points of its routes. */
#include "api/formats/formats.h"
#include "api/formats/xml.h"
#include "api/places/places.h"
#include "common/numbers.h"

#include <string.h>

typedef struct gpx {
    table table;
    const char *wanted; /* the element that is a place */
    bool is_in_place;
    int route_points, tracks;
} gpx;

/* A point's `time` is when it was recorded, and must not be taken for when to visit it. */
static const char *column_for(const xml_element *element) {
    static const char *const names[][2] = {{"desc", "description"}, {"cmt", "comment"},
                                           {"ele", "elevation"},    {"sym", "symbol"},
                                           {"time", "timestamp"},   {"src", "source"}};
    if (xml_is_in(element, "link"))
        return xml_is(element, "text") ? "link text" : "link media";
    for (int at = 0; at < COUNT_OF(names); at++)
        if (xml_is(element, names[at][0]))
            return names[at][1];
    return element->name;
}

static void on_open(void *state, xml_element *element) {
    gpx *gpx = state;
    gpx->route_points += xml_is(element, "rtept");
    gpx->tracks += xml_is(element, "trk");
    if (xml_is(element, gpx->wanted)) {
        gpx->is_in_place = true;
        table_add_row(&gpx->table, gpx->table.row_count + 1);
        table_put_position(&gpx->table, xml_number(element, "lat"), xml_number(element, "lon"));
    } else if (gpx->is_in_place && xml_is(element, "link")) {
        table_put(&gpx->table, "link", xml_attribute(element, "href"));
    }
    element->is_flat = xml_is(element, "desc") || xml_is(element, "cmt");
}

static void on_close(void *state, const xml_element *element) {
    gpx *gpx = state;
    if (xml_is(element, gpx->wanted))
        gpx->is_in_place = false;
    else if (gpx->is_in_place && element->text[strspn(element->text, " \t\n")])
        table_put(&gpx->table, column_for(element), element->text);
}

static void warn_of_rest(gpx *gpx, bool has_waypoints) {
    table *table = &gpx->table;
    if (table->row_count == 0 && gpx->tracks > 0) {
        error_set(&table->error, WF_UNREADABLE,
                  "This GPX file has only tracks, which are lines and not places. Add waypoints "
                  "for the places to visit.");
        return;
    }
    if (gpx->route_points > 0 && has_waypoints)
        draft_warn(table->draft, &table->error,
                   "The waypoints are the places, so route points are left out. The file has %d.",
                   gpx->route_points);
    else if (gpx->route_points > 0)
        draft_warn(table->draft, &table->error,
                   "The file has no waypoints, so its route points are the places, in any order.");
    if (gpx->tracks > 0)
        draft_warn(table->draft, &table->error,
                   "Tracks are lines and not places, so they are left out. The file has %d.",
                   gpx->tracks);
}

static bool read_file(text *content, draft *draft, wf_error *error) {
    xml_handlers handlers = {on_open, on_close};
    gpx gpx = {.wanted = "wpt"};
    table_init(&gpx.table, draft, "Waypoint");
    xml_read(content, handlers, &gpx, &gpx.table.error);
    bool has_waypoints = gpx.table.row_count > 0;
    if (!has_waypoints && gpx.route_points > 0) {
        gpx = (struct gpx){gpx.table, "rtept"};
        gpx.table.row_noun = "Route point";
        xml_read(content, handlers, &gpx, &gpx.table.error);
    }
    if (!table_has_failed(&gpx.table))
        warn_of_rest(&gpx, has_waypoints);
    return places_read(&gpx.table, error);
}

static bool recognises(const char *content) {
    return xml_has_root(content, "gpx");
}

const format gpx_format = {recognises, read_file};
