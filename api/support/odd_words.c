#include "api/support/odd_words.h"

#include "common/numbers.h"

#include <glib.h>
#include <limits.h>
#include <stdbool.h>
#include <string.h>

enum {
    LONGEST_UNIT = 4
};

/* These stand anywhere in real text. The first is a no-break space, the second a soft hyphen. */
static const char PUNCTUATION[] = "\u00a0\u00ad’‘´–—·•…“”„«»€°×©®™、。・（）「」　";

/* What Central European and Turkish letters turn into, where Western spelling would not put it. */
static const char *const misspellings[] = {
    "øí", "øá", "èe",  "Èe",   "èa", "Èa",  "èí",  "ìst",  "ìln",  "ìj",  "ìk", "ùv ", "ùm ", "ñsk",
    "ñc", "ñk", "uñ ", "nañ ", "êb", "êd",  "czê", "Czê",  "Œw",   "œw",  "Œl", "œl",  "œc",  "œæ",
    "þ ", "þt", "þk",  "þl",   "ýþ", "oðl", "ðý",  "asý ", "larý", "eþi", "Ýs", "Ýz",  "õ ",  "yõ"};

static bool is_among(const char *letters, gunichar letter) {
    return letters && g_utf8_strchr(letters, -1, letter) != NULL;
}

static bool is_letter(gunichar letter) {
    return (g_unichar_isalpha(letter) || g_unichar_ismark(letter)) && !is_among("ªºµ", letter);
}

static bool is_symbol(gunichar letter) {
    return letter >= 0x80 && !is_letter(letter) && !is_among(PUNCTUATION, letter);
}

static bool is_latin(gunichar letter) {
    return g_unichar_get_script(letter) == G_UNICODE_SCRIPT_LATIN;
}

static bool is_odd_symbol(gunichar before, gunichar symbol, gunichar after) {
    if (g_unichar_iscntrl(symbol))
        return true;
    if (is_among("¿¡", symbol))
        return is_letter(before) || (is_symbol(after) && after != symbol);
    if (is_among("ºª", symbol) && (before == 'N' || before == 'n' || !g_unichar_islower(after)))
        return false;
    if (is_symbol(after))
        return after != symbol;
    return is_letter(after) ? is_letter(before) || after >= 0x80
                            : before >= 0x80 && is_letter(before);
}

static bool is_odd_pair(gunichar first, gunichar second) {
    if (!is_letter(first) || !is_letter(second) || (first < 0x80 && second < 0x80))
        return false;
    if (is_latin(first) != is_latin(second))
        return !g_unichar_iswide(first < 0x80 ? second : first) || g_unichar_islower(first) ||
               g_unichar_islower(second);
    /* Words are often run together, as in CaféBar, so a plain capital is no fault. */
    return g_unichar_islower(first) && g_unichar_isupper(second) && second >= 0x80;
}

/* As Polish Ł and Ż look in Windows-1252. A shorter word may be a price's unit, as in £each. */
static bool begins_with_false_capital(const char *word) {
    return is_among("£¯", g_utf8_get_char(word)) &&
           strspn(g_utf8_next_char(word), "abcdefghijklmnopqrstuvwxyz") > LONGEST_UNIT;
}

static int count_faults(const char *word, const char *end) {
    int faults = begins_with_false_capital(word);
    int symbols = 0;
    int accented = 0; /* Latin letters in a row */
    bool has_ascii = false;
    gunichar before = ' ';
    for (const char *at = word; at < end; at = g_utf8_next_char(at)) {
        gunichar letter = g_utf8_get_char(at);
        gunichar after = g_utf8_get_char(g_utf8_next_char(at));
        faults +=
            is_symbol(letter) ? is_odd_symbol(before, letter, after) : is_odd_pair(letter, after);
        symbols += is_symbol(letter) && letter != before && !is_among("¿¡", letter);
        has_ascii |= letter < 0x80;
        accented = letter >= 0x80 && is_letter(letter) && is_latin(letter) ? accented + 1 : 0;
        faults += accented > (has_ascii || after != ' ' ? 3 : 2);
        before = letter;
    }
    return faults + (has_ascii && symbols > 1);
}

static int count_letters_outside(const char *from, const char *end, alphabet alphabet,
                                 int rare_weight) {
    int count = 0;
    for (const char *at = from; at < end; at = g_utf8_next_char(at)) {
        gunichar letter = g_unichar_tolower(g_utf8_get_char(at));
        if (letter >= 0x80 && is_letter(letter) && !is_among(alphabet.usual, letter))
            count += is_among(alphabet.rare, letter) ? rare_weight : 1 + rare_weight;
    }
    return count;
}

static int fewest_outside(const char *from, const char *end, const alphabet *alphabets,
                          int rare_weight) {
    int fewest = alphabets ? INT_MAX : 0;
    for (; fewest > 0 && alphabets->usual; alphabets++) {
        int count = count_letters_outside(from, end, *alphabets, rare_weight);
        fewest = count < fewest ? count : fewest;
    }
    return fewest;
}

static bool is_misspelt(const char *word, const char *end) {
    for (int index = 0; index < COUNT_OF(misspellings); index++)
        if (g_strstr_len(word, end + 1 - word, misspellings[index]))
            return true;
    /* Hungarian ő: Portuguese has õ only before e, and Estonian has no acute accents. */
    const char *tilde = g_strstr_len(word, end - word, "õ");
    if (!tilde || *g_utf8_next_char(tilde) == 'e')
        return false;
    for (const char *at = word; at < end; at = g_utf8_next_char(at))
        if (is_among("áéíóú", g_unichar_tolower(g_utf8_get_char(at))))
            return true;
    return false;
}

oddness oddness_of(const char *words, const alphabet *alphabets) {
    oddness found = {.rare_letters = fewest_outside(words, words + strlen(words), alphabets, 1)};
    /* A list may hold names from many countries, but each word keeps to one alphabet. */
    for (const char *end = NULL; (end = strchr(words, ' ')); words = end + 1)
        found.faults += count_faults(words, end) + fewest_outside(words, end, alphabets, 0) +
                        is_misspelt(words, end);
    return found;
}
