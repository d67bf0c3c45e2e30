#include "api/formats/matrix_layout.h"

#include "api/formats/matrix_cells.h"
#include "api/places/places.h"
#include "api/places/spelling.h"
#include "common/numbers.h"

/* A comma may be a decimal's and a space a label's, so they come last. */
static const char SEPARATORS[] = "\t;|, ";

enum {
    TRIED_LINES = 16,
    TRIED_BYTES = 1 << 20,
    NUMBERS_PER_TYPO = 3 /* at the least: a matrix with a typo is still one, and gets its error */
};

static matrix_row split_row(csv *in) {
    char *to = in->at;
    matrix_row row = {.cells = to, .line = in->line};
    char ending = in->separator;
    while (ending == in->separator) {
        const char *cell = NULL;
        in->at += in->separator == ' ' ? strspn(in->at, " ") : 0;
        ending = csv_read_cell(in, &cell);
        size_t length = strlen(cell);
        memmove(to, cell, length + 1);
        to += length + 1;
        row.count++;
        row.filled = length > 0 ? row.count : row.filled;
    }
    in->line += ending == '\n';
    return row;
}

int matrix_rows_split(csv *in, matrix_row *rows, int most) {
    int count = 0;
    while (*in->at && count < most) {
        rows[count] = split_row(in);
        count += rows[count].filled > 0;
    }
    return count;
}

const char *matrix_row_cell(matrix_row row, int index) {
    if (index >= row.count)
        return "";
    for (; index > 0; index--)
        row.cells = next_cell(row.cells);
    return row.cells;
}

matrix_row matrix_row_without_first(matrix_row row) {
    return (matrix_row){next_cell(row.cells), row.count - 1, row.filled - 1, row.line};
}

static cell_kind kind_of(const char *cell) {
    return matrix_cell_read(cell, matrix_cell_decimal_mark(cell) == ',' ? '.' : ',', &(double){0});
}

static double value_of(const char *cell) {
    double value = 0;
    matrix_cell_read(cell, 0, &value);
    return value;
}

/* The first rows, as one layout sees them. */
typedef struct sample {
    matrix_row header; /* without its corner */
    const char *labels[TRIED_LINES];
    matrix_row rows[TRIED_LINES]; /* without their labels */
    int count;
} sample;

static sample sample_of(const matrix_row *rows, int count, matrix_layout layout) {
    sample seen = {.count = count - layout.has_header};
    if (layout.has_header)
        seen.header = layout.has_corner ? matrix_row_without_first(rows[0]) : rows[0];
    for (int index = 0; index < seen.count; index++) {
        matrix_row row = rows[index + layout.has_header];
        seen.labels[index] = row.cells;
        seen.rows[index] = layout.has_row_labels ? matrix_row_without_first(row) : row;
    }
    return seen;
}

static bool holds_numbers(const sample *seen) {
    int counts[CELL_TEXT + 1] = {0};
    bool has_arc = false;
    for (int index = 0; index < seen->count; index++) {
        const char *cell = seen->rows[index].cells;
        for (int column = 0; column < seen->rows[index].filled; column++, cell = next_cell(cell)) {
            cell_kind kind = kind_of(cell);
            counts[kind]++;
            has_arc |= kind == CELL_NUMBER && column != index;
        }
    }
    return seen->count > 1 && has_arc &&
           counts[CELL_NUMBER] >= NUMBERS_PER_TYPO * counts[CELL_TEXT];
}

static bool has_blank_diagonal(const sample *seen) {
    for (int index = 0; index < seen->count; index++) {
        const char *cell = matrix_row_cell(seen->rows[index], index);
        if (kind_of(cell) == CELL_TEXT || (kind_of(cell) == CELL_NUMBER && value_of(cell) != 0))
            return false;
    }
    return true;
}

static bool row_has(matrix_row row, const char *label) {
    folded wanted = fold(label);
    for (int column = 0; column < row.filled; column++, row.cells = next_cell(row.cells))
        if (*wanted.text && strcmp(fold(row.cells).text, wanted.text) == 0)
            return true;
    return false;
}

static bool labels_match(const sample *seen) {
    int matches = 0;
    for (int index = 0; index < seen->count; index++)
        matches += row_has(seen->header, seen->labels[index]);
    return 2 * matches > seen->count;
}

