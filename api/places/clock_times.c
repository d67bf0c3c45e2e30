#include "api/places/clock_times.h"

#include "api/places/spelling.h"
#include "api/support/calendar.h"
#include "api/support/names.h"
#include "common/numbers.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    NOON = 12 * HOUR_SECONDS,
    EARLIEST_USUAL = 5 * HOUR_SECONDS /* in 1-4 or 3-6, nobody means the night */
};

static const char *skip_spaces(const char *at) {
    return at + strspn(at, " ");
}

static int two_digits(const char *at) {
    return 10 * (at[0] - '0') + at[1] - '0';
}

static const char *read_named_time(const char *at, clock_time *time) {
    static const struct {
        const char *names;
        int hour;
        bool is_solar;
    } named[] = {{"noon midday midi mediodia mezzogiorno mittag", 12},
                 {"midnight minuit medianoche mezzanotte mitternacht", 0},
                 {"sunrise dawn", 6, true},
                 {"sunset dusk", 18, true}};
    char word[SPELLING_BYTES];
    const char *end = take_word(at, word);
    for (int index = 0; *word && index < COUNT_OF(named); index++) {
        *time = (clock_time){named[index].hour * HOUR_SECONDS, .is_24_hour = true,
                             .is_solar = named[index].is_solar};
        if (names_find(named[index].names, word) >= 0)
            return end;
    }
    return NULL;
}

/* Such as "pm", "p.m." or "Uhr". */
static const char *read_suffix(const char *at, clock_time *time) {
    const char *start = skip_spaces(at);
    if (*start == 'a' || *start == 'p') {
        const char *second = start + 1 + (start[1] == '.');
        second += second > start + 1 && *second == ' ';
        bool is_full = *second == 'm' && !is_letter(second[1]);
        if (is_full || (start == at && !is_letter(start[1]))) {
            time->meridiem = *start == 'a' ? MERIDIEM_AM : MERIDIEM_PM;
            return is_full ? second + 1 + (second[1] == '.') : start + 1;
        }
    }
    char word[SPELLING_BYTES];
    const char *end = take_word(start, word);
    if (strcmp(word, "noon") == 0)
        return end;
    bool names_hours = *word && names_find("h hs hrs uhr u uur", word) >= 0;
    time->is_24_hour |= names_hours;
    return names_hours ? end : at;
}

const char *read_clock_time(const char *at, clock_time *time) {
    size_t digits = strspn(at, DIGITS);
    /* 900 is a time in 900-1700, but not in 45-120. */
    bool opens_span = digits == 3 && at[3] == '-' && strspn(at + 4, DIGITS) == 4;
    if (digits == 0 || (digits == 3 && !opens_span) || digits > 4)
        return digits == 0 ? read_named_time(at, time) : NULL;
    int hour = digits % 2 ? *at - '0' : two_digits(at);
    int minute = digits > 2 ? two_digits(at + digits - 2) : 0;
    int second = 0;
    *time = (clock_time){.is_24_hour = (digits > 1 && *at == '0') || digits > 2 || hour > 12};
    const char *bare_end = at += digits;
    if (digits < 3 && *at && strchr(":.h", *at) && strspn(at + 1, DIGITS) == 2) {
        time->is_24_hour |= *at == 'h';
        minute = two_digits(at + 1);
        at += 3;
    }
    if (at > bare_end && *at == ':' && strspn(at + 1, DIGITS) == 2) {
        second = two_digits(at + 1);
        at += 3;
        at += *at == '.' ? 1 + strspn(at + 1, DIGITS) : 0;
    }
    const char *end = read_suffix(at, time);
    time->is_bare = end == at && (at == bare_end || *bare_end == '.');
    time->seconds = hour * HOUR_SECONDS + minute * MINUTE_SECONDS + second;
    bool is_valid = minute < 60 && second < 60 &&
                    time->seconds <= (time->is_bare ? 1 : 2) * DAY_SECONDS &&
                    (time->meridiem != MERIDIEM_AM || hour <= 12);
    return is_valid ? end : NULL;
}

int clock_time_seconds(clock_time time) {
    if (time.meridiem == MERIDIEM_NONE || time.seconds >= NOON + HOUR_SECONDS)
        return time.seconds;
    return time.seconds % NOON + (time.meridiem == MERIDIEM_PM ? NOON : 0);
}

