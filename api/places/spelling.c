#include "api/places/spelling.h"

#include "api/support/calendar.h"
#include "api/support/names.h"

#include <ctype.h>
#include <glib.h>
#include <stdio.h>
#include <string.h>

static gunichar plain_form(gunichar letter) {
    static const struct {
        gunichar given, plain;
    } forms[] = {{U'′', '\''}, {U'’', '\''}, {U'´', '\''}, {U'″', '"'}, {U'”', '"'}, {U'º', U'°'},
                 {U'˚', U'°'}, {U'−', '-'},  {U'ł', 'l'},  {U'ø', 'o'}, {U'ß', 's'}, {U'ı', 'i'}};
    letter = g_unichar_tolower(letter);
    for (size_t at = 0; at < G_N_ELEMENTS(forms); at++)
        if (forms[at].given == letter)
            return forms[at].plain;
    if (g_unichar_type(letter) == G_UNICODE_DASH_PUNCTUATION)
        return '-';
    gunichar base = letter;
    g_unichar_fully_decompose(letter, TRUE, &base, 1);
    return g_unichar_isspace(letter) ? ' ' : base;
}

folded fold(const char *text) {
    enum {
        LONGEST_CHARACTER = 6
    };
    folded made;
    char *to = made.text;
    while (*text && to < made.text + FOLDED_BYTES - LONGEST_CHARACTER - 1) {
        gunichar letter = *text & 0x80 ? g_utf8_get_char_validated(text, -1) : (gunichar)*text;
        bool is_valid = g_unichar_validate(letter);
        if (letter < 0x80)
            *to++ = (char)(isspace((int)letter) ? ' ' : tolower((int)letter));
        else if (is_valid && !g_unichar_ismark(letter) && !g_unichar_iszerowidth(letter))
            to += g_unichar_to_utf8(plain_form(letter), to);
        text = is_valid ? g_utf8_next_char(text) : text + 1;
    }
    *(*text ? made.text : to) = '\0';
    return made;
}

bool is_letter(char byte) {
    return isalpha((unsigned char)byte) || byte & 0x80;
}

const char *take_word(const char *at, char word[static SPELLING_BYTES]) {
    int length = 0;
    for (; is_letter(*at); at++)
        if (length < SPELLING_BYTES - 1)
            word[length++] = *at;
    word[length] = '\0';
    return at;
}

double seconds_in_unit(const char *word) {
    static const struct {
        const char *names;
        double seconds;
    } units[] = {
        {"s sec secs second seconds sek sekunden secondes segundos seg secondi seconden сек", 1},
        {"m min mins minute minutes minuten minuto minutos minuti minut minuty mn мин минут",
         MINUTE_SECONDS},
        {"h hr hrs hour hours std stunde stunden heure heures hora horas ora ore uur uren godz ч "
         "час",
         HOUR_SECONDS},
    };
    for (size_t at = 0; *word && at < G_N_ELEMENTS(units); at++)
        if (names_find(units[at].names, word) >= 0)
            return units[at].seconds;
    return 0;
}

static void add_to(char list[static SPELLING_BYTES], const char *between, const char *word) {
    size_t used = strlen(list);
    snprintf(list + used, SPELLING_BYTES - used, "%s%s", used ? between : "", word);
}

/* poiLat becomes "poi Lat". */
static folded fold_with_breaks(const char *name) {
    char parted[SPELLING_BYTES];
    int length = 0;
    for (const char *at = name; *at && length < SPELLING_BYTES - 2; at++) {
        if (at > name && isupper((unsigned char)*at) && islower((unsigned char)at[-1]))
            parted[length++] = ' ';
        parted[length++] = *at;
    }
    parted[length] = '\0';
    return fold(parted);
}

spelling spell(const char *name) {
    const char *colon = strchr(name, ':');
    spelling made = {.is_qualified = colon && is_letter(colon[1])};
    folded plain = fold_with_breaks(name);
    int brackets = 0;
    for (const char *at = plain.text; *at;) {
        if (!is_letter(*at)) {
            brackets += (*at == '(' || *at == '[') - (*at == ')' || *at == ']');
            at++;
            continue;
        }
        char word[SPELLING_BYTES];
        at = take_word(at, word);
        double unit = seconds_in_unit(word);
        /* In min_duration, the first word is no unit. In distance_m, nor is the last. */
        bool is_unit =
            unit > 0 && (*made.words || strlen(word) > 3 || !*at) && (word[1] || *word != 'm');
        made.unit_seconds = is_unit ? unit : made.unit_seconds;
        add_to(made.words, " ", word);
        add_to(made.joined, "", word);
        if (!is_unit && brackets <= 0 && strcmp(word, "in") != 0)
            add_to(made.bare, "", word);
    }
    return made;
}

int spelling_find_word(const spelling *name, const char *list) {
    int best = -1;
    for (const char *at = name->words; *at; at += *at == ' ') {
        char word[SPELLING_BYTES];
        at = take_word(at, word);
        int place = names_find(list, word);
        best = place >= 0 && (best < 0 || place < best) ? place : best;
    }
    return best;
}
