#include "api/formats/xlsx_sheet.h"

#include "api/document/hints.h"
#include "api/places/header.h"
#include "api/places/places.h"
#include "api/support/fields.h"
#include "api/support/names.h"
#include "common/numbers.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char CELL_TYPES[] = "n s b d e str inlineStr";

typedef enum cell_type {
    CELL_NUMBER,
    CELL_SHARED,
    CELL_BOOLEAN,
    CELL_ISO_DATE,
    CELL_ERROR,
    CELL_COMPUTED_TEXT,
    CELL_INLINE_TEXT,
} cell_type;

enum {
    LAST_COLUMN = 1 << 14, /* of any sheet */
    LAST_ROW = 1 << 20,
    ALPHABET = 26,
    MOST_LINKS = 100000
};

typedef struct address {
    int row, column; /* from 1, and from 0 */
} address;

typedef struct reading {
    sheet *sheet;
    workbook *book;
    json_t *relations, *links; /* the second by link_key */
    address at;
    bool is_row_added, is_row_hidden, has_formula;
    cell_type type;
    number_kind kind;
    buffer value;
} reading;

/* A part that is not written stays as it is in `usual`. */
static address read_address(const char *written, address usual) {
    int column = 0;
    for (; *written >= 'A' && *written <= 'Z'; written++)
        column = min_int(column * ALPHABET + *written - 'A' + 1, LAST_COLUMN);
    long row = strtol(written, NULL, 10);
    return (address){row > 0 && row <= LAST_ROW ? (int)row : usual.row,
                     column > 0 ? column - 1 : usual.column};
}

typedef struct link_key {
    char text[sizeof "-2147483648,-2147483648"];
} link_key;

static link_key key_of(address cell) {
    link_key key;
    snprintf(key.text, sizeof key.text, "%d,%d", cell.row, cell.column);
    return key;
}

static void count(tally *tally, int row) {
    tally->first_row = tally->count++ == 0 ? row : tally->first_row;
}

/* Takes over the link. Only those to the web are of use. */
static void note_link(reading *reading, address cell, json_t *link) {
    wf_error *error = &reading->sheet->table.error;
    if (link && strncasecmp(json_string_value(link), "http", strlen("http")) != 0)
        json_decref(link);
    else if (field_set(reading->links, key_of(cell).text, link, error) &&
             json_object_size(reading->links) > MOST_LINKS)
        error_set(error, WF_TOO_LARGE, "There are more than %d links.", MOST_LINKS);
}

static void note_formula(reading *reading, const char *formula) {
    static const char call[] = "HYPERLINK(\"";
    reading->has_formula = true;
    if (strncmp(formula, call, strlen(call)) != 0)
        return;
    const char *link = formula + strlen(call);
    size_t length = strcspn(link, "\"");
    if (link[length] && (link[length + 1] == ',' || link[length + 1] == ')'))
        note_link(reading, reading->at, json_stringn(link, length));
}

static void note_merge(reading *reading, const char *range) {
    address first = read_address(range, (address){0});
    if (strchr(range, ':') && read_address(strchr(range, ':') + 1, first).row > first.row)
        count(&reading->sheet->merged_rows, first.row);
}

static void clear_value(reading *reading) {
    if (reading->value.text)
        reading->value.text->length = 0;
}

static void on_open(void *state, xml_element *element) {
    reading *reading = state;
    address at = reading->at;
    if (xml_is(element, "c")) {
        at.column = min_int(at.column + 1, LAST_COLUMN);
        reading->at.column = read_address(xml_attribute(element, "r"), at).column;
        reading->type = (cell_type)max_int(names_find(CELL_TYPES, xml_attribute(element, "t")), 0);
        reading->kind = workbook_number_kind(reading->book, xml_attribute(element, "s"));
        reading->has_formula = false;
        clear_value(reading);
    } else if (xml_is(element, "row")) {
        at.row = min_int(at.row + 1, LAST_ROW);
        reading->at = (address){read_address(xml_attribute(element, "r"), at).row, -1};
        reading->is_row_added = false;
        reading->is_row_hidden = xml_flag(element, "hidden");
    } else if (xml_is(element, "hyperlink")) {
        json_t *link = field(reading->relations, xml_attribute(element, "id"));
        if (link)
            note_link(reading, read_address(xml_attribute(element, "ref"), at), json_incref(link));
    } else if (xml_is(element, "mergeCell")) {
        note_merge(reading, xml_attribute(element, "ref"));
    }
}

static void write_value(reading *reading, const char *stored) {
    buffer *out = &reading->value;
    const char *shared =
        reading->type == CELL_SHARED ? workbook_string(reading->book, stored) : NULL;
    clear_value(reading);
    if (reading->type == CELL_NUMBER)
        xlsx_write_number(out, stored, reading->kind, reading->book->counts_from_1904);
    else if (shared)
        buffer_put(out, shared);
    else if (reading->type == CELL_SHARED)
        error_set(&reading->sheet->table.error, WF_UNREADABLE,
                  "Row %d has a text that is missing. Save the workbook again.", reading->at.row);
    else if (reading->type == CELL_BOOLEAN)
        buffer_put(out, *stored == '0' || *stored == 'f' ? "false" : "true");
    else
        xlsx_write_string(out, stored);
    char *mark = reading->type == CELL_ISO_DATE && out->text ? strchr(out->text->bytes, 'T') : NULL;
    if (mark)
        *mark = ' ';
}