static bool may_be_afternoon(clock_time time) {
    return time.meridiem == MERIDIEM_NONE && !time.is_24_hour && time.seconds < NOON;
}

clock_span clock_span_between(clock_time from, clock_time to, int after) {
    clock_span span = {clock_time_seconds(from), clock_time_seconds(to),
                       from.is_solar || to.is_solar};
    if (may_be_afternoon(from) && to.meridiem == MERIDIEM_PM && span.from + NOON <= span.to) {
        span.from += NOON; /* 1-5pm */
    } else if (may_be_afternoon(from) && may_be_afternoon(to) &&
               (span.from < after ||
                (from.is_bare && span.from > 0 && span.from < EARLIEST_USUAL))) {
        span.from += NOON; /* 9-12, 2-6 */
        span.is_guessed = true;
    }
    if (span.to < span.from && may_be_afternoon(to) && span.to + NOON > span.from && span.to > 0 &&
        (!from.is_24_hour || span.from <= NOON)) {
        span.to += NOON; /* 9-5 */
        span.is_guessed |= from.meridiem == MERIDIEM_NONE;
    }
    span.to += span.to < span.from ? DAY_SECONDS : 0;
    return span;
}

const char *skip_until_word(const char *at) {
    char word[SPELLING_BYTES];
    at = skip_spaces(at);
    if (*at == '-' || *at == '~')
        return skip_spaces(at + strspn(at, "-~"));
    const char *end = take_word(at, word);
    if (!*word ||
        names_find("to till til until through thru bis a au al alle as ate hasta tot do до", word) <
            0)
        return NULL;
    end = skip_spaces(end);
    return strncmp(end, "las ", strlen("las ")) == 0 ? end + strlen("las ") : end;
}

const char *read_clock_span(const char *at, int after, clock_span *span) {
    clock_time from;
    clock_time to;
    if (!(at = read_clock_time(at, &from)) || !(at = skip_until_word(at)) ||
        !(at = read_clock_time(at, &to)))
        return NULL;
    *span = clock_span_between(from, to, after);
    return span->from <= span->to ? at : NULL;
}

bool cell_clock_time(const char *cell, clock_time *time, char date[static DATE_BYTES],
                     bool *has_date) {
    const size_t iso_length = strlen("2027-05-04");
    folded value = fold(cell);
    /* Alone in a cell, 900 is 0900. */
    if (strspn(value.text, DIGITS) == strlen("900") && strlen(value.text) == strlen("900"))
        snprintf(value.text, sizeof value.text, "%04ld", strtol(value.text, NULL, 10));
    const char *at = value.text;
    size_t length = strspn(at, DIGITS "-./");
    *has_date = length >= strlen("4/5/27") && at[length] && strchr(" t,", at[length]);
    *date = '\0';
    if (*has_date && length == iso_length && at[4] == '-')
        snprintf(date, iso_length + 1, "%s", at);
    at = read_clock_time(*has_date ? skip_spaces(at + length + 1) : at, time);
    return at && !*at && !(*has_date && time->is_bare);
}

/* Such as "before 12" or "after 2pm". */
static bool read_half_span(const char *at, clock_span *span) {
    char word[SPELLING_BYTES];
    clock_time time;
    const char *end = read_clock_time(skip_spaces(take_word(at, word)), &time);
    if (!*word || !end || *end)
        return false;
    bool is_deadline =
        names_find("before by until till bis vor avant antes hasta entro voor", word) >= 0;
    *span = is_deadline ? (clock_span){0, clock_time_seconds(time)}
                        : (clock_span){clock_time_seconds(time), -1};
    return is_deadline ||
           names_find("after from ab nach apres desde dopo dalle na vanaf", word) >= 0;
}

int cell_clock_spans(const char *cell, clock_span spans[static CELL_MOST_SPANS]) {
    folded value = fold(cell);
    if (read_half_span(value.text, spans))
        return 1;
    const char *at = value.text;
    for (int count = 0; count < CELL_MOST_SPANS;) {
        char word[SPELLING_BYTES];
        const char *after = take_word(at, word);
        at = *word && names_find("and or from und oder von et ou de y o e dalle en of van", word) >=
                          0
                 ? skip_spaces(after)
                 : at;
        if (!(at = read_clock_span(at, count > 0 ? spans[count - 1].to : 0, &spans[count])))
            return 0;
        count++;
        at += strspn(at, " ,;/&|");
        if (!*at)
            return count;
    }
    return 0;
}
