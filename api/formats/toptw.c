/* The TOPTW benchmark layout. Six numbers, the third being how many stops follow the depot; then
 * for each stop its number, x, y, service, score, a frequency, a list with its length, and a
 * window. Published files break their lines anywhere, so only the order of the numbers counts. */
#include "api/formats/columns.h"
#include "api/formats/csv_matrix.h"
#include "api/formats/formats.h"

enum {
    FIRST_LINE_NUMBERS = 4, /* where a TSPTW matrix has one */
    HEADER_NUMBERS = 6,
    STOP_COUNT_AT = 2,
    NUMBERS_BEFORE_LIST = 7,
    LONGEST_LIST = 1000
};

static bool skip_numbers(scanner *in, double count, wf_error *error) {
    if (!(count >= 0 && count <= LONGEST_LIST))
        return scan_unexpected(in, "a short list of visit patterns", error);
    for (int index = 0; index < (int)count; index++)
        if (!scan_numbers(in, &(double){0}, 1, "a full row for each stop", error))
            return false;
    return true;
}

static bool recognises(const char *content) {
    scanner in = scanner_on(content);
    double numbers[NUMBERS_BEFORE_LIST];
    wf_error ignored;
    if (!scan_numbers(&in, numbers, HEADER_NUMBERS, "", &ignored) || numbers[STOP_COUNT_AT] < 1)
        return false;
    /* The depot's whole row, and the number that begins the next. */
    return scan_numbers(&in, numbers, NUMBERS_BEFORE_LIST, "", &ignored) && numbers[0] == 0 &&
           skip_numbers(&in, numbers[NUMBERS_BEFORE_LIST - 1] + 2, &ignored) &&
           scan_try_number(&in, numbers) && numbers[0] == 1 &&
           (scan_count_line(scanner_on(content)) == FIRST_LINE_NUMBERS ||
            !has_tsptw_matrix_size(content)) &&
           !csv_matrix_format.recognises(content);
}

static bool read_file(text *content, draft *draft, wf_error *error) {
    static const char *const front[] = {"-", "x", "y", "service", "score", "-", NULL};
    static const char *const back[] = {"open", "close", NULL};
    scanner in = scanner_on(content->bytes);
    double header[HEADER_NUMBERS];
    if (!scan_numbers(&in, header, HEADER_NUMBERS, "the header", error) ||
        !draft_begin(draft, "orienteering", header[STOP_COUNT_AT] + 1, error))
        return fail_on_line(&in, error);
    for (int stop = 0; stop <= (int)header[STOP_COUNT_AT]; stop++) {
        double listed = 0;
        if (!columns_read(&in, draft, stop, front, error) ||
            !scan_numbers(&in, &listed, 1, "a full row for each stop", error) ||
            !skip_numbers(&in, listed, error) || !columns_read(&in, draft, stop, back, error))
            return false;
    }
    return scan_end(&in, error);
}

const format toptw_format = {recognises, read_file};
