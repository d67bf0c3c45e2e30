/* The TSPTW layouts with a row per stop: Dumas's, which da Silva follows, and Potvin's. Each
 * becomes the matrix that was published for it, with service inside. */
#include "api/formats/columns.h"
#include "api/formats/formats.h"
#include "api/support/fields.h"
#include "common/numbers.h"

#include <math.h>
#include <string.h>

enum {
    COLUMNS = 7,
    MOST_HEADINGS = 5,
    END_MARK = 999,
    MOST_SHORTENED = 1000, /* stops: the pass takes their cube */
};

static const char *const columns[COLUMNS + 1] = {"-", "x", "y", "-", "open", "close", "service"};

static void skip_headings(scanner *in) {
    for (int count = 0; count < MOST_HEADINGS && scan_skip(in) && scan_count_line(*in) == 0;
         count++)
        scan_skip_line(in);
}

/* In place and in this order, as published. Floyd and Warshall's order gives another matrix. */
static void shorten_once(double *times, int count) {
    for (int from = 0; from < count; from++)
        for (int to = 0; to < count; to++)
            for (int via = 0; via < count; via++)
                times[from * count + to] = lesser(
                    times[from * count + to], times[from * count + via] + times[via * count + to]);
}

static bool add_matrix(draft *draft, int count, bool is_dumas, wf_error *error) {
    double *times = draft_add_matrix(draft, MATRIX_TIMES, count, error);
    wf_stop *points = arena_array(&draft->memory, wf_stop, count);
    if (!times || !points)
        return times && fail_memory(error);
    for (int from = 0; from < count; from++) {
        const json_t *stop = draft_stop(draft, from);
        points[from] = (wf_stop){number_in(stop, "x"), number_in(stop, "y")};
        for (int to = 0; to < from; to++) {
            double across = points[from].x - points[to].x;
            double up = points[from].y - points[to].y;
            double distance = sqrt(across * across + up * up);
            times[from * count + to] = times[to * count + from] =
                is_dumas ? floor(distance) : distance;
        }
    }
    if (is_dumas)
        shorten_once(times, count);
    columns_move_service(draft);
    return true;
}

static bool recognises_dumas(const char *content) {
    scanner in = scanner_on(content);
    double first = 0;
    skip_headings(&in);
    return scan_count_line(in) == COLUMNS && scan_try_number(&in, &first) && first == 1;
}

/* Up to the row of 999 and zeros, if there is one. */
static int count_rows(scanner in, bool *has_end_mark) {
    int count = 0;
    for (double row[COLUMNS]; scan_count_line(in) > 0; count++) {
        if (!scan_numbers(&in, row, COLUMNS, "", &(wf_error){0}))
            return count + 1;
        if ((*has_end_mark = row[0] == END_MARK && row[COLUMNS - 2] == 0))
            break;
    }
    return count;
}

static bool read_dumas(text *content, draft *draft, wf_error *error) {
    scanner in = scanner_on(content->bytes);
    bool needs_end_mark = scan_try_word(&in, "!!");
    if (needs_end_mark)
        scan_skip_line(&in);
    skip_headings(&in);
    bool has_end_mark = false;
    int count = count_rows(in, &has_end_mark);
    if (count > MOST_SHORTENED)
        return fail(error, WF_TOO_LARGE, "This layout may have %d stops at most.", MOST_SHORTENED);
    if (!draft_begin(draft, "tsptw", count, error))
        return fail_on_line(&in, error);
    for (int stop = 0; stop < count; stop++)
        if (!columns_read(&in, draft, stop, columns, error))
            return false;
    return (has_end_mark ||
            (needs_end_mark
                 ? scan_unexpected(&in, "a further row, or the row 999 that ends them", error)
                 : scan_no_more_rows(&in, error))) &&
           add_matrix(draft, count, true, error);
}

static bool recognises_potvin(const char *content) {
    scanner in = scanner_on(content);
    double count = 0;
    double first = 0;
    return scan_try_number(&in, &count) && scan_count_line(in) == COLUMNS &&
           !has_tsptw_matrix_size(content) &&
           (count != COLUMNS || (scan_try_number(&in, &first) && first == 1));
}

static bool read_potvin(text *content, draft *draft, wf_error *error) {
    scanner in = scanner_on(content->bytes);
    double count = 0;
    scan_try_number(&in, &count);
    return columns_read_all(&in, draft, "tsptw", count, columns, error) &&
           add_matrix(draft, (int)count, false, error);
}

const format dumas_format = {recognises_dumas, read_dumas, "due"};
const format potvin_format = {recognises_potvin, read_potvin};
