/* Text with its case, accents and punctuation taken out, so that it can be looked up in a list. */
#ifndef API_PLACES_SPELLING_H
#define API_PLACES_SPELLING_H

#include <stdbool.h>

#define DIGITS "0123456789"

enum {
    FOLDED_BYTES = 512,
    SPELLING_BYTES = 160
};

/* In lower case and without accents. Every dash is -, every prime ' or ", and every blank a space.
 * Empty if it is too long to be a value. */
typedef struct folded {
    char text[FOLDED_BYTES];
} folded;

folded fold(const char *text);

/* Bytes beyond ASCII count as letters. */
bool is_letter(char byte);

/* Copies the letters at `at` into `word`, cut to its size. Returns their end. */
const char *take_word(const char *at, char word[static SPELLING_BYTES]);

/* Of a column's name, such as "visitDuration (min)". */
typedef struct spelling {
    char words[SPELLING_BYTES];  /* "visit duration min" */
    char joined[SPELLING_BYTES]; /* "visitdurationmin" */
    char bare[SPELLING_BYTES];   /* "visitduration": without units, digits or brackets */
    double unit_seconds;         /* 60; 0 if it names no unit of time */
    bool is_qualified; /* as OpenStreetMap's addr:name, whose word is about something else */
} spelling;

spelling spell(const char *name);

/* The earliest place in a list (see names.h) of any of the name's words, or -1. */
int spelling_find_word(const spelling *name, const char *list);

/* The seconds in a unit such as "min" or "stunden", or 0. */
double seconds_in_unit(const char *word);

#endif
