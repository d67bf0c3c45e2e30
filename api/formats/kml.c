/* Places in KML, and in KMZ, which is a zip of it. Each placemark becomes a row. */
#include "api/formats/formats.h"
#include "api/formats/packed.h"
#include "api/formats/xml.h"
#include "api/places/box.h"
#include "api/places/places.h"
#include "api/support/fields.h"
#include "api/support/names.h"

#include <glib.h>
#include <stdlib.h>
#include <string.h>

static const char BLANKS[] = " \t\n\r";
static const char OWN_COLUMNS[] = "name description address phoneNumber";

enum {
    FOLDER_NAME_BYTES = 256, /* it is repeated in every row */
    MOST_KML_FILES = 1000
};

typedef struct placemark {
    bool is_open, has_line;
    box points, areas;
    int point_count;
    position model;
} placemark;

typedef struct kml {
    table table;
    const archive *archive; /* NULL outside a KMZ */
    char folders[XML_MOST_DEPTH + 1][FOLDER_NAME_BYTES];
    int folder_depth;
    placemark placemark;
    text *data_name;
    int network_links, overlays, scattered;
} kml;

/* Each is lon,lat or lon,lat,height, with blanks between. Returns how many there are. */
static int enclose(const char *at, box *box) {
    int count = 0;
    for (; *(at += strspn(at, BLANKS)); count++) {
        double numbers[3] = {NAN, NAN, NAN};
        for (int axis = 0; axis < COUNT_OF(numbers); axis++) {
            char *end = NULL;
            numbers[axis] = strtod(at, &end);
            box->is_spoilt |= end == at && axis < 2;
            at = end + strspn(end, BLANKS);
            if (*at != ',')
                break;
            at++;
        }
        box_add(box, (position){numbers[1], numbers[0]});
        if (box->is_spoilt)
            break;
    }
    return count;
}

static const char *cell_named(const table *table, const char *name) {
    const json_t *column = field(table->column_of, name);
    return column ? table_cell_in(table, table_row_at(table, table->row_count - 1),
                                  (int)json_integer_value(column))
                  : "";
}

/* Exports often repeat a placemark's own name or description among its data. */
static void put_data(table *table, const char *name, const char *value) {
    const char *own = names_find(OWN_COLUMNS, name) >= 0 ? cell_named(table, name) : "";
    char other[sizeof "data." + sizeof OWN_COLUMNS];
    if (!*own) {
        table_put(table, *name ? name : "data", value);
    } else if (strcmp(own, value) != 0) {
        snprintf(other, sizeof other, "data.%s", name);
        table_put(table, other, value);
    }
}

static void open_in_placemark(kml *kml, xml_element *element) {
    if (xml_is(element, "Data") || xml_is(element, "SimpleData")) {
        const char *name = xml_attribute(element, "name");
        text_release(kml->data_name);
        if (!(kml->data_name = text_new(name, strlen(name))))
            (void)fail_memory(&kml->table.error);
    }
    kml->placemark.has_line |= xml_is(element, "LineString") || xml_is(element, "Track");
    element->is_flat = names_find("description value SimpleData", element->name) >= 0;
}

static void on_open(void *state, xml_element *element) {
    kml *kml = state;
    if (kml->placemark.is_open) {
        open_in_placemark(kml, element);
    } else if (xml_is(element, "Placemark")) {
        kml->placemark = (placemark){.is_open = true, .model = {NAN, NAN}};
        table_add_row(&kml->table, kml->table.row_count + 1);
    } else if (xml_is(element, "Folder") && kml->folder_depth < XML_MOST_DEPTH) {
        kml->folder_depth++;
        memcpy(kml->folders[kml->folder_depth], kml->folders[kml->folder_depth - 1],
               FOLDER_NAME_BYTES);
    }
    kml->overlays += xml_is(element, "GroundOverlay") || xml_is(element, "PhotoOverlay");
}

/* A point beside an area or a line is where its author put the pin. */
static void close_placemark(kml *kml) {
    placemark *mark = &kml->placemark;
    table_put_middle(&kml->table, mark->points.is_filled ? &mark->points : &mark->areas);
    if (mark->has_line && !mark->points.is_filled && !mark->areas.is_filled)
        table_leave_out(&kml->table, "A line is not a place.");
    if (*kml->folders[kml->folder_depth])
        table_put(&kml->table, "folder", kml->folders[kml->folder_depth]);
    kml->scattered += mark->point_count > 1;
    mark->is_open = false;
}

