#include "api/places/places.h"

#include "api/support/fields.h"

#include "api/places/cells.h"
#include "api/trips/trip.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum {
    MOST_NAMED_ROWS = 200
};

/* OpenStreetMap has no category, but these keys say what a place is. */
static const char *const OSM_KINDS[] = {"tourism", "historic", "amenity", "leisure", "shop", NULL};

static const char *cell_of(const place_row *row, place_role role) {
    return row->columns->of[role] < 0 ? "" : row->cells[row->columns->of[role]];
}

bool places_begin(places *places, draft *draft, const char *row_noun, wf_error *error) {
    *places = (struct places){draft, row_noun, json_object(),
                              arena_array(&draft->memory, opening_hours, 1)};
    draft->stop_lines = arena_array(&draft->memory, int, WF_MAX_STOPS);
    return ((places->by_id && !draft->memory.failed) || fail_memory(error)) &&
           field_set(draft->root, "problem", json_string("trip"), error) &&
           field_set(draft->root, "stops", json_array(), error);
}

bool places_leave_out(places *places, const place_row *row, const char *reason, wf_error *error) {
    const char *name = cell_of(row, PLACE_NAME);
    return ++places->left_out > MOST_NAMED_ROWS ||
           draft_warn(places->draft, error, "%s %d%s%.60s%s is left out. %s", places->row_noun,
                      row->number, *name ? ", \"" : "", name, *name ? "\"," : "", reason);
}

/* A WF_INVALID error from here on is a reason to leave the row out. */
static bool unusable(const place_row *row, place_role role, const char *expected, wf_error *error) {
    if (!*cell_of(row, role))
        return fail(error, WF_INVALID, "It has no %s.", place_role_name(role));
    return fail(error, WF_INVALID, "Its %s, \"%.40s\", is not %s.", place_role_name(role),
                cell_of(row, role), expected);
}

static bool copy_number(const place_row *row, place_role role, json_t *stop, wf_error *error) {
    bool is_coordinate = role == PLACE_LAT || role == PLACE_LON;
    double most = role == PLACE_LAT ? 90 : role == PLACE_LON ? 180 : WF_MAX_MAGNITUDE;
    double number = 0;
    if (!is_coordinate && !*cell_of(row, role))
        return true;
    if (!cell_number(cell_of(row, role), is_coordinate, &number) || fabs(number) > most ||
        (number < 0 && !is_coordinate))
        return unusable(row, role, is_coordinate ? "in degrees" : "a plain number of 0 or more",
                        error);
    return field_set(stop, place_role_name(role), number_json(number), error);
}

static bool copy_minutes(const place_row *row, json_t *stop, wf_error *error) {
    double minutes[2] = {0};
    if (!*cell_of(row, PLACE_MINUTES))
        return true;
    if (!cell_minutes(cell_of(row, PLACE_MINUTES), row->columns->minutes_per_unit, minutes) ||
        minutes[0] < 0 || minutes[0] > minutes[1] || minutes[1] > DAY_MINUTES)
        return unusable(row, PLACE_MINUTES, "a length such as 45 or 45-120", error);
    return field_set(stop, "minutes",
                     minutes[0] == minutes[1]
                         ? number_json(minutes[0])
                         : json_pack("[oo]", number_json(minutes[0]), number_json(minutes[1])),
                     error);
}

static bool copy_string(const char *cell, const char *key, json_t *object, wf_error *error) {
    return !*cell || field_set(object, key, json_string(cell), error);
}

