#include "api/support/names.h"

#include "common/numbers.h"

#include <ctype.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

enum {
    LONGEST_NAME = 40
};

/* Copies the next name out of the list. False at its end. */
static bool next_name(const char **list, char name[static LONGEST_NAME + 1]) {
    *list += strspn(*list, " ");
    size_t length = strcspn(*list, " ");
    snprintf(name, LONGEST_NAME + 1, "%.*s", (int)length, *list);
    *list += length;
    return length > 0;
}

int names_find(const char *list, const char *name) {
    size_t wanted = strlen(name);
    for (int place = 0; *(list += strspn(list, " ")); place++) {
        size_t length = strcspn(list, " ");
        if (length == wanted && memcmp(list, name, length) == 0)
            return place;
        list += length;
    }
    return -1;
}

/* How many letters must be added, dropped or changed. */
static int edit_distance(const char *known, const char *given) {
    int length = (int)strlen(known);
    int row[LONGEST_NAME + 1] = {0};
    for (int column = 0; column <= length; column++)
        row[column] = column;
    for (; *given; given++) {
        int diagonal = row[0]++;
        for (int column = 1; column <= length; column++) {
            int changed = diagonal + (known[column - 1] != *given);
            diagonal = row[column];
            row[column] = min_int(changed, min_int(row[column], row[column - 1]) + 1);
        }
    }
    return row[length];
}

/* "time_windows" is nearer to "windows" than its spelling says. */
static int remoteness(const char *known, const char *given) {
    bool contains =
        strlen(known) > 3 && strlen(given) > 3 && (strstr(given, known) || strstr(known, given));
    return min_int(edit_distance(known, given), contains ? 2 : INT_MAX);
}

void names_suggest(const char *list, const char *name, const char *what, wf_error *error) {
    char given[LONGEST_NAME + 1] = "";
    for (int at = 0; at < LONGEST_NAME && name[at]; at++)
        given[at] = (char)tolower((unsigned char)name[at]);
    char nearest[LONGEST_NAME + 1] = "";
    char known[LONGEST_NAME + 1];
    int least = INT_MAX;
    for (const char *rest = list; next_name(&rest, known);) {
        int distance = remoteness(known, given);
        if (distance < least) {
            least = distance;
            memcpy(nearest, known, sizeof nearest);
        }
    }
    if (least == INT_MAX)
        error_set(error, WF_INVALID, "Unknown %s \"%.60s\". None is expected here.", what, name);
    else
        error_set(error, WF_INVALID, "Unknown %s \"%.60s\". Did you mean \"%s\"? Known: %s.", what,
                  name, nearest, list);
}

void names_add(name_list *list, const char *names) {
    size_t used = strlen(list->names);
    snprintf(list->names + used, sizeof list->names - used, "%s%s", used && *names ? " " : "",
             names);
}
