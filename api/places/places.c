#include "api/places/places.h"

#include "api/places/hours_as_windows.h"
#include "api/places/typed_hours.h"
#include "api/support/fields.h"
#include "api/trips/trip.h"

#include <string.h>

typedef struct places {
    draft *draft;
    row_reader reader;
    json_t *stops, *by_id;
} places;

static bool agree(const json_t *one, const json_t *other, const char *key) {
    return field(one, key) == field(other, key) || json_equal(field(one, key), field(other, key));
}

/* A table with a column of weekdays may have a row for each day of a place. */
static bool adds_hours(const row_reader *reader, const json_t *earlier) {
    const json_t *stop = reader->stop;
    return *row_cell(reader, reader->columns->of[ROLE_DAY]) && field(earlier, "opening_hours") &&
           field(stop, "opening_hours") && agree(earlier, stop, "lat") &&
           agree(earlier, stop, "lon") && agree(earlier, stop, "name");
}

static bool add_hours(row_reader *reader, json_t *earlier, wf_error *error) {
    const char *added = string_in(reader->stop, "opening_hours");
    const char *before = string_in(earlier, "opening_hours");
    if (strcmp(added, "off") == 0)
        return true;
    json_t *joined =
        strcmp(before, "off") == 0 ? json_string(added) : json_sprintf("%s, %s", before, added);
    if (!joined || opening_hours_parse(json_string_value(joined), reader->hours, &(wf_error){0}))
        return field_set(earlier, "opening_hours", joined, error);
    json_decref(joined);
    row_warnings_add(reader->warnings, WHOLE_ROW,
                     "The place has too many rows of hours, and this one is not used.",
                     (row_example){reader->row->number, reader->name, ""});
    return true;
}

static bool choose_id(places *places, wf_error *error) {
    row_reader *reader = &places->reader;
    json_t *stop = reader->stop;
    bool has_own = field(stop, "id") != NULL;
    if (!field_default(stop, "id", json_sprintf("%zu", json_array_size(places->stops)), error))
        return false;
    if (has_own && field(places->by_id, string_in(stop, "id")))
        row_warnings_add(reader->warnings, reader->columns->of[ROLE_ID],
                         "An earlier row has that id, so the row's number is added to it.",
                         (row_example){reader->row->number, reader->name,
                                       row_cell(reader, reader->columns->of[ROLE_ID])});
    while (field(places->by_id, string_in(stop, "id")))
        if (!field_set(stop, "id",
                       json_sprintf("%s-%d", string_in(stop, "id"), reader->row->number), error))
            return false;
    return field_set(places->by_id, string_in(stop, "id"), json_incref(stop), error);
}

static bool keep(places *places, wf_error *error) {
    row_reader *reader = &places->reader;
    size_t count = json_array_size(places->stops);
    json_t *earlier = field(reader->stop, "id")
                          ? field(places->by_id, string_in(reader->stop, "id"))
                          : json_array_get(places->stops, count - 1);
    if (adds_hours(reader, earlier))
        return add_hours(reader, earlier, error);
    if (count == WF_MAX_STOPS)
        return fail(error, WF_TOO_LARGE, "There are more than %d places.", WF_MAX_STOPS);
    places->draft->stop_lines[count] = reader->row->number;
    return choose_id(places, error) && list_add(places->stops, json_incref(reader->stop), error);
}

static bool read_rows(places *places, wf_error *error) {
    row_reader *reader = &places->reader;
    const table *table = reader->columns->table;
    for (int index = table->first_row; index < table->row_count; index++) {
        bool is_kept = false;
        reader->row = table_row_at(table, index);
        reader->stop = json_object();
        bool is_read = (reader->stop || fail_memory(error)) && row_read(reader, &is_kept, error) &&
                       (!is_kept || keep(places, error));
        json_decref(reader->stop);
        if (!is_read) {
            error->line = table->header_width > 0 ? reader->row->number : 0;
            return false;
        }
    }
    return row_warnings_write(reader->warnings, error);
}

/* `is_written` puts the default into the stops, so that it can be seen and changed. */
static bool warn_of_default(const places *places, const char *key, int fallback, bool is_written,
                            wf_error *error) {
    int count = 0;
    int first = 0;
    for (size_t index = 0; index < json_array_size(places->stops); index++) {
        json_t *stop = json_array_get(places->stops, index);
        if (field(stop, key))
            continue;
        first = count++ == 0 ? places->draft->stop_lines[index] : first;
        if (is_written && !field_set(stop, key, json_integer(fallback), error))
            return false;
    }
    return count == 0 ||
           draft_warn(places->draft, error,
                      "%d of %zu places have no %s, and get the default of %d. The first: %s %d.",
                      count, json_array_size(places->stops), key, fallback,
                      places->reader.columns->table->row_noun, first);
}

