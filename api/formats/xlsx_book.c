#include "api/formats/xlsx_book.h"

#include "api/support/fields.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_SHEETS = 1000,
    MOST_RELATIONS = 100000,
    MOST_FORMATS = 10000
};

typedef struct reading {
    workbook *book;
    wf_error *error;
    json_t *by_id;  /* relations, or number formats */
    size_t visible; /* sheets so far */
} reading;

bool workbook_parse(const text *content, const char *part, xml_handlers handlers, void *state,
                    wf_error *error) {
    if (xml_read(content, handlers, state, error))
        return true;
    wf_error cause = *error;
    error_set(error, cause.code, "%.300s That is in the workbook's %.80s.", cause.detail, part);
    error->line = 0;
    return false;
}

/* A part that is absent is as good as empty. */
static bool read_part(const char *part, xml_handlers handlers, reading *reading) {
    if (!archive_has(reading->book->archive, part))
        return true;
    text *content = archive_read(reading->book->archive, part, reading->error);
    bool is_read = content && workbook_parse(content, part, handlers, reading, reading->error);
    text_release(content);
    return is_read;
}

static bool has_room(reading *reading, size_t count, size_t most, const char *what) {
    return count < most ||
           fail(reading->error, WF_TOO_LARGE, "There are more than %zu %s.", most, what);
}

static void open_relation(void *state, xml_element *element) {
    reading *reading = state;
    if (!xml_is(element, "Relationship") ||
        !has_room(reading, json_object_size(reading->by_id), MOST_RELATIONS, "links"))
        return;
    const char *target = xml_attribute(element, "Target");
    bool is_external = strcmp(xml_attribute(element, "TargetMode"), "External") == 0;
    field_set(reading->by_id, xml_attribute(element, "Id"),
              is_external      ? json_string(target)
              : *target == '/' ? json_string(target + 1)
                               : json_sprintf("xl/%s", target),
              reading->error);
}

json_t *workbook_relations(workbook *book, const char *part, wf_error *error) {
    const char *file = strrchr(part, '/') ? strrchr(part, '/') + 1 : part;
    buffer name = {0};
    buffer_printf(&name, "%.*s_rels/%s.rels", (int)(file - part), part, file);
    reading reading = {book, error, json_object()};
    bool is_read = ((reading.by_id && !name.failed) || fail_memory(error)) &&
                   read_part(name.text->bytes, (xml_handlers){open_relation}, &reading);
    text_release(buffer_finish(&name));
    if (is_read)
        return reading.by_id;
    json_decref(reading.by_id);
    return NULL;
}

static void open_in_book(void *state, xml_element *element) {
    reading *reading = state;
    json_t *sheets = reading->book->sheets;
    if (xml_is(element, "workbookPr") && xml_flag(element, "date1904"))
        reading->book->counts_from_1904 = true;
    if (!xml_is(element, "sheet") ||
        !has_room(reading, json_array_size(sheets), MOST_SHEETS, "sheets"))
        return;
    const char *name = xml_attribute(element, "name");
    json_t *part = field(reading->by_id, xml_attribute(element, "id"));
    bool is_hidden = strcasestr(xml_attribute(element, "state"), "hidden") != NULL;
    if (!part)
        error_set(reading->error, WF_UNREADABLE, "The sheet \"%.60s\" is missing.", name);
    else if (json_array_insert_new(sheets, is_hidden ? json_array_size(sheets) : reading->visible++,
                                   json_pack("{sssO}", "name", name, "part", part)) != 0)
        (void)fail_memory(reading->error);
}

static void open_in_strings(void *state, xml_element *element) {
    workbook *book = ((reading *)state)->book;
    size_t start = buffer_length(&book->strings);
    if (xml_is(element, "si"))
        buffer_add(&book->string_starts, (const char *)&start, sizeof start);
}

/* Rich text comes in runs. An rPh only says how to pronounce them. */
static void close_in_strings(void *state, const xml_element *element) {
    workbook *book = ((reading *)state)->book;
    if (xml_is(element, "t") && !xml_is_in(element, "rPh"))
        xlsx_write_string(&book->strings, element->text);
    else if (xml_is(element, "si"))
        buffer_add(&book->strings, "", 1);
}

static void open_in_styles(void *state, xml_element *element) {
    reading *reading = state;
    const char *id = xml_attribute(element, "numFmtId");
    if (xml_is(element, "numFmt") && xml_is_in(element, "numFmts")) {
        if (has_room(reading, json_object_size(reading->by_id), MOST_FORMATS, "number formats"))
            field_set(reading->by_id, id,
                      json_integer(kind_of_format(xml_attribute(element, "formatCode"))),
                      reading->error);
    } else if (xml_is(element, "xf") && xml_is_in(element, "cellXfs")) {
        const json_t *own = field(reading->by_id, id);
        char kind = (char)(own ? (number_kind)json_integer_value(own)
                               : kind_of_built_in_format(strtol(id, NULL, 10)));
        buffer_add(&reading->book->kinds_by_style, &kind, 1);
    }
}

static const char *part_ending(json_t *relations, const char *usual) {
    const char *key = NULL;
    json_t *part = NULL;
    json_object_foreach (relations, key, part) {
        if (strcasestr(json_string_value(part), strchr(usual, '/')))
            return json_string_value(part);
    }
    return usual;
}

bool workbook_open(workbook *book, archive *archive, wf_error *error) {
    *book = (workbook){archive, json_array()};
    json_t *relations = workbook_relations(book, WORKBOOK_PART, error);
    reading parts = {book, error, relations};
    reading styles = {book, error, json_object()};
    bool is_read =
        relations && ((book->sheets && styles.by_id) || fail_memory(error)) &&
        read_part(WORKBOOK_PART, (xml_handlers){open_in_book}, &parts) &&
        read_part(part_ending(relations, "xl/sharedStrings.xml"),
                  (xml_handlers){open_in_strings, close_in_strings}, &parts) &&
        read_part(part_ending(relations, "xl/styles.xml"), (xml_handlers){open_in_styles}, &styles);
    json_decref(relations);
    json_decref(styles.by_id);
    return is_read &&
           (!(book->strings.failed || book->string_starts.failed || book->kinds_by_style.failed) ||
            fail_memory(error));
}

void workbook_close(workbook *book) {
    json_decref(book->sheets);
    text_release(buffer_finish(&book->strings));
    text_release(buffer_finish(&book->string_starts));
    text_release(buffer_finish(&book->kinds_by_style));
}

const char *workbook_string(const workbook *book, const char *number) {
    char *end = NULL;
    size_t index = strtoul(number, &end, 10);
    if (end == number || index >= buffer_length(&book->string_starts) / sizeof(size_t))
        return NULL;
    const size_t *starts = (const void *)book->string_starts.text->bytes;
    return book->strings.text->bytes + starts[index];
}

number_kind workbook_number_kind(const workbook *book, const char *style) {
    size_t index = strtoul(style, NULL, 10);
    return index < buffer_length(&book->kinds_by_style)
               ? (number_kind)book->kinds_by_style.text->bytes[index]
               : NUMBER_PLAIN;
}
