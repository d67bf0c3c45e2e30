#include "api/formats/csv_matrix.h"

#include "api/formats/matrix_cells.h"
#include "api/formats/matrix_layout.h"
#include "api/places/spelling.h"
#include "api/support/fields.h"

#include <math.h>
#include <wayfare/limits.h>

typedef struct reading {
    draft *draft;
    matrix_layout layout;
    int size;
    matrix_row header; /* without its corner */
    matrix_row *rows;  /* without their labels */
    const char **row_labels, **column_labels;
    int *stop_of_column;
    char thousands_mark;
    double *values; /* NAN for an empty cell */
} reading;

static bool on_line(int line, wf_error *error) {
    error->line = line;
    return false;
}

static bool split(reading *file, text *content, wf_error *error) {
    matrix_layout layout = file->layout;
    int above = layout.title_rows + layout.has_header;
    int most = above + WF_MAX_MATRIX_STOPS + 1;
    matrix_row *rows = arena_array(&file->draft->memory, matrix_row, most);
    file->row_labels = arena_array(&file->draft->memory, const char *, most);
    if (!rows || !file->row_labels)
        return fail_memory(error);
    csv in = {.at = content->bytes, .separator = layout.separator, .line = 1};
    file->size = matrix_rows_split(&in, rows, most) - above;
    file->rows = rows + above;
    if (in.is_cut_short)
        return fail(error, WF_UNREADABLE, "A quote opens in this row and never closes.") ||
               on_line(file->rows[file->size - 1].line, error);
    if (file->size > WF_MAX_MATRIX_STOPS)
        return fail(error, WF_TOO_LARGE, "A matrix may cover %d stops at most.",
                    WF_MAX_MATRIX_STOPS);
    if (layout.has_header)
        file->header =
            layout.has_corner ? matrix_row_without_first(rows[above - 1]) : rows[above - 1];
    for (int row = 0; layout.has_row_labels && row < file->size; row++) {
        file->row_labels[row] = file->rows[row].cells;
        file->rows[row] = matrix_row_without_first(file->rows[row]);
    }
    return true;
}

/* Only the rows of a lower triangle may end early, and the last row before its diagonal. */
static bool check_square(const reading *file, wf_error *error) {
    bool is_lower = true;
    for (int row = 0; row < file->size; row++)
        is_lower &= file->rows[row].filled <= row + 1;
    int width = file->layout.has_header ? file->header.filled
                : is_lower              ? file->size
                                        : file->rows[0].filled;
    if (!file->layout.has_header && width < file->size && file->rows[0].count >= file->size)
        width = file->size;
    for (int row = 0; row < file->size && row < width; row++) {
        matrix_row cells = file->rows[row];
        if (cells.filled > width || cells.count < (is_lower || row == width - 1 ? row : width))
            return fail(error, WF_INVALID,
                        "A matrix is square. This row has %d entries, and there are %d columns.",
                        cells.filled, width) ||
                   on_line(cells.line, error);
    }
    return width == file->size ||
           fail(error, WF_INVALID, "A matrix is square, and this has %d rows of %d columns.",
                file->size, width) ||
           on_line(file->rows[width < file->size ? width : file->size - 1].line, error);
}

/* From each label to its first place in the list. NULL if memory ran out. */
static json_t *index_labels(const char *const *labels, int count) {
    json_t *places = json_object();
    for (int index = count - 1; index >= 0; index--)
        if (json_object_set_new(places, labels[index], json_integer(index)) != 0) {
            json_decref(places);
            return NULL;
        }
    return places;
}

/* A column's label may differ from its row's in case and accents. */
static bool respell_columns(reading *file, const json_t *row_of, wf_error *error) {
    json_t *by_spelling = json_object();
    bool read = by_spelling || fail_memory(error);
    for (int row = 0; read && row < file->size; row++)
        read = field_set(by_spelling, fold(file->row_labels[row]).text, json_integer(row), error);
    json_object_del(by_spelling, "");
    for (int column = 0; read && column < file->size; column++) {
        const char **label = &file->column_labels[column];
        const json_t *row = json_object_get(by_spelling, fold(*label).text);
        if (row && !json_object_get(row_of, *label))
            *label = file->row_labels[json_integer_value(row)];
    }
    json_decref(by_spelling);
    return read;
}

