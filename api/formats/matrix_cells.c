#include "api/formats/matrix_cells.h"

#include "api/support/names.h"
#include "api/support/scanner.h"

#include <glib.h>
#include <math.h>
#include <string.h>

static const char DIGITS[] = "0123456789";

enum {
    LONGEST_VALUE = 48
};

/* As in 12,345,678.9 for a comma. */
static bool parts_thousands(const char *cell, char mark) {
    size_t first = strspn(cell, DIGITS);
    if (first < 1 || first > 3 || *cell == '0' || cell[first] != mark)
        return false;
    for (cell += first; *cell == mark; cell += 4)
        if (strspn(cell + 1, DIGITS) != 3)
            return false;
    return *cell == '\0' || *cell == '.' || *cell == ',';
}

cell_kind matrix_cell_read(const char *cell, char thousands_mark, double *value) {
    char plain[LONGEST_VALUE];
    size_t length = 0;
    bool has_thousands = parts_thousands(cell, thousands_mark);
    for (; *cell && length < sizeof plain - 1; cell++)
        if (!has_thousands || *cell != thousands_mark)
            plain[length++] = (char)(*cell == ',' ? '.' : g_ascii_tolower(*cell));
    plain[length] = '\0';
    const char *end = parse_number(plain, value);
    if (end && !*end && !*cell)
        return CELL_NUMBER;
    *value = INFINITY;
    if (length == 0 || names_find("- -- --- – — x na n/a #n/a nan null none", plain) >= 0)
        return CELL_EMPTY;
    return names_find("inf +inf infinity ∞", plain) >= 0 ? CELL_INFINITE : CELL_TEXT;
}

char matrix_cell_decimal_mark(const char *cell) {
    const char *first = strpbrk(cell, ".,");
    if (!first || !parts_thousands(cell, *first))
        return (char)(first ? *first : 0);
    if (!strpbrk(first + 1, ".,"))
        return '?';
    return *first == '.' ? ',' : '.';
}
