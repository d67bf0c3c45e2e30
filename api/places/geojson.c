/* Places in GeoJSON. Each feature becomes a row, with its properties as the columns. */
#include "api/places/places.h"
#include "api/support/fields.h"
#include "api/support/json_out.h"
#include "common/numbers.h"

#include <math.h>

#include <string.h>

typedef struct box {
    double low[2], high[2];
    bool is_spoilt; /* by something that is not a position */
} box;

static bool has_type(const json_t *object, const char *type) {
    const char *given = string_in(object, "type");
    return given && strcmp(given, type) == 0;
}

/* The JSON's depth is limited, and so is this recursion. NOLINTNEXTLINE(misc-no-recursion) */
static void enclose(const json_t *coordinates, box *box) {
    bool is_position = json_is_number(json_array_get(coordinates, 0)) &&
                       json_is_number(json_array_get(coordinates, 1));
    box->is_spoilt |= !json_is_array(coordinates);
    for (size_t axis = 0; is_position && axis < 2; axis++) {
        box->low[axis] =
            lesser(box->low[axis], json_number_value(json_array_get(coordinates, axis)));
        box->high[axis] =
            greater(box->high[axis], json_number_value(json_array_get(coordinates, axis)));
    }
    for (size_t index = 0; !is_position && index < json_array_size(coordinates); index++)
        enclose(json_array_get(coordinates, index), box);
}

static void put_value(table *table, const char *name, const json_t *value) {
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
    text_release(out.text);
}

/* An area stands at the middle of its bounding box. */
static void put_feature(table *table, const json_t *given, int number) {
    const json_t *geometry = field(given, "geometry");
    box box = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
    enclose(field(geometry, "coordinates"), &box);
    table_add_row(table, number);
    table_put_position(table, box.is_spoilt ? NAN : (box.low[1] + box.high[1]) / 2,
                       (box.low[0] + box.high[0]) / 2);
    if (has_type(geometry, "LineString") || has_type(geometry, "MultiLineString"))
        table_leave_out(table, "A line is not a place.");
    json_t *properties = field(given, "properties");
    if (field(given, "id"))
        put_value(table, "id", field(given, "id"));
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach (properties, key, value) {
        put_value(table, field(given, "id") && strcmp(key, "id") == 0 ? "properties.id" : key,
                  value);
    }
}

bool places_from_geojson(draft *draft, wf_error *error) {
    const json_t *given = draft->root;
    bool is_single = has_type(given, "Feature");
    if (!is_single && !has_type(given, "FeatureCollection"))
        return true;
    table table;
    table_init(&table, draft, "Feature");
    const json_t *features = field(given, "features");
    for (size_t index = 0; index < (is_single ? 1 : json_array_size(features)); index++)
        put_feature(&table, is_single ? given : json_array_get(features, index), (int)index + 1);
    return places_read(&table, error);
}