/* By label if every column has a row of its own, and else by position if no label speaks against
 * that. */
static bool match_columns(reading *file, json_t *row_of, wf_error *error) {
    int stranger = -1;
    bool is_reordered = false;
    for (int column = 0; column < file->size; column++) {
        const char *label = file->column_labels[column];
        if (strcmp(label, file->row_labels[column]) == 0)
            continue;
        json_t *row = json_object_get(row_of, label);
        stranger = stranger < 0 && !row ? column : stranger;
        is_reordered |= row != NULL;
        file->stop_of_column[column] = row ? (int)json_integer_value(row) : column;
        if (row && strcmp(label, file->column_labels[file->stop_of_column[column]]) == 0)
            stranger = column; /* that row has a column already */
        json_object_del(row_of, label);
    }
    if (stranger < 0)
        return true;
    if (is_reordered)
        return fail(error, WF_INVALID, "The column \"%.60s\" has no row of its own by that label.",
                    file->column_labels[stranger]) ||
               on_line(file->header.line, error);
    return draft_warn(file->draft, error,
                      "The column \"%.60s\" is taken for the row \"%.60s\": where labels differ, "
                      "columns are in the order of the rows.",
                      file->column_labels[stranger], file->row_labels[stranger]);
}

/* Labels become ids if they can, and else names. */
static bool read_labels(reading *file, wf_error *error) {
    file->column_labels = arena_array(&file->draft->memory, const char *, file->size);
    file->stop_of_column = arena_array(&file->draft->memory, int, file->size);
    if (!file->column_labels || !file->stop_of_column)
        return fail_memory(error);
    for (int stop = 0; stop < file->size; stop++) {
        file->stop_of_column[stop] = stop;
        file->draft->stop_lines[stop] = file->rows[stop].line;
        if (file->layout.has_header)
            file->column_labels[stop] =
                stop > 0 ? next_cell(file->column_labels[stop - 1]) : file->header.cells;
    }
    if (!file->layout.has_header && !file->layout.has_row_labels)
        return true;
    const char **labels = file->layout.has_row_labels ? file->row_labels : file->column_labels;
    json_t *places = index_labels(labels, file->size);
    bool are_ids = (int)json_object_size(places) == file->size && !json_object_get(places, "");
    bool read = places || fail_memory(error);
    for (int stop = 0; read && stop < file->size; stop++)
        read = field_set(draft_stop(file->draft, stop), are_ids ? "id" : "name",
                         json_string(labels[stop]), error);
    if (read && file->layout.has_header && file->layout.has_row_labels)
        read = respell_columns(file, places, error) && match_columns(file, places, error);
    json_decref(places);
    return read;
}

/* The first number that can be read in only one way settles it for the rest. */
static bool choose_marks(reading *file, wf_error *error) {
    const char *doubtful = NULL;
    for (int row = 0; row < file->size; row++) {
        const char *cell = file->rows[row].cells;
        for (int column = 0; column < file->rows[row].filled; column++, cell = next_cell(cell)) {
            char mark = matrix_cell_decimal_mark(cell);
            if (mark == '.' || mark == ',') {
                file->thousands_mark = mark == '.' ? ',' : '.';
                return true;
            }
            doubtful = mark && !doubtful ? cell : doubtful;
        }
    }
    bool has_comma = doubtful && strchr(doubtful, ',');
    bool has_semicolons = file->layout.separator == ';';
    file->thousands_mark = has_comma && has_semicolons ? '.' : ',';
    return !doubtful || !(has_comma || has_semicolons) ||
           draft_warn(file->draft, error, "In numbers such as %.20s, the %s is taken to part %s.",
                      doubtful, has_comma ? "comma" : "point",
                      has_comma && !has_semicolons ? "thousands" : "decimals");
}

