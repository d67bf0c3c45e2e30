/* What opening hours say about one day. */
#include "api/trips/opening_hours.h"

#include "common/numbers.h"

#include <string.h>

enum {
    WEEK = 7
};

typedef struct calendar_date {
    int day;        /* as in calendar.h */
    int date;       /* as in a date_range */
    int weekday;    /* from Monday */
    unsigned weeks; /* as in hours_rule */
    bool is_holiday;
} calendar_date;

static int weekday_of(int day) {
    return (calendar_parts((double)day * DAY_SECONDS).tm_wday + WEEK - 1) % WEEK;
}

static calendar_date date_of(int day, holidays holidays) {
    struct tm parts = calendar_parts((double)day * DAY_SECONDS);
    int from_end = 1;
    while (calendar_parts((double)(day + WEEK * from_end) * DAY_SECONDS).tm_mon == parts.tm_mon)
        from_end++;
    calendar_date date = {
        day, (parts.tm_year + 1900) * DATE_YEAR + (parts.tm_mon + 1) * DATE_MONTH + parts.tm_mday,
        weekday_of(day),
        1U | 2U << (parts.tm_mday - 1) / WEEK | 1U << (HOURS_MOST_WEEKS + from_end)};
    for (int index = 0; index < holidays.count; index++)
        date.is_holiday |= holidays.days[index] == day;
    return date;
}

/* The day of one end of a range, in its own year or else in the given one. */
static int day_of(int date, nth_weekday rule, int year) {
    year = date < DATE_YEAR ? year : date / DATE_YEAR;
    int month = date % DATE_YEAR / DATE_MONTH;
    int first = calendar_day(year, month, 1);
    int next = calendar_day(year, month + 1, 1);
    if (rule.nth == 0)
        return min_int(first + max_int(0, date % DATE_MONTH - 1), next - 1);
    int from = rule.nth > 0 ? first + WEEK * (rule.nth - 1) : next + WEEK * rule.nth;
    return from + (rule.weekday - weekday_of(from) + WEEK) % WEEK + rule.days_later;
}

static bool is_within_moving(date_range range, const calendar_date *day) {
    int from = day_of(range.first, range.first_weekday, day->date / DATE_YEAR);
    int until = day_of(range.last, range.last_weekday, day->date / DATE_YEAR) + 1;
    bool wraps = until < from && range.first < DATE_YEAR;
    return wraps ? from <= day->day || day->day < until : from <= day->day && day->day < until;
}

static bool is_within(date_range range, const calendar_date *day) {
    if (range.first_weekday.nth || range.last_weekday.nth)
        return is_within_moving(range, day);
    int date = range.first < DATE_YEAR ? day->date % DATE_YEAR : day->date;
    return range.first <= range.last ? range.first <= date && date <= range.last
                                     : range.first <= date || date <= range.last;
}

static bool applies(const hours_rule *rule, const calendar_date *day) {
    bool has_date = rule->date_count == 0;
    for (int index = 0; index < rule->date_count; index++)
        has_date |= is_within(rule->dates[index], day);
    bool has_weekday = rule->weekdays[day->weekday] & day->weeks;
    if (rule->only_on_holidays)
        return has_date && has_weekday && day->is_holiday;
    return has_date &&
           (!rule->has_weekdays || has_weekday || (rule->on_holidays && day->is_holiday));
}

static bool names_days(const hours_rule *rule) {
    return rule->date_count > 0 || rule->has_weekdays;
}

/* As the syntax has it, that includes what an earlier rule let run on from the night before. */
static bool replaces_day(const opening_hours *hours, int index) {
    const hours_rule *rule = &hours->rules[index];
    return rule->join == RULE_REPLACES && rule->state != RULE_CLOSED &&
           (names_days(rule) || (index > 0 && !names_days(rule - 1)));
}

/* `shift` is the minute, counted from the rule's day, at which the states begin. */
static void mark(const hours_rule *rule, int shift, char *states) {
    for (const minute_span *span = rule->spans; span < rule->spans + rule->span_count; span++)
        for (int minute = max_int(0, span->from - shift);
             minute < min_int(DAY_MINUTES, span->to - shift); minute++)
            if (rule->join != RULE_FALLS_BACK || states[minute] == RULE_CLOSED)
                states[minute] = (char)rule->state;
}

void opening_hours_on(const opening_hours *hours, int day, holidays holidays,
                      char states[DAY_MINUTES]) {
    calendar_date today = date_of(day, holidays);
    calendar_date yesterday = date_of(day - 1, holidays);
    memset(states, RULE_CLOSED, DAY_MINUTES);
    for (int index = 0; index < hours->rule_count; index++) {
        const hours_rule *rule = &hours->rules[index];
        if (applies(rule, &today) && replaces_day(hours, index))
            memset(states, RULE_CLOSED, DAY_MINUTES);
        if (applies(rule, &today))
            mark(rule, 0, states);
        if (applies(rule, &yesterday))
            mark(rule, DAY_MINUTES, states);
    }
}
