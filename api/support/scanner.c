#include "api/support/scanner.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* So many digits, and the power of ten that scales them, are both exact in a double. */
enum {
    EXACT_DIGITS = 15
};

static bool is_digit(char letter) {
    return letter >= '0' && letter <= '9';
}

const char *parse_number(const char *at, double *number) {
    const char *end = at + (*at == '-' || *at == '+');
    uint64_t digits = 0;
    int count = 0;
    double scale = 1;
    for (; is_digit(*end); end++, count++)
        digits = 10 * digits + (uint64_t)(*end - '0');
    if (*end == '.')
        for (end++; is_digit(*end); end++, count++, scale *= 10)
            digits = 10 * digits + (uint64_t)(*end - '0');
    if (count == 0)
        return NULL;
    if (count <= EXACT_DIGITS && *end != 'e' && *end != 'E') {
        *number = (double)(*at == '-' ? -(int64_t)digits : (int64_t)digits) / scale;
        return end;
    }
    char *parsed_end = NULL;
    *number = strtod(at, &parsed_end);
    return isfinite(*number) ? parsed_end : NULL;
}

/* The length of the blank at a place, or 0. Text pasted from a web page has no-break spaces. */
static int blank_length(const char *at) {
    if (*at == ' ' || (*at >= '\t' && *at <= '\r'))
        return 1;
    return at[0] == '\xc2' && at[1] == '\xa0' ? 2 : 0;
}

static bool ends_word(const char *at) {
    return *at == '\0' || *at == '#' || blank_length(at) > 0;
}

void scan_skip_line(scanner *in) {
    in->at += strcspn(in->at, "\n");
}

bool scan_skip(scanner *in) {
    int line = in->line;
    while (*in->at && ends_word(in->at)) {
        line += *in->at == '\n';
        if (*in->at == '#')
            scan_skip_line(in);
        else
            in->at += blank_length(in->at);
    }
    /* An error at the end of the text belongs on the last line that has words. */
    in->line = *in->at ? line : in->line;
    return *in->at != '\0';
}

bool scan_try_number(scanner *in, double *number) {
    const char *end = scan_skip(in) ? parse_number(in->at, number) : NULL;
    if (!end || !ends_word(end))
        return false;
    in->at = end;
    return true;
}

bool scan_unexpected(const scanner *in, const char *what, wf_error *error) {
    enum {
        QUOTED_BYTES = 40
    };
    size_t length = strcspn(in->at, " \t\n");
    if (*in->at)
        error_set(error, WF_UNREADABLE, "Expected %s, but found \"%.*s\".", what,
                  length < QUOTED_BYTES ? (int)length : QUOTED_BYTES, in->at);
    else
        error_set(error, WF_UNREADABLE, "The file is cut short: expected %s.", what);
    return fail_on_line(in, error);
}

bool scan_numbers(scanner *in, double *numbers, size_t count, const char *what, wf_error *error) {
    for (size_t index = 0; index < count; index++)
        if (!scan_try_number(in, &numbers[index]))
            return scan_unexpected(in, what, error);
    return true;
}

bool scan_try_word(scanner *in, const char *word) {
    size_t length = strlen(word);
    if (!scan_skip(in) || strncasecmp(in->at, word, length) != 0)
        return false;
    if (!ends_word(in->at + length) && in->at[length] != ':')
        return false;
    in->at += length;
    return true;
}

int scan_count_line(scanner in) {
    scan_skip(&in);
    int line = in.line;
    int count = 0;
    for (double number = 0; scan_try_number(&in, &number) && in.line == line;)
        count++;
    return count;
}

bool scan_end(scanner *in, wf_error *error) {
    double number = 0;
    if (!scan_try_number(in, &number))
        return true;
    error_set(error, WF_UNREADABLE,
              "There are more numbers than the file announces, from %.15g on.", number);
    return fail_on_line(in, error);
}

int scan_count(scanner in) {
    int count = 0;
    for (double number = 0; scan_try_number(&in, &number);)
        count++;
    return count;
}

bool scan_keyed(scanner *in, const char *key, double *number, wf_error *error) {
    if (!scan_try_word(in, key))
        return scan_unexpected(in, key, error);
    scan_skip(in);
    in->at += *in->at == ':';
    return scan_numbers(in, number, 1, "a number", error);
}

bool scan_no_more_rows(scanner *in, wf_error *error) {
    scan_skip(in);
    for (scanner rest = *in; scan_skip(&rest); scan_skip_line(&rest))
        if (parse_number(rest.at, &(double){0}))
            return scan_unexpected(in, "a full row of numbers", error);
    return true;
}
