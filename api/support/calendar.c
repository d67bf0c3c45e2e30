#include "api/support/calendar.h"

#include "api/support/fields.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum {
    FIRST_YEAR = 1900,
    LAST_YEAR = 2999,
    LAST_HOUR = 48
};

/* -1 unless exactly so many digits come next. */
static int digits_at(const char *at, size_t count) {
    if (strspn(at, "0123456789") != count)
        return -1;
    int number = 0;
    for (size_t index = 0; index < count; index++)
        number = 10 * number + at[index] - '0';
    return number;
}

const char *parse_clock(const char *at, double *seconds) {
    size_t width = digits_at(at, 1) >= 0 ? 1 : 2;
    int total = digits_at(at, width) * HOUR_SECONDS;
    if (total < 0 || at[width] != ':')
        return NULL;
    at += width;
    for (int unit = MINUTE_SECONDS; unit > 0 && *at == ':'; unit /= MINUTE_SECONDS, at += 3) {
        int part = digits_at(at + 1, 2);
        if (part < 0 || part >= MINUTE_SECONDS)
            return NULL;
        total += part * unit;
    }
    *seconds = total;
    return total <= LAST_HOUR * HOUR_SECONDS ? at : NULL;
}

bool value_clock(const json_t *value, double *seconds, wf_error *error) {
    const char *string = json_string_value(value);
    if (!string)
        return wrong_type(value, "a time such as \"09:30\"", error);
    const char *end = parse_clock(string, seconds);
    return (end && !*end) ||
           fail(error, WF_INVALID, "Expected a time such as \"09:30\", not \"%.40s\".", string);
}

int calendar_day(int year, int month, int day_of_month) {
    struct tm parts = {.tm_year = year - 1900, .tm_mon = month - 1, .tm_mday = day_of_month};
    return (int)(timegm(&parts) / DAY_SECONDS);
}

bool value_date(const json_t *value, int *day, wf_error *error) {
    const char *string = json_string_value(value);
    if (!string)
        return wrong_type(value, "a date such as \"2027-05-04\"", error);
    int year = digits_at(string, 4);
    if (strlen(string) != strlen("2027-05-04") || year < FIRST_YEAR || year > LAST_YEAR)
        return fail(error, WF_INVALID, "Expected a date such as \"2027-05-04\", not \"%.40s\".",
                    string);
    *day = calendar_day(year, digits_at(string + 5, 2), digits_at(string + 8, 2));
    return strcmp(stamp_date((double)*day * DAY_SECONDS).text, string) == 0 ||
           fail(error, WF_INVALID, "There is no such date as \"%s\". Write year-month-day.",
                string);
}

bool field_clock(const json_t *object, const char *key, double *seconds, wf_error *error) {
    return !field(object, key) || value_clock(field(object, key), seconds, error) ||
           fail_under(error, "/%s", key);
}

bool field_date(const json_t *object, const char *key, int *day, wf_error *error) {
    return !field(object, key) || value_date(field(object, key), day, error) ||
           fail_under(error, "/%s", key);
}

struct tm calendar_parts(double moment) {
    time_t whole = (time_t)llround(moment);
    struct tm parts = {0};
    gmtime_r(&whole, &parts);
    return parts;
}

static stamp formatted(const char *format, double moment) {
    stamp made = {""};
    struct tm parts = calendar_parts(moment);
    strftime(made.text, sizeof made.text, format, &parts);
    return made;
}

stamp stamp_date(double moment) {
    return formatted("%Y-%m-%d", moment);
}

stamp stamp_date_time(double moment) {
    return formatted("%Y-%m-%dT%H:%M:%S", moment);
}

stamp stamp_compact(double moment) {
    return formatted("%Y%m%dT%H%M%S", moment);
}

stamp stamp_clock(double seconds) {
    stamp made;
    long long whole = llround(fabs(seconds));
    snprintf(made.text, sizeof made.text, "%s%02lld:%02lld:%02lld", seconds < 0 ? "-" : "",
             whole / HOUR_SECONDS, whole % HOUR_SECONDS / MINUTE_SECONDS, whole % MINUTE_SECONDS);
    return made;
}
