#include "api/formats/json_list.h"

#include "api/places/clock_times.h"
#include "api/places/geojson.h"
#include "api/places/places.h"
#include "api/places/positions.h"
#include "api/places/synonyms.h"
#include "api/support/fields.h"
#include "api/support/names.h"

#include <math.h>
#include <string.h>

static const char BLANKS[] = " \t\n";

/* Their corners would compete with the place's own position. */
static const char UNFLATTENED_KEYS[] = "viewport bounds bbox boundingbox";

enum {
    PATH_BYTES = 200,
    TRIED_PLACES = 20,
    TRIED_LISTS = 20,
    LONGEST_TRIED_LINE = 1 << 16
};

static bool is_pair(const json_t *list) {
    return json_array_size(list) == 2 && json_is_number(json_array_get(list, 0)) &&
           json_is_number(json_array_get(list, 1));
}

static bool is_all_strings(const json_t *list) {
    size_t count = 0;
    while (json_is_string(json_array_get(list, count)))
        count++;
    return json_is_array(list) && count == json_array_size(list);
}

/* As someone would type it into a cell: "47.07, 15.43", "09:00-12:00" or "Mo 9-17; Tu 9-12". */
static void put_list(table *table, const char *name, const json_t *list) {
    bool is_span =
        json_array_size(list) == 2 && (strcasestr(name, "window") || strcmp(name, "minutes") == 0);
    buffer cell = {0};
    buffer_put(&cell, "");
    for (size_t index = 0; index < json_array_size(list); index++) {
        const json_t *entry = json_array_get(list, index);
        buffer_put(&cell, index == 0 ? "" : is_span ? "-" : is_pair(list) ? ", " : "; ");
        if (json_is_string(entry))
            buffer_put(&cell, json_string_value(entry));
        else
            buffer_number(&cell, json_number_value(entry));
    }
    if (cell.failed)
        (void)fail_memory(&table->error);
    else
        table_put(table, name, cell.text->bytes);
    text_release(buffer_finish(&cell));
}

static bool is_list_of_spans(const json_t *list) {
    size_t count = 0;
    while (json_array_size(json_array_get(list, count)) == 2 &&
           is_all_strings(json_array_get(list, count)))
        count++;
    return count > 0 && count == json_array_size(list) && count <= CELL_MOST_SPANS;
}

/* Members of members get names such as location.lat. `path` holds `length` bytes of such a name.
 * The JSON's depth is limited, and so is this recursion. NOLINTNEXTLINE(misc-no-recursion) */
static void put_members(table *table, json_t *object, char path[static PATH_BYTES], size_t length) {
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach (object, key, value) {
        size_t longer = length + strlen(key);
        bool fits = longer + 1 < PATH_BYTES;
        if (fits)
            memcpy(path + length, key, strlen(key) + 1);
        const char *name = fits ? path : key;
        if (length == 0 && geojson_is_geometry(value) && !table_has_failed(table) &&
            isnan(table_row_at(table, table->row_count - 1)->lat)) {
            geojson_put_geometry(table, value);
        } else if (fits && json_is_object(value) && names_find(UNFLATTENED_KEYS, key) < 0) {
            path[longer] = '.';
            put_members(table, value, path, longer + 1);
        } else if (is_pair(value) || is_all_strings(value)) {
            put_list(table, name, value);
        } else if (strcasestr(name, "window") && is_list_of_spans(value)) {
            for (size_t index = 0; index < json_array_size(value); index++)
                put_list(table, name, json_array_get(value, index));
        } else {
            geojson_put_property(table, name, value);
        }
    }
}

static void put_place(table *table, json_t *place) {
    char path[PATH_BYTES];
    table_add_row(table, table->row_count + 1);
    if (geojson_is_feature(place))
        geojson_put_feature(table, place);
    else if (json_is_object(place))
        put_members(table, place, path, 0);
    else
        table_leave_out(table, "It is not an object.");
}

