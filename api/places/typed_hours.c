#include "api/places/typed_hours.h"

#include "api/places/cells.h"
#include "api/places/spelling.h"
#include "api/support/calendar.h"
#include "api/support/names.h"
#include "common/numbers.h"

#include <string.h>

enum {
    MOST_PHRASES = 32,
    SHORTEST_ABBREVIATION = 3
};

static const char *const DAY_NAMES[WEEK_DAYS] = {
    "mo monday montag lundi lunes lunedi segunda maandag poniedzialek mandag понедельник пн",
    "tu di tuesday dienstag mardi martes martedi terca dinsdag wtorek tisdag вторник вт",
    ("we mi wednesday weds mittwoch mercredi miercoles mercoledi quarta woensdag sroda onsdag "
     "среда ср"),
    "th do thursday donnerstag jeudi jueves giovedi quinta donderdag czwartek torsdag четверг чт",
    "fr friday freitag vendredi viernes venerdi sexta vrijdag piatek fredag пятница пт",
    "sa saturday samstag samedi sabado sabato zaterdag sobota lordag суббота сб",
    "su so sunday sonntag dimanche domingo domenica zondag niedziela sondag воскресенье вс",
};

static bool abbreviates_one_of(const char *list, const char *word) {
    size_t length = strlen(word);
    for (const char *at = list; length >= SHORTEST_ABBREVIATION && (at = strstr(at, word)); at++)
        if (at == list || at[-1] == ' ')
            return true;
    return names_find(list, word) >= 0;
}

unsigned days_named(const char *word) {
    if (!*word)
        return 0;
    if (names_find("daily everyday taglich taeglich tgl diario dagelijks codziennie ежедневно",
                   word) >= 0)
        return EVERY_DAY;
    if (names_find("weekday weekdays workdays wochentags laborables feriali", word) >= 0)
        return WORKING_DAYS;
    if (names_find("weekend weekends wochenende", word) >= 0)
        return WEEKEND;
    char singular[SPELLING_BYTES] = "";
    size_t length = strlen(word);
    if (length > strlen("lunes") && length < sizeof singular && word[length - 1] == 's')
        memcpy(singular, word, length - 1);
    for (int day = 0; day < WEEK_DAYS; day++)
        if (abbreviates_one_of(DAY_NAMES[day], word) ||
            (*singular && names_find(DAY_NAMES[day], singular) >= 0))
            return 1U << day;
    return 0;
}

/* One day or a range of them. Returns where it ended, or NULL. */
static const char *read_days(const char *at, unsigned *days) {
    char word[SPELLING_BYTES];
    if (strncmp(at, "m-f", strlen("m-f")) == 0 && !is_letter(at[strlen("m-f")])) {
        *days = WORKING_DAYS;
        return at + strlen("m-f");
    }
    at = take_word(at, word);
    if (!(*days = days_named(word)))
        return NULL;
    at += *at == '.';
    const char *second = skip_until_word(at);
    const char *end = second ? take_word(second, word) : NULL;
    unsigned last = end ? days_named(word) : 0;
    if (!last || last & (last - 1) || *days & (*days - 1))
        return at;
    for (unsigned day = *days; day != last; *days |= day)
        day = day << 1 & EVERY_DAY ? day << 1 : 1;
    return end + (*end == '.');
}

typedef enum phrase_kind {
    PHRASE_DAYS,
    PHRASE_SPANS,
    PHRASE_CLOSED,
} phrase_kind;

/* Days in a row are one phrase, and so are spans. */
typedef struct phrase {
    phrase_kind kind;
    unsigned days;
    clock_span spans[CELL_MOST_SPANS];
    int count;
} phrase;

typedef struct sentence {
    phrase phrases[MOST_PHRASES];
    int count;
} sentence;

/* The last phrase if it is of this kind, or else a new one. */
static phrase *phrase_for(sentence *sentence, phrase_kind kind) {
    if (sentence->count == 0 || sentence->phrases[sentence->count - 1].kind != kind)
        sentence->phrases[sentence->count++] = (phrase){kind};
    return &sentence->phrases[sentence->count - 1];
}

static const char *read_all_day(const char *at) {
    static const char *const forms[] = {"24/7",   "24x7",   "24 hours", "24 hour",  "24hours",
                                        "24 hrs", "24hrs",  "24hr",     "24 horas", "24 stunden",
                                        "24 ore", "24h/24", "24 h",     "24h",      "all day",
                                        "always", "anytime"};
    for (int form = 0; form < COUNT_OF(forms); form++)
        if (strncmp(at, forms[form], strlen(forms[form])) == 0 &&
            !is_letter(at[strlen(forms[form])]))
            return at + strlen(forms[form]);
    return NULL;
}

