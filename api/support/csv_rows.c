#include "api/support/csv_rows.h"

#include <stddef.h>
#include <string.h>

static bool is_blank(const csv *in, char letter) {
    return (letter == ' ' || letter == '\t') && letter != in->separator;
}

/* Copies a quoted cell's text to `to`, and returns its end. */
static char *unquote(csv *in, char *to) {
    for (in->at++; *in->at && (*in->at != '"' || in->at[1] == '"'); in->at++) {
        in->at += *in->at == '"';
        in->line += *in->at == '\n';
        *to++ = *in->at;
    }
    in->is_cut_short = !*in->at;
    in->at += !in->is_cut_short;
    return to;
}

char csv_read_cell(csv *in, const char **cell) {
    while (is_blank(in, *in->at))
        in->at++;
    char *start = in->at;
    char *to = *in->at == '"' ? unquote(in, start) : start;
    while (*in->at && *in->at != in->separator && *in->at != '\n')
        *to++ = *in->at++;
    while (to > start && (to[-1] == ' ' || to[-1] == '\t'))
        to--;
    char ending = *in->at;
    in->at += ending != '\0';
    *to = '\0';
    *cell = start;
    return ending;
}

int csv_read_row(csv *in, const char *cells[CSV_MOST_COLUMNS], int *count) {
    int filled = 0;
    char ending = in->separator;
    for (*count = 0; ending == in->separator; ++*count) {
        const char *cell = NULL;
        ending = csv_read_cell(in, &cell);
        filled = *cell ? *count + 1 : filled;
        if (*count < CSV_MOST_COLUMNS)
            cells[*count] = cell;
    }
    for (int column = *count; column < CSV_MOST_COLUMNS; column++)
        cells[column] = "";
    in->ended_line = ending == '\n';
    in->line += in->ended_line;
    return filled;
}

/* A spreadsheet runs a cell that starts like a formula, quoted or not, unless an apostrophe leads.
 */
void csv_put_text(buffer *out, const char *string) {
    char first = string[strspn(string, " \n")];
    buffer_put(out, first && strchr("=+-@\t\r", first) ? "\"'" : "\"");
    for (; *string; string++)
        buffer_add(out, *string == '"' ? "\"\"" : string, *string == '"' ? 2 : 1);
    buffer_put(out, "\"");
}
