/* The parameter `columns`, as in "Stop name:name,Lat:lat,Notes:meta". */
#include "api/document/parameters.h"
#include "api/places/columns.h"
#include "api/support/calendar.h"
#include "api/support/names.h"
#include "common/numbers.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

typedef struct chosen_field {
    const char *field;
    role role;
    double unit_seconds;
} chosen_field;

/* Whatever column_field gives can be chosen, and so can the parts that it does not tell apart. */
static const chosen_field fields[] = {
    {"lat", ROLE_LAT},
    {"lon", ROLE_LON},
    {"position", ROLE_POSITION},
    {"x", ROLE_LON},
    {"y", ROLE_LAT},
    {"id", ROLE_ID},
    {"name", ROLE_NAME},
    {"score", ROLE_SCORE},
    {"minutes", ROLE_LENGTH},
    {"service", ROLE_LENGTH},
    {"seconds", ROLE_LENGTH, 1},
    {"hours", ROLE_LENGTH, HOUR_SECONDS},
    {"windows", ROLE_WINDOW},
    {"window_start", ROLE_WINDOW_START},
    {"window_end", ROLE_WINDOW_END},
    {"opening_hours", ROLE_HOURS},
    {"opens", ROLE_OPENS},
    {"closes", ROLE_CLOSES},
    {"weekday", ROLE_DAY},
    {"closed_days", ROLE_CLOSED_DAYS},
    {"price", ROLE_PRICE},
    {"category", ROLE_CATEGORY},
    {"required", ROLE_REQUIRED},
    {"meta", ROLE_META},
};

static const chosen_field *find_field(const char *name, wf_error *error) {
    name_list known = {0};
    for (int at = 0; at < COUNT_OF(fields); at++) {
        if (strcmp(fields[at].field, name) == 0)
            return &fields[at];
        names_add(&known, fields[at].field);
    }
    names_suggest(known.names, name, "field", error);
    return NULL;
}

/* A name may hold commas and colons, so the longest that begins the text is taken. -1 if none does.
 */
static int find_column(const columns *columns, const char *text, size_t *length) {
    int found = -1;
    *length = 0;
    for (int pass = 0; pass < 2 && found < 0; pass++) {
        for (int column = 0; column < columns->count; column++) {
            const char *name = columns->list[column].name;
            size_t own = strlen(name);
            if (own > *length && (pass ? strncasecmp : strncmp)(text, name, own) == 0 &&
                text[own] == ':') {
                found = column;
                *length = own;
            }
        }
    }
    return found;
}

/* `windows` and `opening_hours` may each be made of several columns, whose values show which part
 * each is. Of two ends that their names do not tell apart, the first is the start. */
static role part_of(const columns *columns, int column, role whole) {
    const spelling *name = &columns->list[column].spelling;
    role start = whole == ROLE_WINDOW ? ROLE_WINDOW_START : ROLE_OPENS;
    if (whole == ROLE_HOURS && column_fit(columns, column, ROLE_DAY) >= 0.5)
        return match_name(ROLE_CLOSED_DAYS, name) < NO_MATCH ? ROLE_CLOSED_DAYS : ROLE_DAY;
    if (!columns->is_plane && !(column_fit(columns, column, whole) < 0.5))
        return whole;
    if (!columns->is_plane && whole == ROLE_WINDOW &&
        column_fit(columns, column, ROLE_HOURS) >= 0.5)
        return ROLE_HOURS;
    int as_start = min_int(match_name(ROLE_WINDOW_START, name), match_name(ROLE_OPENS, name));
    int as_end = min_int(match_name(ROLE_WINDOW_END, name), match_name(ROLE_CLOSES, name));
    return (as_start == as_end ? columns->of[start] >= 0 : as_end < as_start) ? start + 1 : start;
}

static bool choose(columns *columns, int column, const chosen_field *field, wf_error *error) {
    role role = field->role == ROLE_WINDOW || field->role == ROLE_HOURS
                    ? part_of(columns, column, field->role)
                    : field->role;
    struct column *own = &columns->list[column];
    int rival = role == ROLE_META ? -1 : columns->of[role];
    if (own->is_chosen)
        return fail(error, WF_INVALID, "The column \"%.60s\" is given twice.", own->name);
    if (!columns_allow(columns, role))
        return fail(error, WF_INVALID,
                    "\"%.60s\" cannot be %s, as this problem has no use for that.", own->name,
                    field->field);
    if (rival >= 0 && !(own->days && role >= ROLE_HOURS && role <= ROLE_CLOSES))
        return fail(error, WF_INVALID, "\"%.60s\" and \"%.60s\" cannot both be %s.",
                    columns->list[rival].name, own->name, field->field);
    own->is_chosen = true;
    own->unit_seconds = field->unit_seconds;
    columns_assign(columns, column, role);
    return true;
}

static bool no_such_column(const columns *columns, const char *text, wf_error *error) {
    buffer names = {0};
    for (int column = 0; column < columns->count; column++)
        buffer_printf(&names, "%s\"%.40s\"", column ? ", " : "", columns->list[column].name);
    error_set(
        error, WF_INVALID,
        "Expected a column and its field, as in Name:name, not \"%.*s\". The columns are %.220s.",
        min_int(60, (int)strcspn(text, ",")), text, names.text ? names.text->bytes : "");
    text_release(names.text);
    return false;
}

static bool follow(columns *columns, const char *at, wf_error *error) {
    while (*(at += strspn(at, ", "))) {
        size_t length = 0;
        int column = find_column(columns, at, &length);
        if (column < 0)
            return no_such_column(columns, at, error);
        at += length + 1;
        at += strspn(at, " ");
        char name[SPELLING_BYTES];
        snprintf(name, sizeof name, "%.*s", (int)strcspn(at, ", "), at);
        at += strcspn(at, ", ");
        const chosen_field *field = find_field(name, error);
        if (!field || !choose(columns, column, field, error))
            return false;
    }
    return true;
}

bool columns_follow_choice(columns *columns, const char *choice, wf_error *error) {
    return follow(columns, choice, error) || fail_in_parameter("columns", error);
}
