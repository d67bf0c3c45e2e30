#include "api/places/cells.h"

#include "api/places/spelling.h"
#include "api/support/calendar.h"
#include "api/support/names.h"
#include "api/support/scanner.h"
#include "common/numbers.h"

#include <ctype.h>
#include <string.h>

enum {
    GROUP = 3, /* digits between marks of thousands */
    NUMBER_BYTES = 64
};

static const char *skip_spaces(const char *at) {
    return at + strspn(at, " ");
}

comma_use cell_comma_use(const char *cell) {
    const char *comma = strrchr(cell, ',');
    const char *point = strrchr(cell, '.');
    if (comma && isdigit((unsigned char)comma[1]) && strspn(comma + 1, DIGITS) != GROUP)
        return COMMA_DECIMAL;
    if (point && isdigit((unsigned char)point[1]) && strspn(point + 1, DIGITS) != GROUP)
        return COMMA_THOUSANDS;
    return COMMA_UNKNOWN;
}

/* The end of the digits and of the marks between them. */
static const char *end_of_digits(const char *at) {
    for (;; at++) {
        at += strspn(at, DIGITS);
        size_t next = *at ? strspn(at + 1, DIGITS) : 0;
        if (next == 0 || !(strchr(".,", *at) || (strchr(" '", *at) && next == GROUP)))
            return at;
    }
}

/* Which of the marks is the decimal one: NULL for none, and `end` if that cannot be told. */
static const char *decimal_mark(const char *start, const char *end, comma_use commas) {
    const char *last = NULL;
    int marks = 0;
    int alike = 0;
    for (const char *at = start; at < end; at++)
        last = isdigit((unsigned char)*at) ? last : at;
    for (const char *at = start; last && at < end; at++) {
        marks += !isdigit((unsigned char)*at);
        alike += *at == *last;
    }
    if (!last || !strchr(".,", *last) || alike > 1)
        return NULL;
    if (marks > 1 || end - last != GROUP + 1 || *start == '0' || last - start > GROUP ||
        last == start)
        return last;
    if (*last == '.')
        return commas == COMMA_DECIMAL ? NULL : last;
    return commas == COMMA_UNKNOWN ? end : commas == COMMA_THOUSANDS ? NULL : last;
}

/* Of 0 or more. Returns its end, or NULL. */
static const char *read_number(const char *at, comma_use commas, double *number) {
    at += *at == '+';
    const char *end = end_of_digits(at);
    const char *decimal = decimal_mark(at, end, commas);
    if (end == at || *at == ' ' || decimal == end || end - at >= NUMBER_BYTES)
        return NULL;
    if (*end == 'e' && end[1] && strchr("+-0123456789", end[1]) && (!decimal || *decimal == '.'))
        return parse_number(at, number);
    char plain[NUMBER_BYTES] = "";
    for (int length = 0; at < end; at++) {
        if (isdigit((unsigned char)*at) || at == decimal)
            plain[length++] = (char)(at == decimal ? '.' : *at);
        else if (strspn(at + 1, DIGITS) != GROUP)
            return NULL; /* a date, or a version */
    }
    return parse_number(plain, number) ? end + (*end == '.' && !end[1]) : NULL;
}

bool cell_number(const char *cell, comma_use commas, double *number) {
    folded value = fold(cell);
    bool is_negative = *value.text == '-';
    const char *end = read_number(value.text + is_negative, commas, number);
    if (end && is_negative)
        *number = -*number;
    return end && !*end;
}

static int count_stars(const char *cell) {
    int stars = 0;
    while (*cell) {
        bool is_full = strncmp(cell, "★", strlen("★")) == 0 || strncmp(cell, "⭐", strlen("⭐")) == 0;
        if (!is_full && *cell != '*' && strncmp(cell, "☆", strlen("☆")) != 0)
            return 0;
        stars += is_full || *cell == '*';
        cell += *cell == '*' ? 1 : strlen("★");
    }
    return stars;
}

bool cell_score(const char *cell, comma_use commas, double *score) {
    static const struct {
        const char *words;
        double score;
    } levels[] = {
        {"verylow lowest", 0.5},
        {"low niedrig gering basse bas faible baja bajo bassa basso baixa laag niski низкии", 1},
        {"medium med normal standard average mid mittel moyenne moyen media medio gemiddeld sredni "
         "среднии",
         2},
        {"high hoch haute haut elevee alta alto hoog wysoki высокии important", 3},
        {"veryhigh highest urgent critical dringend urgente", 4},
    };
    folded value = fold(cell);
    const char *end = read_number(value.text, commas, score);
    if (end) {
        end = skip_spaces(end);
        const char *scale = *end == '/'                                     ? end + 1
                            : strncmp(end, "out of", strlen("out of")) == 0 ? end + strlen("out of")
                                                                            : NULL;
        end = scale ? read_number(skip_spaces(scale), commas, &(double){0}) : end;
        return end &&
               (!*end || names_find("% ★ ⭐ * star stars sterne etoiles estrellas stelle pts points",
                                    skip_spaces(end)) >= 0);
    }
    *score = count_stars(value.text);
    spelling words = spell(cell);
    for (int at = 0; *words.joined && !strpbrk(cell, DIGITS) && at < COUNT_OF(levels); at++)
        if (names_find(levels[at].words, words.joined) >= 0)
            *score = levels[at].score;
    return *score > 0;
}