static bool read_row(reading *file, int row, wf_error *error) {
    const char *cell = file->rows[row].cells;
    for (int column = 0; column < file->size; column++) {
        double *value = &file->values[row * file->size + file->stop_of_column[column]];
        bool is_there = column < file->rows[row].filled;
        cell_kind kind =
            is_there ? matrix_cell_read(cell, file->thousands_mark, value) : CELL_EMPTY;
        if (kind == CELL_TEXT || (kind == CELL_NUMBER && *value < 0))
            return fail(error, WF_INVALID,
                        "Entry %d of this row is \"%.40s\". Expected a number of 0 or more, or "
                        "nothing where there is no way.",
                        column + 1, cell) ||
                   on_line(file->rows[row].line, error);
        if (kind == CELL_EMPTY)
            *value = NAN;
        cell = is_there ? next_cell(cell) : cell;
    }
    return true;
}

static double *arc_in(const reading *file, bool is_upper, int low, int high) {
    return &file->values[is_upper ? low * file->size + high : high * file->size + low];
}

/* Programs fill the unused half with zeros. */
static bool is_unused(const reading *file, bool is_upper) {
    for (int high = 1; high < file->size; high++)
        for (int low = 0; low < high; low++) {
            double value = *arc_in(file, is_upper, low, high);
            if (!isnan(value) && (value != 0 || file->size < 3))
                return false;
        }
    return true;
}

static bool mirror_triangle(reading *file, wf_error *error) {
    bool is_upper = is_unused(file, false);
    if (is_upper == is_unused(file, true))
        return true;
    for (int high = 1; high < file->size; high++)
        for (int low = 0; low < high; low++)
            *arc_in(file, !is_upper, low, high) = *arc_in(file, is_upper, low, high);
    return draft_warn(file->draft, error,
                      "Only the %s triangle is filled in, so each entry counts for both ways.",
                      is_upper ? "upper" : "lower");
}

static bool clear_diagonal(reading *file, wf_error *error) {
    int line = 0;
    for (int stop = file->size - 1; stop >= 0; stop--) {
        double *value = &file->values[stop * file->size + stop];
        line = isfinite(*value) && *value != 0 ? file->rows[stop].line : line;
        *value = 0;
    }
    return line == 0 ||
           draft_warn(file->draft, error,
                      "Line %d has a number on the diagonal. The diagonal is not used.", line);
}

static bool forbid_gaps(reading *file, wf_error *error) {
    int count = 0;
    int first = 0;
    for (int arc = file->size * file->size - 1; arc >= 0; arc--)
        if (!isfinite(file->values[arc])) {
            file->values[arc] = INFINITY;
            first = arc;
            count++;
        }
    return count == 0 ||
           draft_warn(file->draft, error,
                      "Entries that are empty or infinite forbid %d arc%s. The first is on line "
                      "%d, from stop %d to stop %d.",
                      count, count == 1 ? "" : "s", file->rows[first / file->size].line,
                      first / file->size, first % file->size);
}

static bool warn_of_layout(const reading *file, wf_error *error) {
    const matrix_row *titles = file->rows - file->layout.has_header - file->layout.title_rows;
    for (int index = 0; index < file->layout.title_rows; index++)
        if (strncmp(titles[index].cells, "sep=", 4) != 0 &&
            !draft_warn(file->draft, error, "Line %d, \"%.60s\", is passed over as a title.",
                        titles[index].line, titles[index].cells))
            return false;
    return !file->layout.is_doubtful ||
           draft_warn(file->draft, error,
                      "The first row and column are taken for labels. If they are entries, write 0 "
                      "on the diagonal.");
}

static bool recognises(const char *content) {
    return matrix_layout_find(content, &(matrix_layout){0});
}

static bool read_file(text *content, draft *draft, wf_error *error) {
    reading file = {.draft = draft};
    if (!matrix_layout_find(content->bytes, &file.layout))
        return fail_memory(error); /* as it was found before */
    if (!split(&file, content, error) || !check_square(&file, error) ||
        !warn_of_layout(&file, error) || !draft_begin(draft, "tsptw", file.size, error) ||
        !read_labels(&file, error) || !choose_marks(&file, error))
        return false;
    file.values = draft_add_matrix(draft, MATRIX_TIMES, file.size, error);
    if (!file.values)
        return false;
    for (int row = 0; row < file.size; row++)
        if (!read_row(&file, row, error))
            return false;
    return clear_diagonal(&file, error) && mirror_triangle(&file, error) &&
           forbid_gaps(&file, error);
}

const format csv_matrix_format = {recognises, read_file};