/* A table that knows of one weekday alone is a sample of the week, not a town that is shut for six
 * days. */
static bool widen_one_weekday(const places *places, wf_error *error) {
    unsigned days = places->reader.days_seen;
    if (days == 0 || days & (days - 1))
        return true;
    for (size_t index = 0; index < json_array_size(places->stops); index++) {
        json_t *stop = json_array_get(places->stops, index);
        const char *hours = string_in(stop, "opening_hours");
        if (hours && strcspn(hours, " ") == 2 && !strchr(hours + strlen("Mo "), ' ') &&
            !field_set(stop, "opening_hours", json_sprintf("Mo-Su%s", hours + 2), error))
            return false;
    }
    return draft_warn(
        places->draft, error,
        "The file gives hours for one weekday only. They are taken to hold on every day.");
}

static bool warn_of_unlisted_days(const places *places, wf_error *error) {
    const columns *columns = places->reader.columns;
    unsigned listed = 0;
    for (const column *column = columns->list; column < columns->list + columns->count; column++)
        listed |= column->role == ROLE_HOURS || column->role == ROLE_OPENS ? column->days : 0;
    buffer sentence = {0};
    buffer_put(&sentence, "No column has hours for ");
    days_write(EVERY_DAY & ~listed, &sentence);
    buffer_put(&sentence, ", so places with hours are taken to be closed then.");
    return draft_warn_at_length(places->draft, &sentence, listed != 0 && listed != EVERY_DAY,
                                error);
}

static bool finish_for_purpose(places *places, wf_error *error) {
    const columns *columns = places->reader.columns;
    if (columns->purpose == PURPOSE_TRIP)
        return warn_of_default(places, "score", TRIP_DEFAULT_SCORE, true, error) &&
               warn_of_default(places, "minutes", TRIP_DEFAULT_MINUTES, true, error);
    return hours_become_windows(&places->reader, places->stops, error) &&
           warn_of_default(places, "service", 0, false, error) &&
           (columns->purpose == PURPOSE_TSPTW ||
            warn_of_default(places, "score", TRIP_DEFAULT_SCORE, true, error));
}

static bool fill(places *places, wf_error *error) {
    static const char *const problems[] = {[PURPOSE_TRIP] = "trip",
                                           [PURPOSE_TSPTW] = "tsptw",
                                           [PURPOSE_ORIENTEERING] = "orienteering"};
    draft *draft = places->draft;
    const columns *columns = places->reader.columns;
    if (!field_set(draft->root, "problem", json_string(problems[columns->purpose]), error) ||
        !field_set(draft->root, "stops", json_incref(places->stops), error) ||
        !read_rows(places, error))
        return false;
    if (json_array_size(places->stops) == 0) {
        const char *reason = json_string_value(
            json_array_get(draft->warnings, json_array_size(draft->warnings) - 1));
        return fail(error, WF_UNREADABLE, "The file has no place that can be used. %.300s",
                    reason && places->reader.warnings->count ? reason : "");
    }
    return widen_one_weekday(places, error) && warn_of_unlisted_days(places, error) &&
           finish_for_purpose(places, error);
}

static bool read_table(const table *table, arena *scratch, wf_error *error) {
    draft *draft = table->draft;
    columns columns;
    json_object_clear(draft->root);
    memset(draft->matrices, 0, sizeof draft->matrices);
    if (table->first_row == table->row_count)
        return fail(error, WF_UNREADABLE, "The file has no place that can be used.");
    if (!columns_guess(&columns, table, scratch, error) || !columns_report(&columns, error))
        return false;
    places places = {
        draft,
        {&columns, arena_array(scratch, row_warnings, 1), arena_array(scratch, opening_hours, 1)},
        json_array(),
        json_object()};
    draft->stop_lines = arena_array(&draft->memory, int, WF_MAX_STOPS);
    bool is_read = (draft->stop_lines && !scratch->failed && places.stops && places.by_id) ||
                   fail_memory(error);
    if (is_read)
        places.reader.warnings->table = table;
    is_read = is_read && fill(&places, error);
    json_decref(places.stops);
    json_decref(places.by_id);
    if (table->header_width == 0)
        draft->stop_lines = NULL; /* its rows are no lines */
    return is_read;
}

bool places_read(table *table, wf_error *error) {
    arena scratch = {0};
    if (table_has_failed(table))
        *error = table->error;
    bool is_read = !table_has_failed(table) && read_table(table, &scratch, error);
    arena_finish(&scratch);
    table_finish(table);
    return is_read;
}