/* A sign, a code of three letters, or a word for money. */
static const char *skip_currency(const char *at) {
    static const char known[] =
        "€ £ ¥ ₹ ₽ ₩ ₺ ฿ 円 元 руб р eur euro euros usd dollar dollars gbp "
        "pound "
        "pounds "
        "chf "
        "fr "
        "sek nok "
        "dkk kr pln zl czk kc huf ft ron lei rub uah try tl inr rs jpy yen cny rmb krw aud cad nzd "
        "mxn brl zar us a c r";
    char word[SPELLING_BYTES];
    at = skip_spaces(at);
    const char *end = take_word(at, word);
    if (*word && names_find(known, word) >= 0)
        at = end + (*end == '.' && !isdigit((unsigned char)end[1]));
    return skip_spaces(at + (*at == '$'));
}

bool cell_price(const char *cell, comma_use commas, double *price) {
    static const char words_for_free[] =
        "free freeentry freeadmission freeofcharge nocharge none gratis gratuit gratuite gratuito "
        "gratuita frei kostenlos eintrittfrei libre bezplatnie zdarma ilmainen бесплатно";
    folded value = fold(cell);
    const char *end = read_number(skip_currency(value.text), commas, price);
    if (end)
        return !*skip_currency(end +
                               (strncmp(end, ".-", 2) == 0 || strncmp(end, ",-", 2) == 0 ? 2 : 0));
    *price = 0;
    spelling words = spell(cell);
    return *words.joined && !strpbrk(cell, DIGITS) && names_find(words_for_free, words.joined) >= 0;
}

/* Such as 1:30, 90 or 1 h 30. `unit` is that of its first number, or 0 if it names none, and then
 * the amount is that bare number. Otherwise it is in seconds. */
static const char *read_length(const char *at, double *amount, double *unit) {
    const char *end = parse_clock(at, amount);
    *unit = end ? HOUR_SECONDS : 0;
    if (end)
        return strcmp(skip_spaces(end), "h") == 0 ? skip_spaces(end) + 1 : end;
    *amount = 0;
    double last_unit = 0;
    double number = 0;
    for (const char *next;
         (next = read_number(end ? skip_spaces(end) : at, COMMA_UNKNOWN, &number));) {
        char word[SPELLING_BYTES];
        const char *after = take_word(skip_spaces(next), word);
        double own = seconds_in_unit(word);
        *unit = end ? *unit : own;
        if (own == 0) {
            *amount += number * (end ? last_unit / MINUTE_SECONDS : 1);
            return next;
        }
        *amount += number * own;
        last_unit = own;
        end = after + (*after == '.');
    }
    return end;
}

bool cell_minutes(const char *cell, double unit_seconds, double minutes[2]) {
    folded value = fold(cell);
    const char *at = value.text;
    char word[SPELLING_BYTES];
    const char *after = take_word(at, word);
    if (*at == '~' || (*word && names_find("pt about approx around ca circa env", word) >= 0))
        at = skip_spaces(after + (*after == '.' || *after == '~'));
    double units[2] = {0};
    const char *end = read_length(at, &minutes[0], &units[0]);
    minutes[1] = minutes[0];
    units[1] = units[0];
    end = end ? skip_spaces(end) : NULL;
    if (end && (*end == '-' || strncmp(end, "to ", strlen("to ")) == 0))
        end = read_length(skip_spaces(end + (*end == '-' ? 1 : strlen("to "))), &minutes[1],
                          &units[1]);
    /* In 1-2 hours, the unit holds for both. */
    double bare = units[1] > 0 ? units[1] : units[0] > 0 ? units[0] : unit_seconds;
    for (int side = 0; side < 2; side++)
        minutes[side] = minutes[side] * (units[side] > 0 ? 1 : bare) / MINUTE_SECONDS;
    return end && !*end && minutes[0] <= minutes[1];
}

bool cell_truth(const char *cell, bool *truth) {
    folded value = fold(cell);
    *truth = names_find("yes y true t 1 x ✓ ✔ ja j wahr oui vrai si sim vero tak да must required",
                        value.text) >= 0;
    return *truth ||
           names_find("no n false f 0 nein falsch non faux nao falso nee nie нет optional",
                      value.text) >= 0;
}

bool cell_is_blank(const char *cell) {
    return !*cell ||
           (strlen(cell) <= strlen("unknown") &&
            names_find("- -- ? n/a #n/a na nan null nil tbd tba unknown", fold(cell).text) >= 0);
}