static void put_cell(reading *reading, const char *value) {
    sheet *sheet = reading->sheet;
    table *table = &sheet->table;
    if (!reading->is_row_added) {
        table_add_row(table, reading->at.row);
        if (reading->is_row_hidden)
            count(&sheet->hidden_rows, reading->at.row);
    }
    reading->is_row_added = true;
    int column = max_int(reading->at.column, 0);
    table_put_at(table, column, value);
    const char *link = sheet->first_link_column > 0 && table->row_count > 1
                           ? string_in(reading->links, key_of(reading->at).text)
                           : NULL;
    if (link && strcmp(link, value) != 0)
        table_put_at(table, sheet->first_link_column + column, link);
}

static void on_close(void *state, const xml_element *element) {
    reading *reading = state;
    table *table = &reading->sheet->table;
    archive *archive = reading->book->archive;
    if (xml_is(element, "v") && *element->text) {
        write_value(reading, element->text);
        archive->unpacked_bytes += buffer_length(&reading->value);
    } else if (xml_is(element, "t") && !xml_is_in(element, "rPh")) {
        xlsx_write_string(&reading->value, element->text);
    } else if (xml_is(element, "f")) {
        note_formula(reading, element->text);
    } else if (xml_is(element, "c") && buffer_length(&reading->value) > 0) {
        size_t before = buffer_length(&table->strings);
        put_cell(reading, reading->value.text->bytes);
        if (reading->sheet->first_link_column > 0)
            archive->unpacked_bytes += buffer_length(&table->strings) - before;
        clear_value(reading);
    } else if (xml_is(element, "c") && reading->has_formula &&
               reading->type != CELL_COMPUTED_TEXT) {
        count(&reading->sheet->uncomputed_formulas, reading->at.row);
    }
    /* Any number of cells can share one long text or link, so their copies count as unpacked. */
    if (reading->value.failed)
        (void)fail_memory(&table->error);
    else if (archive->unpacked_bytes > archive->max_bytes)
        error_set(&table->error, WF_TOO_LARGE, "The file unpacks to more than %zu bytes.",
                  archive->max_bytes);
}

/* Links are listed after the rows, so a sheet that has some is read twice. One in the first row is
 * taken to belong to a title or the header. */
static void read_again_with_links(reading *reading, const text *content, const char *part) {
    sheet *sheet = reading->sheet;
    draft *draft = sheet->table.draft;
    int width = sheet->table.column_count;
    table_finish(&sheet->table);
    *sheet = (struct sheet){.first_link_column = width};
    table_init(&sheet->table, draft, "Row");
    reading->at = (address){0};
    reading->is_row_added = false;
    workbook_parse(content, part, (xml_handlers){on_open, on_close}, reading, &sheet->table.error);
}

void sheet_read(sheet *sheet, workbook *book, const char *part, draft *draft) {
    *sheet = (struct sheet){0};
    table *table = &sheet->table;
    table_init(table, draft, "Row");
    reading reading = {sheet, book, workbook_relations(book, part, &table->error), json_object()};
    if (!reading.links)
        (void)fail_memory(&table->error);
    text *content =
        table_has_failed(table) ? NULL : archive_read(book->archive, part, &table->error);
    if (content &&
        workbook_parse(content, part, (xml_handlers){on_open, on_close}, &reading, &table->error) &&
        json_object_size(reading.links) > 0)
        read_again_with_links(&reading, content, part);
    text_release(content);
    text_release(reading.value.text);
    json_decref(reading.relations);
    json_decref(reading.links);
}

static void name_link_columns(sheet *sheet) {
    table *table = &sheet->table;
    int first = sheet->first_link_column;
    for (int column = first; first > 0 && column < table->column_count; column++) {
        if (!*table_column_name(table, column))
            continue;
        buffer name = {0};
        buffer_printf(&name, "%s: link", table_column_name(table, column - first));
        if (name.failed)
            (void)fail_memory(&table->error);
        else
            table_name_column(table, column, name.text->bytes);
        text_release(name.text);
    }
}

static void warn_of(table *table, tally tally, const char *what) {
    if (tally.count > 0 && !table_has_failed(table))
        draft_warn(table->draft, &table->error, "%s The sheet has %d, from row %d.", what,
                   tally.count, tally.first_row);
}

bool sheet_read_places(sheet *sheet, wf_error *error) {
    table *table = &sheet->table;
    table_take_header(table);
    name_link_columns(sheet);
    table->header_width = table->column_count; /* no cell slips sideways, as one in CSV can */
    warn_of(table, sheet->hidden_rows,
            "Rows that are hidden or filtered out are read too. Delete those that are not wanted.");
    warn_of(table, sheet->merged_rows,
            "A cell that is merged over rows counts for the first alone.");
    warn_of(table, sheet->uncomputed_formulas,
            "Formulas with no saved value are read as empty. Open the workbook and save it again.");
    bool is_uncomputed = sheet->uncomputed_formulas.count > 0 && !table_has_failed(table);
    if (places_read(table, error))
        return true;
    if (is_uncomputed)
        fail_with_hint(error, "Some formulas have no saved value: open the workbook and save it.");
    return false;
}
