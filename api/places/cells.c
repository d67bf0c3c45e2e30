#include "api/places/cells.h"

#include "api/support/calendar.h"
#include "api/support/names.h"
#include "api/support/scanner.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum {
    CELL_BYTES = 64
};

typedef struct plain {
    char text[CELL_BYTES];
} plain;

/* In lower case, with a point for a comma. Empty if it is too long to be a value. */
static plain plain_of(const char *cell) {
    plain made = {0};
    for (size_t at = 0, length = strlen(cell); at < length && length < CELL_BYTES; at++)
        made.text[at] = (char)(cell[at] == ',' ? '.' : tolower((unsigned char)cell[at]));
    return made;
}

bool cell_number(const char *cell, bool is_coordinate, double *number) {
    plain value = plain_of(cell);
    const char *comma = strchr(cell, ',');
    const char *end = parse_number(value.text, number);
    return end &&
           (is_coordinate ? !*end || strcmp(end, "°") == 0
                          : !*end && !(comma && strlen(comma) == strlen(",250") && *cell != '0'));
}

bool cell_minutes(const char *cell, int minutes_per_unit, double minutes[2]) {
    plain value = plain_of(cell);
    const char *end = parse_clock(value.text, &minutes[0]);
    if (end) {
        minutes[1] = minutes[0] /= MINUTE_SECONDS;
        return !*end;
    }
    end = parse_number(value.text, &minutes[0]);
    minutes[1] = minutes[0];
    if (end && end[strspn(end, " ")] == '-')
        end = parse_number(end + strspn(end, " -"), &minutes[1]);
    if (!end)
        return false;
    end += strspn(end, " ");
    bool is_hours = *end && names_find("h hr hrs hour hours", end) >= 0;
    for (int at = 0; at < 2; at++)
        minutes[at] *= is_hours ? 60 : *end ? 1 : minutes_per_unit;
    return !*end || is_hours || names_find("m min mins minutes", end) >= 0;
}

bool cell_truth(const char *cell, bool *truth) {
    plain value = plain_of(cell);
    *truth = names_find("yes y true 1 x", value.text) >= 0;
    return *truth || names_find("no n false 0", value.text) >= 0;
}

const char *cell_weekday(const char *cell, int *number) {
    static const char *const names[] = {"monday", "tuesday",  "wednesday", "thursday",
                                        "friday", "saturday", "sunday"};
    static const char *const short_names[] = {"Mo", "Tu", "We", "Th", "Fr", "Sa", "Su"};
    for (*number = 0; *number < 7; ++*number)
        if (strlen(cell) >= 2 && strncasecmp(cell, names[*number], strlen(cell)) == 0)
            return short_names[*number];
    return NULL;
}