static const char *read_span(const char *at, sentence *sentence) {
    const phrase *last = sentence->count > 0 ? &sentence->phrases[sentence->count - 1] : NULL;
    int earlier = last && last->kind == PHRASE_SPANS ? last->count : 0;
    clock_span span;
    const char *end = read_clock_span(at, earlier > 0 ? last->spans[earlier - 1].to : 0, &span);
    if (!end) {
        span = (clock_span){0, DAY_SECONDS};
        end = read_all_day(at);
    }
    if (!end || earlier == CELL_MOST_SPANS)
        return NULL;
    span.to += span.to == span.from ? DAY_SECONDS : 0;
    phrase *spans = phrase_for(sentence, PHRASE_SPANS);
    spans->spans[spans->count++] = span;
    return end + (*end == '+'); /* open for at least that long */
}

static const char *read_phrase(const char *at, sentence *sentence) {
    static const char closed[] =
        "closed off shut except geschlossen ruhetag ferme fermee sauf cerrado chiuso fechado "
        "encerrado gesloten zamkniete nieczynne stangt закрыто выходнои";
    static const char filler[] =
        "open opens hours from and on every day days only geoffnet von und ouvert de du le les et "
        "abierto y aperto dal dalle e das van en";
    unsigned days = 0;
    const char *end = read_span(at, sentence);
    if (end)
        return end;
    char word[SPELLING_BYTES];
    end = take_word(at, word);
    if (*word && names_find(closed, word) >= 0)
        phrase_for(sentence, PHRASE_CLOSED);
    else if (*word && names_find(filler, word) >= 0)
        return end;
    else if ((end = read_days(at, &days)))
        phrase_for(sentence, PHRASE_DAYS)->days |= days;
    return end;
}

static bool read_sentence(const char *cell, sentence *sentence) {
    static const char punctuation[] = " ,;:&/|()[]'\".-";
    folded value = fold(cell);
    const char *at = value.text;
    sentence->count = 0;
    while (at && *(at += strspn(at, punctuation)) && sentence->count < MOST_PHRASES)
        at = read_phrase(at, sentence);
    return at && !*at && sentence->count > 0;
}

unsigned cell_days(const char *cell) {
    sentence sentence;
    bool is_read = read_sentence(cell, &sentence);
    return is_read && sentence.count == 1 ? sentence.phrases[0].days : 0;
}

/* A later phrase replaces what an earlier one said of the same days. */
static void set_days(weekly_hours *hours, unsigned days, const phrase *times) {
    for (int day = 0; day < WEEK_DAYS; day++) {
        if (!(days >> day & 1))
            continue;
        memcpy(hours->spans[day], times->spans, sizeof times->spans);
        hours->counts[day] = times->count;
    }
}

/* In "Mon 9-12, Mon 14-18", the second phrase adds to the first. */
static bool merge_repeats(sentence *sentence) {
    for (int at = 2; at + 1 < sentence->count; at++) {
        phrase *later = &sentence->phrases[at];
        for (int other = at - 2; later->kind == PHRASE_DAYS && other >= 0; other -= 2) {
            const phrase *earlier = &sentence->phrases[other];
            if (!(earlier->days & later->days) || earlier[1].kind != PHRASE_SPANS ||
                later[1].kind != PHRASE_SPANS ||
                earlier[1].spans[earlier[1].count - 1].to > later[1].spans[0].from)
                continue;
            /* Of days that only overlap, it cannot be told whether they add or replace. */
            if (earlier->days != later->days || earlier[1].count + later[1].count > CELL_MOST_SPANS)
                return false;
            memmove(later[1].spans + earlier[1].count, later[1].spans,
                    (size_t)later[1].count * sizeof(clock_span));
            memcpy(later[1].spans, earlier[1].spans, (size_t)earlier[1].count * sizeof(clock_span));
            later[1].count += earlier[1].count;
            break;
        }
    }
    return true;
}

/* Days may stand before their times or after them. In "9-17, Sat 10-14", the first times have none,
 * which shows in an odd number of phrases. */