static bool has_position(json_t *place) {
    table table;
    table_init(&table, NULL, "Entry");
    put_place(&table, place);
    bool has_lat = false;
    bool has_lon = false;
    bool has_both = table.has_positions;
    for (int at = 0; !table_has_failed(&table) && at < table.cell_count; at++) {
        const table_cell *cell = table_cell_at(&table, at);
        spelling name = spell(table_column_name(&table, cell->column));
        has_lat |= match_name(ROLE_LAT, &name) < NO_MATCH;
        has_lon |= match_name(ROLE_LON, &name) < NO_MATCH;
        has_both |= match_name(ROLE_POSITION, &name) < NO_MATCH &&
                    cell_position(table_text(&table, cell), false, &(position){0});
    }
    table_finish(&table);
    return has_both || (has_lat && has_lon);
}

static bool is_job(const json_t *value) {
    return json_object_get(value, "problem") || json_object_get(value, "stops");
}

static bool holds_places(const json_t *list) {
    for (size_t index = 0; index < TRIED_PLACES && index < json_array_size(list); index++)
        if (has_position(json_array_get(list, index)))
            return true;
    return false;
}

bool is_json_lines(const char *content) {
    const char *first = content + strspn(content, BLANKS);
    size_t length = strcspn(first, "\n");
    if (*first != '{' || length > LONGEST_TRIED_LINE ||
        first[length + strspn(first + length, BLANKS)] != '{')
        return false;
    json_t *object = json_loadb(first, length, 0, NULL);
    bool is_place = json_object_size(object) > 0 && !is_job(object) &&
                    (string_in(object, "name") || has_position(object));
    json_decref(object);
    return is_place;
}

text *json_lines_as_list(const char *content, wf_error *error) {
    buffer out = {0};
    buffer_put(&out, "[");
    for (const char *at = content; *at;) {
        size_t length = strspn(at, BLANKS);
        length += strcspn(at + length, "\n");
        buffer_add(&out, at, length);
        at += length;
        if (!at[strspn(at, BLANKS)])
            break;
        buffer_put(&out, ",");
    }
    buffer_put(&out, "]");
    return buffer_result(&out, true, error);
}

typedef struct search {
    json_t *list;
    const char *key;
    int tried;
    buffer unread; /* the names of all else */
} search;

/* Looks `levels` down. NOLINTNEXTLINE(misc-no-recursion) */
static void find_list(json_t *object, int levels, search *search) {
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach (object, key, value) {
        bool is_open = !search->list && strcmp(key, "meta") != 0;
        if (is_open && json_is_object(json_array_get(value, 0)) && search->tried++ < TRIED_LISTS &&
            holds_places(value)) {
            search->list = value;
            search->key = key;
        } else if (is_open && levels > 1 && json_is_object(value)) {
            find_list(value, levels - 1, search);
        } else if (buffer_length(&search->unread) < PATH_BYTES) {
            buffer_printf(&search->unread, "%s\"%.40s\"", search->unread.text ? ", " : "", key);
        }
    }
}

/* With `columns`, the user says what the names mean. */
static json_t *only_list(const draft *draft) {
    json_t *value = json_object_iter_value(json_object_iter(draft->root));
    return draft->chosen.columns && json_object_size(draft->root) == 1 && json_is_array(value)
               ? value
               : NULL;
}

bool places_from_json_list(draft *draft, wf_error *error) {
    const json_t *first = json_array_get(draft->root, 0);
    search search = {json_object_size(first) > 0 && !is_job(first) ? draft->root
                                                                   : only_list(draft)};
    if (!search.list)
        find_list(draft->root, 2, &search);
    bool is_read = !search.unread.failed || fail_memory(error);
    if (is_read && search.list && search.unread.text)
        is_read = draft_warn(draft, error, "The places are those in \"%.40s\". Not read: %s%s.",
                             search.key, search.unread.text->bytes,
                             buffer_length(&search.unread) < PATH_BYTES ? "" : " and any after");
    text_release(buffer_finish(&search.unread));
    if (!is_read || !search.list)
        return is_read;
    table table;
    table_init(&table, draft, "Entry");
    for (size_t index = 0; index < json_array_size(search.list); index++)
        put_place(&table, json_array_get(search.list, index));
    json_decref(draft->root);
    if (!(draft->root = json_object()))
        (void)fail_memory(&table.error);
    return places_read(&table, error);
}
