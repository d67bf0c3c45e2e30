/* The body's first line is its boundary, so the Content-Type header is not needed. */
#include "api/support/form.h"

#include <string.h>
#include <strings.h>

/* RFC 2046 allows 70 characters, after the two dashes. */
enum {
    MOST_BOUNDARY_BYTES = 72
};

bool form_unwrap(const char **bytes, size_t *length, wf_error *error) {
    static const char header[] = "\r\nContent-";
    const char *end = *bytes + *length;
    const char *line_end =
        *length > 2 && memcmp(*bytes, "--", 2) == 0 ? memchr(*bytes, '\r', *length) : NULL;
    if (!line_end || line_end - *bytes > MOST_BOUNDARY_BYTES ||
        (size_t)(end - line_end) < sizeof header ||
        strncasecmp(line_end, header, strlen(header)) != 0)
        return true;
    char delimiter[MOST_BOUNDARY_BYTES + 2] = "\r\n";
    size_t delimiter_length = 2 + (size_t)(line_end - *bytes);
    memcpy(delimiter + 2, *bytes, delimiter_length - 2);
    const char *blank = memmem(line_end, (size_t)(end - line_end), "\r\n\r\n", 4);
    const char *content = blank ? blank + 4 : end;
    const char *after = memmem(content, (size_t)(end - content), delimiter, delimiter_length);
    if (!after || (size_t)(end - after) < delimiter_length + 2)
        return fail(error, WF_UNREADABLE, "The form is cut short: it has no closing boundary.");
    if (memcmp(after + delimiter_length, "--", 2) != 0)
        return fail(
            error, WF_INVALID,
            "The form has several fields. Send one file, and give options as query parameters.");
    *bytes = content;
    *length = (size_t)(after - content);
    return true;
}