static bool apply(const sentence *sentence, weekly_hours *hours) {
    static const phrase all_day = {PHRASE_SPANS, 0, {{0, DAY_SECONDS}}, 1};
    bool has_spans = false;
    for (int at = 0; at < sentence->count; at++)
        has_spans |= sentence->phrases[at].kind == PHRASE_SPANS;
    if (!has_spans && sentence->count == 2) /* "Closed Mondays" */
        set_days(hours, EVERY_DAY, &all_day);
    for (int at = 0; at < sentence->count; at++) {
        const phrase *own = &sentence->phrases[at];
        int left = sentence->count - at;
        if (own->kind == PHRASE_DAYS && left == 1 && at > 0)
            return false;
        if (own->kind == PHRASE_DAYS && (left == 1 || (own[1].kind == PHRASE_CLOSED && left == 3 &&
                                                       own[2].kind == PHRASE_DAYS)))
            set_days(hours, own->days, &all_day);
        else if (own->kind == PHRASE_DAYS)
            set_days(hours, own->days, &sentence->phrases[++at]);
        else if (left > 1 && own[1].kind == PHRASE_DAYS &&
                 (left % 2 == 0 || own->kind == PHRASE_CLOSED))
            set_days(hours, sentence->phrases[++at].days, own);
        else if (at == 0 && (own->kind == PHRASE_SPANS || left == 1))
            set_days(hours, EVERY_DAY, own);
        else
            return false; /* such as "9-17, closed 12-13" */
    }
    return true;
}

bool cell_hours(const char *cell, unsigned days, weekly_hours *hours) {
    sentence sentence;
    weekly_hours own = {0};
    if (!read_sentence(cell, &sentence) || !merge_repeats(&sentence) || !apply(&sentence, &own))
        return false;
    for (int day = 0; day < WEEK_DAYS; day++)
        if (days >> day & 1 && hours->counts[day] + own.counts[day] > CELL_MOST_SPANS)
            return false;
    for (int day = 0; day < WEEK_DAYS; day++) {
        for (int at = 0; days >> day & 1 && at < own.counts[day]; at++) {
            hours->spans[day][hours->counts[day]++] = own.spans[day][at];
            hours->is_guessed |= own.spans[day][at].is_guessed;
        }
    }
    return true;
}

void days_write(unsigned days, buffer *out) {
    static const char names[WEEK_DAYS][3] = {"Mo", "Tu", "We", "Th", "Fr", "Sa", "Su"};
    const char *between = "";
    for (int first = 0; first < WEEK_DAYS; first++) {
        int last = first;
        if (!(days >> first & 1))
            continue;
        while (days >> (last + 1) & 1)
            last++;
        buffer_printf(out, "%s%s%s%s", between, names[first], last > first ? "-" : "",
                      last > first ? names[last] : "");
        between = ",";
        first = last;
    }
}

static bool have_same_hours(const weekly_hours *hours, int day, int other) {
    bool are_same = hours->counts[day] == hours->counts[other];
    for (int at = 0; are_same && at < hours->counts[day]; at++)
        are_same = hours->spans[day][at].from == hours->spans[other][at].from &&
                   hours->spans[day][at].to == hours->spans[other][at].to;
    return are_same;
}

/* Rules are joined by commas, since after a semicolon a day would lose the night before. */
void weekly_hours_write(const weekly_hours *hours, buffer *out) {
    unsigned written = 0;
    for (int day = 0; day < WEEK_DAYS; day++) {
        unsigned alike = 0;
        if (written >> day & 1 || hours->counts[day] == 0)
            continue;
        for (int other = day; other < WEEK_DAYS; other++)
            alike |= (unsigned)have_same_hours(hours, day, other) << other;
        buffer_put(out, written ? ", " : "");
        days_write(alike == EVERY_DAY ? 0 : alike, out);
        for (int at = 0; at < hours->counts[day]; at++) {
            clock_span span = hours->spans[day][at];
            buffer_printf(out, "%s%.5s-%.5s",
                          at > 0               ? ","
                          : alike == EVERY_DAY ? ""
                                               : " ",
                          stamp_clock(span.from).text, stamp_clock(span.to).text);
        }
        written |= alike;
    }
    buffer_put(out, written ? "" : "off");
}

/* A number alone is a year to OpenStreetMap, but never in a spreadsheet. */
bool cell_osm_hours(const char *cell, opening_hours *hours) {
    return !cell_number(cell, COMMA_UNKNOWN, &(double){0}) &&
           opening_hours_parse(cell, hours, &(wf_error){0});
}
