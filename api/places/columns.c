#include "api/places/columns.h"

#include "api/support/names.h"

#include <ctype.h>
#include <string.h>

enum {
    NAME_BYTES = 128,
    NO_MATCH = 1000,
    LOOSE_MATCH = 100
};

/* A column matches by its whole name, or less well by one word of it. Earlier names are better. */
static const struct {
    const char *field, *names, *words;
} roles[PLACE_ROLES] = {
    [PLACE_LAT] = {"lat", "lat latitude y breitengrad latitud latitudine", "lat latitude"},
    [PLACE_LON] = {"lon", "lon lng long longitude x längengrad longitud longitudine",
                   "lon lng longitude long"},
    [PLACE_HOURS] = {"opening_hours", "openinghours openingtimes openhours", ""},
    [PLACE_NAME] = {"name", "name title place poi attraction label nom nome nombre", "name title"},
    [PLACE_ID] = {"id", "id", "id"},
    [PLACE_OPENS] = {"opening time", "open opens opentime openingtime opensat", ""},
    [PLACE_CLOSES] = {"closing time", "close closes closetime closingtime closesat", ""},
    [PLACE_DAY] = {"weekday", "day weekday dayofweek", ""},
    [PLACE_MINUTES] = {"minutes", "minutes duration", "minutes duration mins visit stay"},
    [PLACE_SCORE] = {"score", "score", "score rating interest priority popularity stars"},
    [PLACE_PRICE] = {"price", "price cost", "price cost"},
    [PLACE_CATEGORY] = {"category", "category kind theme", "category theme"},
    [PLACE_REQUIRED] = {"required", "required mustsee must mandatory", ""},
};

const char *place_role_name(place_role role) {
    return roles[role].field;
}

typedef struct spelling {
    char joined[NAME_BYTES];    /* poiLat is "poilat" */
    char words[2 * NAME_BYTES]; /* and "poi lat" */
} spelling;

static bool is_word_letter(char letter) {
    return isalnum((unsigned char)letter) || letter & 0x80;
}

static spelling spell(const char *name) {
    spelling made = {0};
    char *joined = made.joined;
    char *words = made.words;
    for (int at = 0; name[at] && at < NAME_BYTES - 1; at++) {
        if (!is_word_letter(name[at]))
            continue;
        if (words > made.words &&
            (!is_word_letter(name[at - 1]) ||
             (isupper((unsigned char)name[at]) && islower((unsigned char)name[at - 1]))))
            *words++ = ' ';
        *joined++ = *words++ = (char)tolower((unsigned char)name[at]);
    }
    return made;
}

/* The best place in the list of any of the name's words, or -1. */
static int find_word(const char *list, spelling name) {
    int best = -1;
    char *rest = NULL;
    for (char *word = strtok_r(name.words, " ", &rest); word; word = strtok_r(NULL, " ", &rest)) {
        int place = names_find(list, word);
        best = place >= 0 && (best < 0 || place < best) ? place : best;
    }
    return best;
}

static int distance_to(place_role role, const char *name, const spelling *spelt) {
    int exact = names_find(roles[role].names, spelt->joined);
    /* In OpenStreetMap's addr:name or cost:parking, the word is about something else. */
    int loose = strchr(name, ':') ? -1 : find_word(roles[role].words, *spelt);
    return exact >= 0 ? exact : loose >= 0 ? LOOSE_MATCH + loose : NO_MATCH;
}

void place_columns_match(place_columns *columns) {
    int distances[CSV_MOST_COLUMNS][PLACE_ROLES];
    for (int column = 0; column < columns->count; column++) {
        spelling spelt = spell(columns->names[column]);
        for (place_role role = 0; role < PLACE_ROLES; role++)
            distances[column][role] = distance_to(role, columns->names[column], &spelt);
    }
    bool is_taken[CSV_MOST_COLUMNS] = {0};
    for (place_role role = 0; role < PLACE_ROLES; role++) {
        int least = NO_MATCH;
        columns->of[role] = -1;
        for (int column = 0; column < columns->count; column++) {
            int distance = is_taken[column] ? NO_MATCH : distances[column][role];
            columns->of[role] = distance < least ? column : columns->of[role];
            least = distance < least ? distance : least;
        }
        if (columns->of[role] >= 0)
            is_taken[columns->of[role]] = true;
    }
    int length = columns->of[PLACE_MINUTES];
    columns->minutes_per_unit =
        length >= 0 && find_word("h hr hrs hour hours", spell(columns->names[length])) >= 0 ? 60
                                                                                            : 1;
}
