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

typedef struct feature {
    place_columns columns;
    place_row row;
    text *texts[CSV_MOST_COLUMNS]; /* of the values that are not strings */
} feature;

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

static void add_text(feature *feature, const char *name, text *value) {
    int column = feature->columns.count++;
    feature->columns.names[column] = name;
    feature->texts[column] = value;
    feature->row.cells[column] = value ? value->bytes : "";
}

static void add_number(feature *feature, const char *name, double number) {
    buffer out = {0};
    if (isfinite(number))
        buffer_number(&out, number);
    add_text(feature, name, buffer_finish(&out));
}

static void add_value(feature *feature, const char *name, const json_t *value) {
    buffer out = {0};
    if (json_is_string(value))
        buffer_put(&out, json_string_value(value));
    else if (strcmp(name, "minutes") == 0 && json_array_size(value) == 2)
        buffer_printf(&out, "%.15g-%.15g", json_number_value(json_array_get(value, 0)),
                      json_number_value(json_array_get(value, 1)));
    else if (!json_is_null(value))
        out_value(&out, NULL, value);
    add_text(feature, name, buffer_finish(&out));
}

/* An area stands at the middle of its bounding box. */
static void list_cells(feature *feature, const json_t *given) {
    box box = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
    enclose(field(field(given, "geometry"), "coordinates"), &box);
    add_number(feature, "lon", (box.low[0] + box.high[0]) / 2);
    add_number(feature, "lat", box.is_spoilt ? NAN : (box.low[1] + box.high[1]) / 2);
    if (field(given, "id"))
        add_value(feature, "id", field(given, "id"));
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach (field(given, "properties"), key, value) {
        if (feature->columns.count < CSV_MOST_COLUMNS)
            add_value(feature, key, value);
    }
    place_columns_match(&feature->columns);
}

static bool read_feature(places *places, const json_t *given, int number, wf_error *error) {
    feature feature = {.row = {&feature.columns, .number = number}};
    list_cells(&feature, given);
    bool read = true;
    for (int column = 0; column < feature.columns.count; column++)
        read = read && (feature.texts[column] || fail_memory(error));
    const json_t *geometry = field(given, "geometry");
    if (read && (has_type(geometry, "LineString") || has_type(geometry, "MultiLineString")))
        read = places_leave_out(places, &feature.row, "It is a line, not a place.", error);
    else if (read && feature.columns.count == CSV_MOST_COLUMNS)
        read = places_leave_out(places, &feature.row, "It has too many properties.", error);
    else if (read)
        read = places_add(places, &feature.row, error);
    for (int column = 0; column < feature.columns.count; column++)
        text_release(feature.texts[column]);
    return read;
}

bool places_from_geojson(draft *draft, wf_error *error) {
    json_t *given = draft->root;
    bool is_single = has_type(given, "Feature");
    if (!is_single && !has_type(given, "FeatureCollection"))
        return true;
    draft->root = json_object();
    memset(draft->matrices, 0, sizeof draft->matrices);
    places places;
    bool read = places_begin(&places, draft, "Feature", error);
    const json_t *features = field(given, "features");
    for (size_t index = 0; read && index < (is_single ? 1 : json_array_size(features)); index++)
        read = read_feature(&places, is_single ? given : json_array_get(features, index),
                            (int)index + 1, error);
    json_decref(given);
    draft->stop_lines = NULL;
    return places_end(&places, read, error);
}