static bool close_geometry(placemark *mark, const xml_element *element) {
    if (xml_is(element, "coordinates") && xml_is_in(element, "Point"))
        mark->point_count += enclose(element->text, &mark->points);
    else if (xml_is(element, "coordinates") && xml_is_in(element, "LinearRing"))
        enclose(element->text, &mark->areas);
    else if (xml_is_in(element, "Location") && xml_is(element, "latitude"))
        cell_coordinate(element->text, &mark->model.lat);
    else if (xml_is_in(element, "Location") && xml_is(element, "longitude"))
        cell_coordinate(element->text, &mark->model.lon);
    else if (xml_is(element, "Location"))
        box_add(&mark->points, mark->model);
    else
        return false;
    return true;
}

static void close_in_placemark(kml *kml, const xml_element *element) {
    table *table = &kml->table;
    bool is_own = xml_is_in(element, "Placemark") && names_find(OWN_COLUMNS, element->name) >= 0;
    if (xml_is(element, "Placemark"))
        close_placemark(kml);
    else if (close_geometry(&kml->placemark, element) || !*element->text)
        return;
    else if (xml_is(element, "SimpleData") ||
             (xml_is(element, "value") && xml_is_in(element, "Data")))
        put_data(table, kml->data_name ? kml->data_name->bytes : "", element->text);
    else if (is_own || xml_is_in(element, "ExtendedData"))
        put_data(table, element->name, element->text);
    else if (xml_is_in(element, "TimeStamp") || xml_is_in(element, "TimeSpan"))
        table_put(table, "timestamp", element->text);
}

static void on_close(void *state, const xml_element *element) {
    kml *kml = state;
    if (kml->placemark.is_open) {
        close_in_placemark(kml, element);
    } else if (xml_is(element, "Folder") && kml->folder_depth > 0) {
        kml->folder_depth--;
    } else if (xml_is(element, "name") && xml_is_in(element, "Folder")) {
        char *name = kml->folders[kml->folder_depth];
        const char *end = NULL;
        snprintf(name, FOLDER_NAME_BYTES, "%s", element->text);
        g_utf8_validate(name, -1, &end);
        name[end - name] = '\0';
    } else if (xml_is(element, "href") &&
               (xml_is_in(element, "Link") || xml_is_in(element, "Url"))) {
        kml->network_links += !kml->archive || !archive_has(kml->archive, element->text);
    }
}

static void read_text(kml *kml, const text *content) {
    xml_read(content, (xml_handlers){on_open, on_close}, kml, &kml->table.error);
}

static void warn_of(table *table, int count, const char *what) {
    if (count > 0 && !table_has_failed(table))
        draft_warn(table->draft, &table->error, "%s The file has %d.", what, count);
}

static bool finish(kml *kml, wf_error *error) {
    table *table = &kml->table;
    if (!table_has_failed(table) && table->row_count == 0 && kml->network_links > 0)
        error_set(&table->error, WF_UNREADABLE,
                  "This file holds only a link to a map (a NetworkLink), and links are not "
                  "followed. Export the map again with its data: in Google My Maps, untick the box "
                  "that keeps the data up to date.");
    warn_of(table, kml->network_links, "Links to other maps (NetworkLink) are not followed.");
    warn_of(table, kml->overlays, "Images laid over the map are not places, and are left out.");
    warn_of(table, kml->scattered, "A placemark of several points is one place, at their middle.");
    text_release(kml->data_name);
    return places_read(table, error);
}

bool kmz_read(archive *archive, draft *draft, wf_error *error) {
    kml kml = {.archive = archive};
    table *table = &kml.table;
    table_init(table, draft, "Placemark");
    const char *name = NULL;
    for (size_t index = 0, count = 0;
         !table_has_failed(table) && (name = archive_next(archive, ".kml", &index));) {
        if (++count > MOST_KML_FILES) {
            error_set(&table->error, WF_TOO_LARGE, "The KMZ has more than %d KML files.",
                      MOST_KML_FILES);
            break;
        }
        text *bytes = archive_read(archive, name, &table->error);
        text *content = bytes ? formats_decode(bytes, draft, &table->error) : NULL;
        text_release(bytes);
        if (content)
            read_text(&kml, content);
        text_release(content);
    }
    return finish(&kml, error);
}

static bool recognises(const char *content) {
    return xml_has_root(content, "kml") || xml_has_root(content, "Document") ||
           xml_has_root(content, "Folder");
}

static bool read_file(text *content, draft *draft, wf_error *error) {
    kml kml = {0};
    table_init(&kml.table, draft, "Placemark");
    read_text(&kml, content);
    return finish(&kml, error);
}

const format kml_format = {recognises, read_file};
