/* Reading opening hours. A rule is: dates, weekdays, spans of time, a state and a comment, each
 * optional. */
#include "api/trips/opening_hours.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    LAST_DAY = 31,
    FIRST_YEAR = 1900, /* other numbers of four digits are not taken for years */
    LAST_YEAR = 2999
};

static const char *const MONTHS[] = {"Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul",
                                     "Aug", "Sep", "Oct", "Nov", "Dec", NULL};
static const char *const WEEKDAYS[] = {"Mo", "Tu", "We", "Th", "Fr", "Sa", "Su", NULL};
static const char *const UNSUPPORTED[] = {"sunrise", "sunset", "dawn", "dusk",
                                          "SH",      "easter", "week", NULL};

typedef struct parser {
    const char *source, *at;
    hours_rule *rule;
    wf_error *error;
} parser;

static char peek(parser *in) {
    in->at += strspn(in->at, " \t\n");
    return *in->at;
}

static bool take(parser *in, const char *token) {
    size_t length = strlen(token);
    peek(in);
    if (strncasecmp(in->at, token, length) != 0 ||
        (isalpha((unsigned char)*token) && isalpha((unsigned char)in->at[length])))
        return false;
    in->at += length;
    return true;
}

/* The place of the next word in a list, or -1. */
static int take_one_of(parser *in, const char *const *words) {
    for (int index = 0; words[index]; index++)
        if (take(in, words[index]))
            return index;
    return -1;
}

static bool take_dash(parser *in) {
    return take(in, "-") || take(in, "–");
}

/* A number of so many digits that is not the hour of a time, or 0. */
static int take_number(parser *in, size_t fewest_digits, size_t most_digits) {
    peek(in);
    size_t digits = strspn(in->at, "0123456789");
    if (digits < fewest_digits || digits > most_digits ||
        (in->at[digits] == ':' && isdigit((unsigned char)in->at[digits + 1])))
        return 0;
    int number = (int)strtol(in->at, NULL, 10);
    in->at += number > 0 ? digits : 0;
    return number;
}

static bool expected(parser *in, const char *what) {
    peek(in);
    int column = 1;
    for (const char *letter = in->source; letter < in->at; letter++)
        column += (*letter & 0xc0) != 0x80;
    if (!*in->at)
        return fail(in->error, WF_INVALID, "The hours end at character %d, where %s should follow.",
                    column, what);
    if (*in->at == '+' || take_one_of(&(parser){in->source, in->at}, UNSUPPORTED) >= 0)
        return fail(in->error, WF_INVALID,
                    "At character %d, \"%.24s\": sun times, Easter, school holidays, week numbers "
                    "and open ends are not supported.",
                    column, in->at);
    return fail(in->error, WF_INVALID, "At character %d, \"%.24s\": expected %s.", column, in->at,
                what);
}

static int take_year(parser *in) {
    parser ahead = *in;
    int year = take_number(&ahead, 4, 4);
    if (year < FIRST_YEAR || year > LAST_YEAR)
        return 0;
    *in = ahead;
    return year;
}

static bool starts_dates(parser ahead) {
    return take_year(&ahead) > 0 || take_one_of(&ahead, MONTHS) >= 0;
}

static bool starts_weekdays(parser ahead) {
    return take(&ahead, "PH") || take_one_of(&ahead, WEEKDAYS) >= 0;
}

static bool starts_span(parser ahead) {
    return isdigit((unsigned char)peek(&ahead)) && parse_clock(ahead.at, &(double){0});
}

/* Takes a comma only if more of the same list follows it. */
static bool take_comma_before(parser *in, bool (*starts)(parser ahead)) {
    parser ahead = *in;
    return take(&ahead, ",") && starts(ahead) && take(in, ",");
}

typedef struct date {
    int year, month, day; /* 0 where none is given */
    nth_weekday weekday;
} date;

/* Such as +1 day or -2 days, or else 0. */
static int take_days_later(parser *in) {
    parser ahead = *in;
    int sign = take(&ahead, "+") ? 1 : take(&ahead, "-") ? -1 : 0;
    int days = sign * take_number(&ahead, 1, 2);
    if (days == 0 || !(take(&ahead, "day") || take(&ahead, "days")))
        return 0;
    *in = ahead;
    return days;
}