typedef enum label_style {
    LABELS_NUMBERS,
    LABELS_COUNTING, /* from 0 or 1 */
    LABELS_WORDS,
} label_style;

static label_style style_of(const sample *seen, bool of_header) {
    int count = of_header && seen->header.filled < TRIED_LINES ? seen->header.filled : seen->count;
    double first = value_of(of_header ? matrix_row_cell(seen->header, 0) : seen->labels[0]);
    bool counts = count > 1 && (first == 0 || first == 1);
    for (int index = 0; index < count; index++) {
        const char *label = of_header ? matrix_row_cell(seen->header, index) : seen->labels[index];
        if (kind_of(label) == CELL_TEXT)
            return LABELS_WORDS;
        counts &= value_of(label) == first + index;
    }
    return counts ? LABELS_COUNTING : LABELS_NUMBERS;
}

/* The same labels along both sides. A symmetric matrix without labels has the same numbers there
 * too, but its corner is like the rest of its diagonal. */
static bool fits_by_labels(const matrix_row *rows, int count, matrix_layout *layout) {
    const char *corner = rows[0].cells;
    layout->has_header = layout->has_row_labels = true;
    layout->has_corner = kind_of(corner) != CELL_TEXT || strcmp(corner, rows[1].cells) != 0;
    sample seen = sample_of(rows, count, *layout);
    if (!holds_numbers(&seen) || !labels_match(&seen))
        return false;
    label_style style = style_of(&seen, true);
    if (style == LABELS_WORDS || kind_of(corner) == CELL_TEXT)
        return true;
    layout->is_doubtful = !*matrix_row_cell(rows[1], 1);
    return !*corner && (!layout->is_doubtful || style == LABELS_COUNTING);
}

static bool fits_by_diagonal(const matrix_row *rows, int count, matrix_layout layout) {
    sample seen = sample_of(rows, count, layout);
    if (!has_blank_diagonal(&seen) || !holds_numbers(&seen))
        return false;
    if (layout.has_header)
        return seen.header.filled > 1 && style_of(&seen, true) != LABELS_NUMBERS;
    /* Numbered rows that are parted by blanks are a benchmark's. */
    return !layout.has_row_labels ||
           style_of(&seen, false) >=
               (strchr("\t ", layout.separator) ? LABELS_WORDS : LABELS_COUNTING);
}

static bool fits(const char *content, const matrix_row *rows, int count, matrix_layout *layout) {
    static const matrix_layout choices[] = {
        {0},
        {.has_header = true},
        {.has_row_labels = true},
        {.has_header = true, .has_row_labels = true, .has_corner = true},
    };
    int titles = 0;
    while (titles < count && rows[titles].filled == 1 && kind_of(rows[titles].cells) == CELL_TEXT)
        titles++;
    if (count - titles < 2)
        return false;
    /* A count of stops opens a benchmark file. */
    if (rows[0].filled == 1 && value_of(rows[0].cells) > 0 && strchr("\t ", layout->separator))
        return false;
    layout->title_rows = titles;
    if (fits_by_labels(rows + titles, count - titles, layout))
        return true;
    for (int index = 0; index < COUNT_OF(choices); index++) {
        matrix_layout choice = choices[index];
        choice.separator = layout->separator;
        choice.title_rows = titles;
        if (fits_by_diagonal(rows + titles, count - titles, choice)) {
            *layout = choice;
            /* A few places on the axes of a plane can have zeros on the diagonal too. */
            return !choice.has_header || !csv_format.recognises(content);
        }
    }
    return false;
}

bool matrix_layout_find(const char *content, matrix_layout *layout) {
    size_t most = strnlen(content, TRIED_BYTES);
    size_t length = 0;
    for (int line = 0; line < TRIED_LINES && length < most; line++) {
        const char *end = memchr(content + length, '\n', most - length);
        length = end ? (size_t)(end - content) + 1 : most;
    }
    bool found = false;
    for (const char *separator = SEPARATORS; *separator && !found; separator++) {
        text *copy = memchr(content, *separator, length) ? text_new(content, length) : NULL;
        if (!copy)
            continue;
        matrix_row rows[TRIED_LINES];
        csv in = {.at = copy->bytes, .separator = *separator};
        *layout = (matrix_layout){.separator = *separator};
        found = fits(content, rows, matrix_rows_split(&in, rows, TRIED_LINES), layout);
        text_release(copy);
    }
    return found;
}
