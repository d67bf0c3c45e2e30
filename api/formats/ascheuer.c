/* Ascheuer's stacker crane files: a route from the first stop to the last. They look like TSPLIB,
 * but a window is `id : service [open, close]`, and -1 forbids an arc. */
#include "api/formats/columns.h"
#include "api/formats/formats.h"
#include "api/support/fields.h"

#include <math.h>
#include <string.h>

enum {
    MOST_HEADER_LINES = 12
};

/* Moves past the first word that begins a line in the header. */
static bool find_in_header(scanner *in, const char *word) {
    for (int line = 0; line < MOST_HEADER_LINES && scan_skip(in); line++, scan_skip_line(in)) {
        if (strncasecmp(in->at, word, strlen(word)) == 0) {
            in->at += strlen(word);
            in->at += strspn(in->at, " \t:");
            return true;
        }
    }
    return false;
}

static bool recognises(const char *content) {
    scanner in = scanner_on(content);
    return find_in_header(&in, "TYPE") && scan_try_word(&in, "AHPP-TW");
}

static bool expect_line(scanner *in, const char *word, wf_error *error) {
    return find_in_header(in, word) || scan_unexpected(in, word, error);
}

static bool read_file(text *content, draft *draft, wf_error *error) {
    static const char *const columns[] = {"-", "service", "open", "close", NULL};
    for (char *mark = content->bytes; (mark = strpbrk(mark, ":[],"));)
        *mark = ' ';
    scanner in = scanner_on(content->bytes);
    double size = 0;
    if (!expect_line(&in, "DIMENSION", error) ||
        !scan_numbers(&in, &size, 1, "the number of stops", error) ||
        !draft_begin(draft, "tsptw", size, error) ||
        !expect_line(&in, "TIME_WINDOW_SECTION", error))
        return fail_on_line(&in, error);
    int count = (int)size;
    for (int stop = 0; stop < count; stop++)
        if (!columns_read(&in, draft, stop, columns, error))
            return false;
    double *times = draft_add_matrix(draft, MATRIX_TIMES, count, error);
    if (!times ||
        !(scan_try_word(&in, "EDGE_WEIGHT_SECTION") ||
          scan_unexpected(&in, "EDGE_WEIGHT_SECTION", error)) ||
        !scan_numbers(&in, times, (size_t)count * (size_t)count, "an entry of the matrix", error) ||
        !scan_end(&in, error))
        return fail_on_line(&in, error);
    for (int arc = 0; arc < count * count; arc++)
        times[arc] = times[arc] == -1 ? INFINITY : times[arc];
    columns_move_service(draft);
    return field_set(draft->root, "start", json_integer(0), error) &&
           field_set(draft->root, "end", json_integer(count - 1), error);
}

const format ascheuer_format = {recognises, read_file};
