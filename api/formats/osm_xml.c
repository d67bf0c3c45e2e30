/* OpenStreetMap's XML, as its site, its editors and Overpass write it. */
#include "api/formats/formats.h"
#include "api/formats/osm.h"
#include "api/formats/xml.h"

#include <stdlib.h>
#include <string.h>

typedef struct osm_xml {
    osm osm;
    bool is_in_element;
} osm_xml;

static int64_t id_in(const xml_element *element, const char *name) {
    return strtoll(xml_attribute(element, name), NULL, 10);
}

static position point_in(const xml_element *element, const char *lat, const char *lon) {
    return (position){xml_number(element, lat), xml_number(element, lon)};
}

static bool is_deleted(const xml_element *element) {
    return strcmp(xml_attribute(element, "action"), "delete") == 0 ||
           strcmp(xml_attribute(element, "visible"), "false") == 0;
}

static void on_open(void *state, xml_element *element) {
    osm_xml *reader = state;
    osm *osm = &reader->osm;
    if (xml_is_in(element, "osm"))
        reader->is_in_element =
            !is_deleted(element) && osm_add_element(osm, element->name, id_in(element, "id"));
    if (!reader->is_in_element)
        return;
    if (xml_is(element, "tag")) {
        osm_add_tag(osm, xml_attribute(element, "k"), xml_attribute(element, "v"));
    } else if (xml_is(element, "bounds")) {
        osm_add_point(osm, point_in(element, "minlat", "minlon"), false);
        osm_add_point(osm, point_in(element, "maxlat", "maxlon"), false);
    } else {
        osm_add_point(osm, point_in(element, "lat", "lon"), xml_is(element, "center"));
    }
    if (*xml_attribute(element, "ref"))
        osm_add_member(osm, xml_is(element, "nd") ? "node" : xml_attribute(element, "type"),
                       id_in(element, "ref"));
}

static void on_close(void *state, const xml_element *element) {
    if (xml_is(element, "remark"))
        osm_add_remark(&((osm_xml *)state)->osm, element->text);
}

static bool read_file(text *content, draft *draft, wf_error *error) {
    osm_xml reader = {0};
    osm_init(&reader.osm, draft);
    xml_read(content, (xml_handlers){on_open, on_close}, &reader, &reader.osm.table.error);
    return osm_finish(&reader.osm, error);
}

static bool recognises(const char *content) {
    return xml_has_root(content, "osm");
}

const format osm_format = {recognises, read_file};