/* Such as Su[-1], after a month that has no day. Lists such as Su[1,3] name no single date. */
static bool take_nth_weekday(parser *in, date *date) {
    parser ahead = *in;
    int weekday = date->month && !date->day ? take_one_of(&ahead, WEEKDAYS) : -1;
    if (weekday < 0 || !take(&ahead, "["))
        return false;
    int sign = take(&ahead, "-") ? -1 : 1;
    int week = take_number(&ahead, 1, 1);
    if (week < 1 || week > HOURS_MOST_WEEKS || !take(&ahead, "]"))
        return false;
    date->weekday = (nth_weekday){sign * week, weekday, take_days_later(&ahead)};
    *in = ahead;
    return true;
}

/* Only where a range goes on from it: Oct Su[-1] alone is a month and then its weekdays. */
static void take_first_weekday(parser *in, date *first) {
    parser ahead = *in;
    date moving = *first;
    if (!take_nth_weekday(&ahead, &moving))
        return;
    parser after = ahead;
    if (take_dash(&after) && starts_dates(after)) {
        *first = moving;
        *in = ahead;
    }
}

static bool read_date(parser *in, date *date, bool may_be_day) {
    *date = (struct date){take_year(in)};
    date->month = take_one_of(in, MONTHS) + 1;
    parser before = *in;
    date->day = date->month > 0 || (may_be_day && !date->year) ? take_number(in, 1, 2) : 0;
    if (date->day > LAST_DAY)
        return expected(&before, "a day of the month");
    return date->year || date->month || date->day || expected(in, "a date such as Aug 31");
}

static bool read_ends(parser *in, date *first, date *last) {
    if (!read_date(in, first, false))
        return false;
    take_first_weekday(in, first);
    *last = *first;
    if (!take_dash(in))
        return true;
    if (!read_date(in, last, first->day > 0))
        return false;
    /* Apr-Oct Su[-1] is the last Sunday of each of those months. */
    if (first->day || first->weekday.nth)
        take_nth_weekday(in, last);
    return true;
}

static bool read_date_range(parser *in, date_range *range) {
    parser before = *in;
    date first;
    date last;
    if (!read_ends(in, &first, &last))
        return false;
    last.month = last.month || !last.day ? last.month : first.month;
    *range =
        (date_range){first.month * DATE_MONTH + first.day,
                     (last.month ? last.month : 12) * DATE_MONTH + (last.day ? last.day : LAST_DAY),
                     first.weekday, last.weekday};
    bool wraps = range->last < range->first;
    range->first += first.year * DATE_YEAR;
    range->last += (last.year || !first.year ? last.year : first.year + wraps) * DATE_YEAR;
    if ((last.year && !first.year) || (first.year && range->last < range->first))
        return expected(&before, "dates in order, with a year on the first if the last has one");
    return true;
}

static bool read_dates(parser *in) {
    hours_rule *rule = in->rule;
    do {
        if (rule->date_count == HOURS_MOST_PARTS)
            return expected(in, "fewer dates in one rule");
        parser before = *in;
        date_range *range = &rule->dates[rule->date_count++];
        if (!read_date_range(in, range))
            return false;
        if ((range->first < DATE_YEAR) != (rule->dates[0].first < DATE_YEAR))
            return expected(&before, "a year on every date of a list, or on none");
    } while (take_comma_before(in, starts_dates));
    take(in, ":");
    return true;
}

/* After the bracket of Su[1,-1] or Sa[1-3]. */
static bool read_weeks(parser *in, unsigned *weeks) {
    do {
        bool from_end = take(in, "-");
        int first = take_number(in, 1, 1);
        int last = !from_end && take(in, "-") ? take_number(in, 1, 1) : first;
        if (first < 1 || last < first || last > HOURS_MOST_WEEKS)
            return expected(in, "weeks from 1 to 5, or from -1 to -5");
        for (int week = first; week <= last; week++)
            *weeks |= 1U << (week + (from_end ? HOURS_MOST_WEEKS : 0));
    } while (take(in, ","));
    return take(in, "]") || expected(in, "]");
}

static bool read_weekday_range(parser *in) {
    unsigned *weekdays = in->rule->weekdays;
    int first = take_one_of(in, WEEKDAYS);
    if (take(in, "["))
        return read_weeks(in, &weekdays[first]);
    int last = take_dash(in) ? take_one_of(in, WEEKDAYS) : first;
    if (last < 0)
        return expected(in, "a weekday such as Fr");
    for (int day = first; day <= last + (last < first ? 7 : 0); day++)
        weekdays[day % 7] |= 1;
    return true;
}