static bool copy_hours(places *places, const place_row *row, json_t *stop, wf_error *error) {
    const char *given = cell_of(row, PLACE_HOURS);
    char rule[80] = "";
    if (!*given && (*cell_of(row, PLACE_OPENS) || *cell_of(row, PLACE_CLOSES))) {
        int number = 0;
        const char *day =
            *cell_of(row, PLACE_DAY) ? cell_weekday(cell_of(row, PLACE_DAY), &number) : "Mo-Su";
        if (!day)
            return unusable(row, PLACE_DAY, "such as Monday", error);
        places->weekdays |= *cell_of(row, PLACE_DAY) ? 1U << number : 0;
        snprintf(rule, sizeof rule, "%s %.20s-%.20s", day, cell_of(row, PLACE_OPENS),
                 cell_of(row, PLACE_CLOSES));
        given = rule;
    }
    wf_error cause;
    if (*given && !opening_hours_parse(given, places->hours, &cause))
        return fail(error, WF_INVALID, "Its opening hours are not understood. %.200s",
                    cause.detail);
    return copy_string(given, "opening_hours", stop, error);
}

static bool has_role(const place_columns *columns, int column) {
    for (place_role role = 0; role < PLACE_ROLES; role++)
        if (columns->of[role] == column)
            return true;
    return false;
}

/* What has no role is kept as meta. */
static bool copy_rest(const place_row *row, json_t *stop, wf_error *error) {
    for (int column = 0; column < row->columns->count; column++)
        if (*row->cells[column] && !has_role(row->columns, column) &&
            !(field_default(stop, "meta", json_object(), error) &&
              copy_string(row->cells[column], row->columns->names[column], field(stop, "meta"),
                          error)))
            return false;
    for (const char *const *kind = OSM_KINDS; *kind && !field(stop, "category"); kind++) {
        const char *value = string_in(field(stop, "meta"), *kind);
        if (value &&
            !copy_string(strcmp(value, "yes") == 0 ? *kind : value, "category", stop, error))
            return false;
    }
    return true;
}

static bool read_row(places *places, const place_row *row, json_t *stop, wf_error *error) {
    bool is_required = false;
    if (*cell_of(row, PLACE_REQUIRED) && !cell_truth(cell_of(row, PLACE_REQUIRED), &is_required))
        return unusable(row, PLACE_REQUIRED, "yes or no", error);
    return copy_string(cell_of(row, PLACE_ID), "id", stop, error) &&
           copy_string(cell_of(row, PLACE_NAME), "name", stop, error) &&
           copy_number(row, PLACE_LAT, stop, error) && copy_number(row, PLACE_LON, stop, error) &&
           copy_number(row, PLACE_SCORE, stop, error) && copy_minutes(row, stop, error) &&
           copy_hours(places, row, stop, error) && copy_number(row, PLACE_PRICE, stop, error) &&
           copy_string(cell_of(row, PLACE_CATEGORY), "category", stop, error) &&
           (!is_required || field_set(stop, "required", json_true(), error)) &&
           copy_rest(row, stop, error);
}

static bool agree(const json_t *one, const json_t *other, const char *key) {
    return field(one, key) == field(other, key) || json_equal(field(one, key), field(other, key));
}

/* A table with a day column may have a row for each day of a place. */
static bool adds_hours(const place_row *row, const json_t *earlier, const json_t *stop) {
    return *cell_of(row, PLACE_DAY) && field(earlier, "opening_hours") &&
           field(stop, "opening_hours") && agree(earlier, stop, "lat") &&
           agree(earlier, stop, "lon") && agree(earlier, stop, "name");
}

static bool choose_id(places *places, const place_row *row, json_t *stop, wf_error *error) {
    int index = (int)json_array_size(field(places->draft->root, "stops"));
    bool has_own = field(stop, "id") != NULL;
    if (!field_default(stop, "id", json_sprintf("%d", index), error))
        return false;
    bool is_repeated = field(places->by_id, string_in(stop, "id")) != NULL;
    while (field(places->by_id, string_in(stop, "id")))
        if (!field_set(stop, "id", json_sprintf("%s-%d", string_in(stop, "id"), row->number),
                       error))
            return false;
    return field_set(places->by_id, string_in(stop, "id"), json_incref(stop), error) &&
           (!is_repeated || !has_own ||
            draft_warn(places->draft, error, "%s %d repeats an id, and gets \"%.60s\".",
                       places->row_noun, row->number, string_in(stop, "id")));
}

