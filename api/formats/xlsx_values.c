#include "api/formats/xlsx_values.h"

#include "api/support/calendar.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    DAY_OF_1970 = 25569,
    DAY_OF_1970_FROM_1904 = 24107,
    DAY_OF_10000 = 2958466,
    LATEST_CLOCK = 2 * DAY_SECONDS,
    EXACT_DIGITS = 15
};

/* ECMA-376, part 1, 18.8.30. Those from 27 to 36 and from 50 to 58 are East Asian. */
number_kind kind_of_built_in_format(long id) {
    if ((id >= 18 && id <= 21) || id == 32 || id == 33)
        return NUMBER_CLOCK;
    if (id >= 45 && id <= 47)
        return NUMBER_ELAPSED;
    if ((id >= 14 && id <= 17) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58))
        return NUMBER_DATE;
    return id == 22 ? NUMBER_DATE_AND_CLOCK : NUMBER_PLAIN;
}

/* The last byte of the literal, colour or condition that begins here, or of the code. */
static const char *skip_literal(const char *at) {
    if (*at != '"' && *at != '[')
        return at[1] ? at + 1 : at;
    return at + strcspn(at + 1, *at == '"' ? "\"" : "]") +
           (strchr(at + 1, *at == '"' ? '"' : ']') != NULL);
}

number_kind kind_of_format(const char *code) {
    bool has_date = false;
    bool has_month_or_minute = false;
    bool has_hour = false;
    bool has_second = false;
    for (const char *at = code; *at && *at != ';'; at++) {
        int letter = tolower((unsigned char)*at);
        size_t units = letter == '[' ? strspn(at + 1, "hHmMsS") : 0;
        if (units > 0 && at[units + 1] == ']')
            return NUMBER_ELAPSED;
        if (letter == '#' || letter == '?' || (letter == '0' && !has_second))
            return NUMBER_PLAIN;
        if (strchr("\"[\\_*", letter))
            at = skip_literal(at);
        has_date |= letter == 'y' || letter == 'd';
        has_month_or_minute |= letter == 'm';
        has_hour |= letter == 'h';
        has_second |= letter == 's';
    }
    if (has_hour)
        return has_date ? NUMBER_DATE_AND_CLOCK : NUMBER_CLOCK;
    if (has_second && !has_date)
        return NUMBER_ELAPSED;
    return has_date || has_month_or_minute ? NUMBER_DATE : NUMBER_PLAIN;
}

static void write_time(buffer *out, long long seconds, int hour_digits) {
    buffer_printf(out, "%0*lld:%02lld", hour_digits, seconds / HOUR_SECONDS,
                  seconds % HOUR_SECONDS / MINUTE_SECONDS);
    if (seconds % MINUTE_SECONDS != 0)
        buffer_printf(out, ":%02lld", seconds % MINUTE_SECONDS);
}

static void write_days(buffer *out, double days, number_kind kind, bool counts_from_1904) {
    long long seconds = llround(days * DAY_SECONDS);
    if (kind == NUMBER_ELAPSED || seconds < (kind == NUMBER_CLOCK ? LATEST_CLOCK : DAY_SECONDS)) {
        write_time(out, seconds, kind == NUMBER_ELAPSED ? 1 : 2);
        return;
    }
    long long day =
        seconds / DAY_SECONDS - (counts_from_1904 ? DAY_OF_1970_FROM_1904 : DAY_OF_1970);
    buffer_put(out, stamp_date((double)day * DAY_SECONDS).text);
    if (kind != NUMBER_DATE || seconds % DAY_SECONDS != 0) {
        buffer_put(out, " ");
        write_time(out, seconds % DAY_SECONDS, 2);
    }
}

void xlsx_write_number(buffer *out, const char *stored, number_kind kind, bool counts_from_1904) {
    size_t length = strlen(stored);
    if (kind == NUMBER_PLAIN && length <= EXACT_DIGITS && !strpbrk(stored, "eE")) {
        buffer_add(out, stored, length);
        return;
    }
    char *end = NULL;
    double number = strtod(stored, &end);
    if (end == stored || *end || !isfinite(number))
        buffer_add(out, stored, length);
    else if (kind != NUMBER_PLAIN && number >= 0 && number < DAY_OF_10000)
        write_days(out, number, kind, counts_from_1904);
    else
        buffer_printf(out, number == trunc(number) && fabs(number) < 1e18 ? "%.0f" : "%.15g",
                      number);
}

void xlsx_write_string(buffer *out, const char *stored) {
    const size_t escape_length = strlen("_x000D_");
    for (const char *at = NULL; (at = strstr(stored, "_x00"));) {
        bool is_escape =
            at[4] >= '0' && at[4] <= '7' && isxdigit((unsigned char)at[5]) && at[6] == '_';
        buffer_add(out, stored, (size_t)(at - stored) + !is_escape);
        stored = at + (is_escape ? escape_length : 1);
        char letter = (char)(is_escape ? strtol(at + 2, NULL, 16) : 0);
        if (letter >= ' ' || letter == '\n' || letter == '\t')
            buffer_add(out, &letter, 1);
    }
    buffer_put(out, stored);
}