static bool starts_weekday(parser ahead) {
    return take_one_of(&ahead, WEEKDAYS) >= 0;
}

/* "PH,Su" is either, and "PH Su" is both. */
static bool read_weekdays(parser *in) {
    hours_rule *rule = in->rule;
    rule->has_weekdays = true;
    parser ahead = *in;
    rule->only_on_holidays = take(&ahead, "PH") && starts_weekday(ahead) && take(in, "PH");
    do {
        if (take(in, "PH"))
            rule->on_holidays = true;
        else if (!read_weekday_range(in))
            return false;
    } while (take_comma_before(in, starts_weekdays));
    take(in, ":");
    return true;
}

static bool read_minute(parser *in, int *minute, int last) {
    double seconds = 0;
    const char *end = peek(in) ? parse_clock(in->at, &seconds) : NULL;
    *minute = (int)seconds / MINUTE_SECONDS;
    if (!end || *minute > last || seconds != *minute * MINUTE_SECONDS)
        return expected(in, "a time such as 09:30");
    in->at = end;
    return true;
}

static bool read_spans(parser *in) {
    hours_rule *rule = in->rule;
    do {
        if (rule->span_count == HOURS_MOST_PARTS)
            return expected(in, "fewer spans in one rule");
        minute_span *span = &rule->spans[rule->span_count++];
        if (!read_minute(in, &span->from, DAY_MINUTES - 1) ||
            !(take_dash(in) || expected(in, "a dash and a closing time")) ||
            !read_minute(in, &span->to, 2 * DAY_MINUTES))
            return false;
        span->to += span->to <= span->from ? DAY_MINUTES : 0;
    } while (take_comma_before(in, starts_span));
    return true;
}

/* Hours with a comment are taken to hold. A comment in place of hours promises nothing. */
static bool read_state(parser *in, opening_hours *hours) {
    static const char *const words[] = {
        [RULE_OPEN] = "open", [RULE_CLOSED] = "closed", [RULE_UNKNOWN] = "unknown", NULL};
    int given = take(in, "off") ? RULE_CLOSED : take_one_of(in, words);
    bool has_comment = take(in, "\"");
    in->at += has_comment ? strcspn(in->at, "\"") : 0;
    in->rule->state = given >= 0                                 ? (rule_state)given
                      : has_comment && in->rule->span_count == 0 ? RULE_UNKNOWN
                                                                 : RULE_OPEN;
    hours->is_uncertain |= given == RULE_UNKNOWN || (given < 0 && has_comment);
    return !has_comment || take(in, "\"") || expected(in, "the comment's closing quote");
}

static bool read_rule(parser *in, opening_hours *hours) {
    hours_rule *rule = in->rule;
    peek(in);
    const char *began = in->at;
    minute_span whole_day = {0, DAY_MINUTES};
    if ((starts_dates(*in) && !read_dates(in)) || (starts_weekdays(*in) && !read_weekdays(in)))
        return false;
    if (take(in, "24/7"))
        rule->spans[rule->span_count++] = whole_day;
    else if (isdigit((unsigned char)peek(in)) && !read_spans(in))
        return false;
    if (!read_state(in, hours))
        return false;
    if (rule->span_count == 0)
        rule->spans[rule->span_count++] = whole_day;
    return in->at > began ||
           expected(in, "a weekday such as Mo, a month such as Jun, or a time such as 09:30");
}

bool opening_hours_parse(const char *source, opening_hours *hours, wf_error *error) {
    static const char *const joins[] = {
        [RULE_REPLACES] = ";", [RULE_ADDS] = ",", [RULE_FALLS_BACK] = "||", NULL};
    parser in = {source, source, .error = error};
    hours->rule_count = 0;
    hours->is_uncertain = false;
    for (int join = RULE_REPLACES; hours->rule_count < HOURS_MOST_RULES;) {
        in.rule = &hours->rules[hours->rule_count++];
        *in.rule = (hours_rule){(rule_join)join};
        if (!read_rule(&in, hours))
            return false;
        join = take_one_of(&in, joins);
        if (join <= RULE_REPLACES && !peek(&in))
            return true;
        if (join < 0)
            return expected(&in, "a time such as 09:30, or ; before the next rule");
    }
    return expected(&in, "fewer rules");
}
