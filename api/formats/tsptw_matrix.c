/* The usual TSPTW benchmark layout: n, an n by n matrix that includes service, and n windows. */
#include "api/formats/formats.h"
#include "api/support/scanner.h"

static bool recognises(const char *content) {
    scanner in = scanner_on(content);
    double count = 0;
    return scan_try_number(&in, &count);
}

bool has_tsptw_matrix_size(const char *content) {
    scanner in = scanner_on(content);
    double size = 0;
    scan_try_number(&in, &size);
    return (double)scan_count(in) == size * size + 2 * size;
}

static bool read_windows(scanner *in, draft *draft, int count, wf_error *error) {
    for (int stop = 0; stop < count; stop++) {
        double window[2];
        if (!scan_numbers(in, window, 2, "a time window for each stop", error) ||
            !draft_set_window(draft, stop, window[0], window[1], error))
            return false;
        draft->stop_lines[stop] = in->line;
    }
    return true;
}

static bool read_file(text *content, draft *draft, wf_error *error) {
    scanner in = scanner_on(content->bytes);
    double count = 0;
    scan_try_number(&in, &count);
    double *times = draft_begin(draft, "tsptw", count, error)
                        ? draft_add_matrix(draft, MATRIX_TIMES, (int)count, error)
                        : NULL;
    if (!times)
        return fail_on_line(&in, error);
    return scan_numbers(&in, times, (size_t)(count * count), "an entry of the matrix", error) &&
           read_windows(&in, draft, (int)count, error) && scan_end(&in, error);
}

const format tsptw_matrix_format = {recognises, read_file};
