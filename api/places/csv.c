/* Places in CSV, with any of the usual separators. */
#include "api/places/header.h"
#include "api/places/places.h"
#include "api/places/spelling.h"
#include "api/support/csv_rows.h"

#include <string.h>

static const char SEPARATORS[] = ",;\t|";

enum {
    TRIED_BYTES = 1 << 16, /* of the file's beginning, to find its separator */
    TRIED_ROWS = HEADER_MOST_TITLE_ROWS
};

static bool refuse(table *table, int line) {
    table->error.line = line;
    return false;
}

/* `width` is how many cells a whole row has, as far as the rows so far show. */
static bool read_row(csv *in, table *table, int *width) {
    const char *cells[CSV_MOST_COLUMNS];
    int line = in->line;
    int count = 0;
    int filled = csv_read_row(in, cells, &count);
    if (in->is_cut_short)
        return fail(&table->error, WF_UNREADABLE,
                    "A quote opens here and never closes. Is the file cut short?") ||
               refuse(table, line);
    if (filled > CSV_MOST_COLUMNS)
        return fail(&table->error, WF_TOO_LARGE, "This row has more than %d cells.",
                    CSV_MOST_COLUMNS) ||
               refuse(table, line);
    if (filled > 0 && !in->ended_line && count < *width)
        return fail(&table->error, WF_UNREADABLE,
                    "The file ends after %d of this row's %d cells. Is it cut short?", count,
                    *width) ||
               refuse(table, line);
    *width = filled > 0 && (table->row_count == 0 || count < *width || table->row_count < 2)
                 ? count
                 : *width;
    if (filled > 0)
        table_add_row(table, line);
    for (int column = 0; column < filled; column++)
        table_put_at(table, column, cells[column]);
    return !table_has_failed(table) || refuse(table, line);
}

/* Overwrites the text. */
static void read_rows(char *content, char separator, int most_rows, table *table) {
    csv in = {.separator = separator, .line = 1};
    in.at = content;
    for (int width = 0; *in.at && table->row_count < most_rows && read_row(&in, table, &width);)
        continue;
}

typedef struct attempt {
    bool holds_places;
    int even_rows; /* that are as wide as the middle one, if that has several cells */
} attempt;

static attempt try_separator(const char *content, size_t length, char separator) {
    attempt result = {0};
    text *copy = text_new(content, length);
    table table;
    table_init(&table, NULL, "Line");
    if (copy)
        read_rows(copy->bytes, separator, TRIED_ROWS, &table);
    result.holds_places = table_holds_places(&table);
    int usual = table.row_count > 0 ? table_row_at(&table, table.row_count / 2)->cell_count : 0;
    for (int index = 0; usual > 1 && index < table.row_count; index++)
        result.even_rows += table_row_at(&table, index)->cell_count == usual;
    table_finish(&table);
    text_release(copy);
    return result;
}

/* The one under which the file holds places, and of several, gives the most rows of one width. 0 if
 * it has none of them. */
static char find_separator(const char *content, attempt *best) {
    const char *end = content;
    for (int line = 0; line <= TRIED_ROWS && *end && end - content < TRIED_BYTES; line++) {
        end += strcspn(end, "\n");
        end += *end != '\0';
    }
    size_t length = end - content < TRIED_BYTES ? (size_t)(end - content) : TRIED_BYTES;
    char found = 0;
    *best = (attempt){0};
    for (const char *separator = SEPARATORS; *separator; separator++) {
        if (!memchr(content, *separator, length) &&
            (found || separator[1] || !memchr(content, '(', length)))
            continue;
        attempt own = try_separator(content, length, *separator);
        if (!found || (own.holds_places != best->holds_places ? own.holds_places
                                                              : own.even_rows > best->even_rows)) {
            found = *separator;
            *best = own;
        }
    }
    return found;
}

/* Rows of numbers alone are some benchmark's, however they are parted. */
static bool has_words(const char *content) {
    for (int at = 0; content[at] && at < TRIED_BYTES; at++)
        if (is_letter(content[at]))
            return true;
    return false;
}

static bool holds_places(const char *content) {
    attempt best;
    return has_words(content) && find_separator(content, &best) && best.holds_places;
}

static bool is_any_table(const char *content) {
    attempt best;
    return find_separator(content, &best) && best.even_rows > 1;
}

static bool read_file(text *content, draft *draft, wf_error *error) {
    table table;
    table_init(&table, draft, "Line");
    read_rows(content->bytes, find_separator(content->bytes, &(attempt){0}), TABLE_MOST_ROWS + 1,
              &table);
    table_take_header(&table);
    return places_read(&table, error);
}

const format csv_format = {holds_places, read_file}, any_csv_format = {is_any_table, read_file};
