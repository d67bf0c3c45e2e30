/* Places in GeoJSON. Each feature becomes a row, with its properties as the columns. */
#include "api/places/geojson.h"

#include "api/places/box.h"
#include "api/places/places.h"
#include "api/support/fields.h"
#include "api/support/json_out.h"

#include <string.h>

static bool has_type(const json_t *object, const char *type) {
    const char *given = string_in(object, "type");
    return given && strcmp(given, type) == 0;
}

bool geojson_is_feature(const json_t *value) {
    return has_type(value, "Feature");
}

bool geojson_is_geometry(const json_t *value) {
    return string_in(value, "type") && json_is_array(field(value, "coordinates"));
}

/* The JSON's depth is limited, and so is this recursion. NOLINTNEXTLINE(misc-no-recursion) */
static void enclose(const json_t *coordinates, box *box) {
    const json_t *lon = json_array_get(coordinates, 0);
    const json_t *lat = json_array_get(coordinates, 1);
    box->is_spoilt |= !json_is_array(coordinates);
    if (json_is_number(lon) && json_is_number(lat))
        box_add(box, (position){json_number_value(lat), json_number_value(lon)});
    else
        for (size_t index = 0; index < json_array_size(coordinates); index++)
            enclose(json_array_get(coordinates, index), box);
}

void geojson_put_property(table *table, const char *name, const json_t *value) {
    buffer out = {0};
    if (strcmp(name, "minutes") == 0 && json_array_size(value) == 2)
        buffer_printf(&out, "%.15g-%.15g", json_number_value(json_array_get(value, 0)),
                      json_number_value(json_array_get(value, 1)));
    else if (!json_is_null(value) && !json_is_string(value))
        out_value(&out, NULL, value);
    if (out.failed)
        (void)fail_memory(&table->error);
    table_put(table, name,
              json_is_string(value) ? json_string_value(value)
              : out.text            ? out.text->bytes
                                    : "");
    text_release(buffer_finish(&out));
}

void geojson_put_geometry(table *table, const json_t *geometry) {
    box box = {0};
    enclose(field(geometry, "coordinates"), &box);
    table_put_middle(table, &box);
    if (has_type(geometry, "LineString") || has_type(geometry, "MultiLineString"))
        table_leave_out(table, "A line is not a place.");
}

/* Google Takeout keeps a saved place's name and address, and once kept its position, in an object.
 * As above, the depth is limited. NOLINTNEXTLINE(misc-no-recursion) */
static void put_location(table *table, const json_t *properties, json_t *location) {
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach (location, key, value) {
        buffer name = {0};
        buffer_printf(&name, "%s%s", field(properties, key) ? "location." : "", key);
        if (name.failed)
            (void)fail_memory(&table->error);
        else if (json_is_object(value))
            put_location(table, properties, value);
        else
            geojson_put_property(table, name.text->bytes, value);
        text_release(buffer_finish(&name));
    }
}

void geojson_put_feature(table *table, const json_t *feature) {
    json_t *properties = field(feature, "properties");
    const json_t *id = field(feature, "id");
    geojson_put_geometry(table, field(feature, "geometry"));
    if (id)
        geojson_put_property(table, "id", id);
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach (properties, key, value) {
        if (strcasecmp(key, "location") == 0 && json_is_object(value))
            put_location(table, properties, value);
        else
            geojson_put_property(table, id && strcmp(key, "id") == 0 ? "properties.id" : key,
                                 value);
    }
}

bool places_from_geojson(draft *draft, wf_error *error) {
    const json_t *given = draft->root;
    bool is_single = geojson_is_feature(given);
    if (!is_single && !has_type(given, "FeatureCollection"))
        return true;
    table table;
    table_init(&table, draft, "Feature");
    const json_t *features = field(given, "features");
    for (size_t index = 0; index < (is_single ? 1 : json_array_size(features)); index++) {
        table_add_row(&table, (int)index + 1);
        geojson_put_feature(&table, is_single ? given : json_array_get(features, index));
    }
    return places_read(&table, error);
}