static bool keep(places *places, const place_row *row, json_t *stop, wf_error *error) {
    json_t *stops = field(places->draft->root, "stops");
    size_t count = json_array_size(stops);
    json_t *earlier = field(stop, "id") ? field(places->by_id, string_in(stop, "id"))
                                        : json_array_get(stops, count - 1);
    if (adds_hours(row, earlier, stop)) {
        json_t *joined = json_sprintf("%s, %s", string_in(earlier, "opening_hours"),
                                      string_in(stop, "opening_hours"));
        return field_set(earlier, "opening_hours", joined, error) &&
               opening_hours_parse(json_string_value(joined), places->hours, error);
    }
    if (count == WF_MAX_STOPS)
        return fail(error, WF_TOO_LARGE, "There are more than %d places.", WF_MAX_STOPS);
    for (place_role role = PLACE_MINUTES; role <= PLACE_SCORE; role++)
        if (!field(stop, place_role_name(role)) && places->without[role]++ == 0)
            places->first_without[role] = row->number;
    places->draft->stop_lines[count] = row->number;
    return choose_id(places, row, stop, error) && list_add(stops, json_incref(stop), error);
}

bool places_add(places *places, const place_row *row, wf_error *error) {
    json_t *stop = json_object();
    wf_error cause;
    bool added = stop || fail_memory(error);
    if (added && read_row(places, row, stop, &cause))
        added = keep(places, row, stop, error);
    else if (added)
        added = cause.code == WF_INVALID ? places_leave_out(places, row, cause.detail, error)
                                         : fail_memory(error);
    json_decref(stop);
    return added;
}

static bool fill_in(places *places, place_role role, int fallback, wf_error *error) {
    json_t *stops = field(places->draft->root, "stops");
    for (size_t index = 0; index < json_array_size(stops); index++)
        if (!field_default(json_array_get(stops, index), place_role_name(role),
                           json_integer(fallback), error))
            return false;
    return places->without[role] == 0 ||
           draft_warn(places->draft, error,
                      "%d of %zu places have no %s, and get the default of %d. The first: %s %d.",
                      places->without[role], json_array_size(stops), place_role_name(role),
                      fallback, places->row_noun, places->first_without[role]);
}

/* A table that knows of one weekday alone is a sample of the week, not a town that is shut for six
 * days. */
static bool widen_one_weekday(places *places, wf_error *error) {
    json_t *stops = field(places->draft->root, "stops");
    if (places->weekdays == 0 || places->weekdays & (places->weekdays - 1))
        return true;
    for (size_t index = 0; index < json_array_size(stops); index++) {
        json_t *stop = json_array_get(stops, index);
        const char *hours = string_in(stop, "opening_hours");
        if (hours && strlen(hours) <= strlen("Mo 09:00:00-18:00:00") && strcspn(hours, " ") == 2 &&
            !field_set(stop, "opening_hours", json_sprintf("Mo-Su%s", hours + 2), error))
            return false;
    }
    return draft_warn(
        places->draft, error,
        "The file gives hours for one weekday only. They are taken to hold on every day.");
}

bool places_end(places *places, bool read, wf_error *error) {
    json_decref(places->by_id);
    if (read && json_array_size(field(places->draft->root, "stops")) == 0) {
        const char *reason = json_string_value(
            json_array_get(places->draft->warnings, json_array_size(places->draft->warnings) - 1));
        return fail(error, WF_UNREADABLE, "The file has no place that can be used. %.300s",
                    reason ? reason : "");
    }
    return read &&
           (places->left_out <= MOST_NAMED_ROWS ||
            draft_warn(places->draft, error, "%d more are left out.",
                       places->left_out - MOST_NAMED_ROWS)) &&
           fill_in(places, PLACE_SCORE, TRIP_DEFAULT_SCORE, error) &&
           fill_in(places, PLACE_MINUTES, TRIP_DEFAULT_MINUTES, error) &&
           widen_one_weekday(places, error);
}
