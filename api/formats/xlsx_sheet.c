#include "api/formats/xlsx_sheet.h"

#include "api/document/hints.h"
#include "api/places/header.h"
#include "api/places/places.h"
#include "api/support/fields.h"
#include "common/numbers.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef enum cell_type {
    CELL_NUMBER,
    CELL_SHARED,
    CELL_BOOLEAN,
    CELL_ISO_DATE,
    CELL_COMPUTED_TEXT,
    CELL_OTHER_TEXT, /* inline, or an error such as #N/A */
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
    json_t *relations, *links;          /* the second by link_key */
    bool is_linked[TABLE_MOST_COLUMNS]; /* by column */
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

static cell_type type_named(const char *name) {
    switch (*name) {
    case '\0':
    case 'n':
        return CELL_NUMBER;
    case 's':
        return name[1] ? CELL_COMPUTED_TEXT : CELL_SHARED;
    case 'b':
        return CELL_BOOLEAN;
    case 'd':
        return CELL_ISO_DATE;
    default:
        return CELL_OTHER_TEXT;
    }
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
    if (cell.column >= 0 && cell.column < TABLE_MOST_COLUMNS)
        reading->is_linked[cell.column] = true;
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
        reading->type = type_named(xml_attribute(element, "t"));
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
    wf_error *error = &reading->sheet->table.error;
    const char *shared =
        reading->type == CELL_SHARED ? workbook_string(reading->book, stored) : NULL;
    clear_value(reading);
    if (reading->type == CELL_NUMBER)
        xlsx_write_number(out, stored, reading->kind, reading->book->counts_from_1904);
    else if (shared && archive_count(reading->book->archive, strlen(shared), error))
        buffer_put(out, shared);
    else if (reading->type == CELL_SHARED && !shared)
        error_set(error, WF_UNREADABLE,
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
    table_put_at(table, max_int(reading->at.column, 0), value);
}

static void on_close(void *state, const xml_element *element) {
    reading *reading = state;
    table *table = &reading->sheet->table;
    if (xml_is(element, "v") && *element->text) {
        write_value(reading, element->text);
    } else if (xml_is(element, "t") && !xml_is_in(element, "rPh")) {
        xlsx_write_string(&reading->value, element->text);
    } else if (xml_is(element, "f")) {
        note_formula(reading, element->text);
    } else if (xml_is(element, "c") && buffer_length(&reading->value) > 0) {
        put_cell(reading, reading->value.text->bytes);
        clear_value(reading);
    } else if (xml_is(element, "c") && reading->has_formula &&
               reading->type != CELL_COMPUTED_TEXT) {
        count(&reading->sheet->uncomputed_formulas, reading->at.row);
    }
    if (reading->value.failed)
        (void)fail_memory(&table->error);
}

static void copy_with_links(reading *reading, const table *plain, int index) {
    table *table = &reading->sheet->table;
    const table_row *row = table_row_at(plain, index);
    table_add_row(table, row->number);
    for (int at = 0; at < row->cell_count; at++) {
        const table_cell *cell = table_cell_at(plain, row->first_cell + at);
        table_put_at(table, cell->column, table_text(plain, cell));
        /* A link in the first row belongs to a title or the header. */
        const char *link =
            index > 0 && reading->is_linked[cell->column]
                ? string_in(reading->links, key_of((address){row->number, cell->column}).text)
                : NULL;
        if (link && !table_has_failed(table) && strcmp(link, table_text(plain, cell)) != 0 &&
            archive_count(reading->book->archive, strlen(link), &table->error))
            table_put_at(table, plain->column_count + cell->column, link);
    }
}

/* Links are listed after the rows, and a table can add to its last row only. */
static void add_links(reading *reading) {
    sheet *sheet = reading->sheet;
    table plain = sheet->table;
    table_init(&sheet->table, plain.draft, plain.row_noun);
    sheet->first_link_column = plain.column_count;
    for (int index = 0; index < plain.row_count; index++)
        copy_with_links(reading, &plain, index);
    table_finish(&plain);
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
        add_links(&reading);
    text_release(content);
    text_release(buffer_finish(&reading.value));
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
        text_release(buffer_finish(&name));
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
