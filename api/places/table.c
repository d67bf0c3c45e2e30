#include "api/places/table.h"

#include "api/support/fields.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static const char BLANKS[] = " \t\n\r";
static const char NO_BREAK_SPACE[] = "\xc2\xa0";

void table_init(table *table, draft *draft, const char *row_noun) {
    *table = (struct table){draft, row_noun, .column_of = json_object()};
    buffer_add(&table->strings, "", 1); /* the name of a column that has none */
    if (!table->column_of || table->strings.failed)
        (void)fail_memory(&table->error);
}

void table_finish(table *table) {
    text_release(table->columns.text);
    text_release(table->rows.text);
    text_release(table->cells.text);
    text_release(table->strings.text);
    json_decref(table->column_of);
}

static bool append(table *table, buffer *list, const void *entry, size_t size) {
    buffer_add(list, entry, size);
    return !list->failed || fail_memory(&table->error);
}

static bool has_room(table *table, int count, int most, const char *what) {
    return !table_has_failed(table) &&
           (count < most ||
            fail(&table->error, WF_TOO_LARGE, "The file has more than %d %s.", most, what));
}

static table_column *column_at(const table *table, int column) {
    return (table_column *)(void *)table->columns.text->bytes + column;
}

static table_row *last_row(table *table) {
    return (table_row *)table_row_at(table, table->row_count - 1);
}

static unsigned add_string(table *table, const char *string, size_t length) {
    unsigned place = (unsigned)buffer_length(&table->strings);
    append(table, &table->strings, string, length);
    append(table, &table->strings, "", 1);
    return place;
}

static bool add_columns_up_to(table *table, int column) {
    while (table->column_count <= column &&
           has_room(table, table->column_count, TABLE_MOST_COLUMNS, "columns"))
        table->column_count +=
            append(table, &table->columns, &(table_column){0, -1, -1}, sizeof(table_column));
    return !table_has_failed(table);
}

void table_name_column(table *table, int column, const char *name) {
    if (!add_columns_up_to(table, column))
        return;
    buffer unique = {0};
    buffer_put(&unique, name); /* which may lie among the strings, and so move */
    while (!unique.failed && field(table->column_of, unique.text->bytes))
        buffer_printf(&unique, " (%d)", column + 1);
    if (unique.failed || json_object_set_new_nocheck(table->column_of, unique.text->bytes,
                                                     json_integer(column)) != 0)
        (void)fail_memory(&table->error);
    else
        column_at(table, column)->name = add_string(table, unique.text->bytes, unique.text->length);
    text_release(unique.text);
}

void table_add_row(table *table, int number) {
    table_row row = {number, table->cell_count, 0, NAN, NAN};
    if (has_room(table, table->row_count, TABLE_MOST_ROWS, "rows"))
        table->row_count += append(table, &table->rows, &row, sizeof row);
}

/* Returns the length that is left. */
static size_t trim(const char **cell) {
    const char *start = *cell;
    const char *end = start + strlen(start);
    while (start < end && (strchr(BLANKS, *start) || strncmp(start, NO_BREAK_SPACE, 2) == 0))
        start += *start == *NO_BREAK_SPACE ? 2 : 1;
    while (start < end && (strchr(BLANKS, end[-1]) ||
                           (end - start > 1 && strncmp(end - 2, NO_BREAK_SPACE, 2) == 0)))
        end -= end[-1] == NO_BREAK_SPACE[1] ? 2 : 1;
    *cell = start;
    return (size_t)(end - start);
}

/* Copying the earlier text each time would take the square of the repeats, so they are few. */
static void join_on(table *table, table_cell *earlier, const char *cell, size_t length) {
    enum {
        LONGEST_JOINED = 4096
    };
    buffer joined = {0};
    buffer_printf(&joined, "%s; %.*s", table_text(table, earlier), (int)length, cell);
    if (joined.failed)
        (void)fail_memory(&table->error);
    else if (joined.text->length > LONGEST_JOINED ||
             buffer_length(&table->strings) > (size_t)TABLE_MOST_CELLS << 6)
        error_set(&table->error, WF_TOO_LARGE, "%s %d gives \"%.60s\" over and over.",
                  table->row_noun, last_row(table)->number,
                  table_column_name(table, earlier->column));
    else
        earlier->text = add_string(table, joined.text->bytes, joined.text->length);
    text_release(joined.text);
}

void table_put_at(table *table, int column, const char *cell) {
    size_t length = trim(&cell);
    if (length == 0 || !add_columns_up_to(table, column) ||
        !has_room(table, table->cell_count, TABLE_MOST_CELLS, "cells"))
        return;
    table_column *own = column_at(table, column);
    table_cell *above =
        own->last_cell < 0 ? NULL : (table_cell *)table_cell_at(table, own->last_cell);
    if (above && own->last_cell >= last_row(table)->first_cell) {
        join_on(table, above, cell, length);
        return;
    }
    *(above ? &above->next_in_column : &own->first_cell) = own->last_cell = table->cell_count;
    table_cell added = {column, -1, add_string(table, cell, length)};
    table->cell_count += append(table, &table->cells, &added, sizeof added);
    last_row(table)->cell_count++;
}

void table_put(table *table, const char *name, const char *cell) {
    if (table_has_failed(table))
        return;
    json_t *known = field(table->column_of, name);
    int column = known ? (int)json_integer_value(known) : table->column_count;
    if (!known)
        table_name_column(table, column, name);
    table_put_at(table, column, cell);
}

void table_put_position(table *table, double lat, double lon) {
    if (table_has_failed(table))
        return;
    table->has_positions = true;
    last_row(table)->lat = lat;
    last_row(table)->lon = lon;
}

void table_leave_out(table *table, const char *reason) {
    if (!table_has_failed(table))
        last_row(table)->left_out = reason;
}

const char *table_column_name(const table *table, int column) {
    return table->strings.text->bytes + column_at(table, column)->name;
}

const char *table_cell_in(const table *table, const table_row *row, int column) {
    for (int at = row->first_cell; column >= 0 && at < row->first_cell + row->cell_count; at++)
        if (table_cell_at(table, at)->column == column)
            return table_text(table, table_cell_at(table, at));
    return "";
}

int table_sample(const table *table, int column, const char **cells, int most) {
    int first = table->first_row < table->row_count
                    ? table_row_at(table, table->first_row)->first_cell
                    : table->cell_count;
    int count = 0;
    for (int at = column_at(table, column)->first_cell; at >= 0 && count < most;
         at = table_cell_at(table, at)->next_in_column)
        if (at >= first)
            cells[count++] = table_text(table, table_cell_at(table, at));
    return count;
}
