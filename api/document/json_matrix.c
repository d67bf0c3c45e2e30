#include "api/document/json_matrix.h"

#include "api/document/hints.h"
#include "api/support/scanner.h"

#include <math.h>
#include <string.h>
#include <wayfare/limits.h>

static char peek(const char **at) {
    while (**at == ' ' || **at == '\n' || **at == '\t')
        ++*at;
    return **at;
}

static bool take(const char **at, char expected) {
    bool found = peek(at) == expected;
    *at += found;
    return found;
}

/* Another kind of JSON value is a wrong value. Anything else is not JSON. */
static bool unexpected(const char *at, const char *expected, wf_error *error) {
    if (*at == '\0')
        return fail(error, WF_UNREADABLE, "The document ends inside a matrix.");
    bool is_value = strchr("\"[{tfn0123456789", *at) != NULL;
    return fail(error, is_value ? WF_INVALID : WF_UNREADABLE, "Expected %s, but found \"%.*s\".",
                expected, (int)strnlen(at, 20), at);
}

static bool take_close(const char **at, wf_error *error) {
    if (take(at, ']'))
        return true;
    unexpected(*at, "a comma or a closing bracket", error);
    error->code = WF_UNREADABLE;
    return false;
}

static bool read_entry(const char **at, double *value, wf_error *error) {
    if (peek(at) == 'n' && strncmp(*at, "null", 4) == 0) {
        *value = INFINITY;
        *at += 4;
        return true;
    }
    const char *end = parse_number(*at, value);
    if (!end)
        return unexpected(*at, "a number or null", error) ||
               (**at && fail_with_hint(error, HINT_NO_ROAD));
    *at = end;
    return true;
}

/* Stores up to `room` entries, and counts them all, up to one past the limit. */
static bool read_row(const char **at, double *values, int room, int *count, wf_error *error) {
    *count = 0;
    if (!take(at, '['))
        return unexpected(*at, "a row, which is a list of numbers", error);
    if (take(at, ']'))
        return true;
    do {
        double value = 0;
        if (!read_entry(at, &value, error))
            return fail_under(error, "/%d", *count);
        if (*count < room)
            values[*count] = value;
        if (++*count > WF_MAX_MATRIX_STOPS)
            return true;
    } while (take(at, ','));
    return take_close(at, error);
}

static bool read_rows(const char **at, double *values, int size, wf_error *error) {
    int row = 0;
    do {
        int count = 0;
        if (row == size)
            return fail(error, WF_INVALID,
                        "A matrix is square, and this has more rows than its %d columns.", size);
        if (!read_row(at, values + (size_t)row * (size_t)size, size, &count, error))
            return fail_under(error, "/%d", row);
        if (count != size) {
            error_set(error, WF_INVALID, "This row has %d entries, and the first has %d.", count,
                      size);
            return fail_under(error, "/%d", row);
        }
        row++;
    } while (take(at, ','));
    return take_close(at, error) &&
           (row == size ||
            fail(error, WF_INVALID, "A matrix is square, and this has %d rows of %d.", row, size));
}

static bool read_matrix(const char **at, draft *draft, matrix_kind kind, wf_error *error) {
    take(at, '[');
    if (peek(at) == ']')
        return fail(error, WF_INVALID, "The matrix is empty.");
    const char *first_row = *at;
    int size = 0;
    if (!read_row(at, NULL, 0, &size, error))
        return fail_under(error, "/0");
    *at = first_row;
    double *values = draft_new_matrix(draft, kind, size, error);
    return values && read_rows(at, values, size, error);
}

bool json_matrix_read(const char **at, draft *draft, matrix_kind kind, wf_error *error) {
    return read_matrix(at, draft, kind, error) ||
           fail_under(error, "/%s/%s", matrix_places[kind].parent, matrix_places[kind].key);
}
