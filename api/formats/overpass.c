/* OpenStreetMap's elements as JSON, as Overpass writes them. */
#include "api/formats/osm.h"
#include "api/support/fields.h"
#include "api/support/json_out.h"
#include "api/support/names.h"

static const char *type_of(const json_t *element) {
    return string_in(element, "type") ? string_in(element, "type") : "";
}

bool is_overpass(const json_t *root) {
    const json_t *elements = field(root, "elements");
    return json_is_array(elements) &&
           (field(root, "osm3s") ||
            names_find("node way relation", type_of(json_array_get(elements, 0))) >= 0);
}

static position point_in(const json_t *object, const char *lat, const char *lon) {
    return json_is_number(field(object, lat)) && json_is_number(field(object, lon))
               ? (position){number_in(object, lat), number_in(object, lon)}
               : (position){NAN, NAN};
}

static void add_points(osm *osm, const json_t *object) {
    const json_t *geometry = field(object, "geometry");
    osm_add_point(osm, point_in(object, "lat", "lon"), false);
    for (size_t index = 0; index < json_array_size(geometry); index++)
        osm_add_point(osm, point_in(json_array_get(geometry, index), "lat", "lon"), false);
}

static void add_element(osm *osm, const json_t *element) {
    if (!osm_add_element(osm, type_of(element), json_integer_value(field(element, "id"))))
        return;
    add_points(osm, element);
    osm_add_point(osm, point_in(field(element, "bounds"), "minlat", "minlon"), false);
    osm_add_point(osm, point_in(field(element, "bounds"), "maxlat", "maxlon"), false);
    osm_add_point(osm, point_in(field(element, "center"), "lat", "lon"), true);
    const json_t *nodes = field(element, "nodes");
    for (size_t index = 0; index < json_array_size(nodes); index++)
        osm_add_member(osm, "node", json_integer_value(json_array_get(nodes, index)));
    const json_t *members = field(element, "members");
    for (size_t index = 0; index < json_array_size(members); index++) {
        const json_t *member = json_array_get(members, index);
        osm_add_member(osm, type_of(member), json_integer_value(field(member, "ref")));
        add_points(osm, member);
    }
    json_t *tags = field(element, "tags");
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach (tags, key, value) {
        buffer written = {0};
        if (!json_is_string(value) && !json_is_null(value))
            out_value(&written, NULL, value);
        if (written.failed)
            (void)fail_memory(&osm->table.error);
        else if (!json_is_null(value))
            osm_add_tag(osm, key, written.text ? written.text->bytes : json_string_value(value));
        text_release(buffer_finish(&written));
    }
}

bool overpass_read(draft *draft, wf_error *error) {
    osm osm;
    osm_init(&osm, draft);
    const json_t *elements = field(draft->root, "elements");
    for (size_t index = 0; index < json_array_size(elements); index++)
        add_element(&osm, json_array_get(elements, index));
    if (string_in(draft->root, "remark"))
        osm_add_remark(&osm, string_in(draft->root, "remark"));
    return osm_finish(&osm, error);
}
