/* A revision's `progress` moves its parent's on. What was visited stays so, and whatever only the
 * parent's plan can tell is written into the document, which outlives that plan. */
#include "api/document/progress_parts.h"
#include "api/document/revision_parts.h"
#include "api/support/fields.h"

#include <string.h>

typedef struct extension {
    revision *revision;
    json_t *fields;          /* the new progress */
    const json_t *earlier;   /* the parent's, or NULL */
    const json_t *routes;    /* of the parent's best plan, or NULL */
    const json_t *first_try; /* its progress, in place of those; else NULL */
    const char *today;       /* in a trip, see date_of_day; else NULL */
    json_t *visited;         /* an object, from ids to entries, in order */
    json_t *dates;           /* an object, from ids to the dates that hindsight gives */
} extension;

/* Both begin with a date, and such dates sort as text. */
static int compare_dates(const char *one, const char *other) {
    return one && other ? strncmp(one, other, DATE_LENGTH) : 0;
}

/* It begins with the date of `at`, or with the one before if that day is not over yet. */
static const char *date_of_day(const revision *revision, const json_t *progress) {
    const json_t *days = field(revision->draft->root, "days");
    local_time now = {0};
    if (!days || !progress_read_time(field(progress, "at"), &now))
        return NULL;
    for (size_t index = 0; index < json_array_size(days); index++) {
        const json_t *day = json_array_get(days, index);
        wf_error unused;
        int date = 0;
        wf_window hours = {0};
        if (field_date(day, "date", &date, &unused) && date == now.date - 1 &&
            field_clock(day, "from", &hours.open, &unused) &&
            field_clock(day, "to", &hours.close, &unused) &&
            now.clock < hours.close - (hours.close < hours.open ? 0 : DAY_SECONDS))
            return string_in(day, "date");
    }
    return string_in(progress, "at");
}

static bool list_dates(extension *next, wf_error *error) {
    const json_t *visited = field(next->first_try, "visited");
    for (size_t index = 0; index < json_array_size(visited); index++) {
        const json_t *entry = json_array_get(visited, index);
        if (string_in(entry, "stop") && !field_set(next->dates, string_in(entry, "stop"),
                                                   json_incref(field(entry, "date")), error))
            return false;
    }
    for (size_t index = 0; index < json_array_size(next->routes); index++) {
        const json_t *route = json_array_get(next->routes, index);
        for (size_t at = 0; at < json_array_size(field(route, "visits")); at++) {
            const json_t *visit = json_array_get(field(route, "visits"), at);
            if (!field(visit, "role") && !field_set(next->dates, string_in(visit, "id"),
                                                    json_incref(field(route, "date")), error))
                return false;
        }
    }
    return true;
}

/* `progress` has the entry. `then` is the day on which it was reported, or NULL for today. */
static bool add_entry(extension *next, const json_t *progress, const json_t *entry,
                      const char *then, wf_error *error) {
    const revision *revision = next->revision;
    past_visit visit = {0};
    if (!progress_read_visit(revision->index_of_id, (int)json_array_size(revision->stops),
                             field(progress, "at"), entry, &visit, error))
        return false;
    const char *id = revision_id(revision, visit.stop);
    const char *stated = string_in(entry, "date");
    if (!stated && json_object_get(next->visited, id))
        return true;
    const char *date = stated ? stated : then ? then : string_in(next->dates, id);
    return field_set(next->visited, id,
                     compare_dates(date, next->today) < 0
                         ? json_pack("{ss ss#}", "stop", id, "date", date, DATE_LENGTH)
                         : json_string(id),
                     error);
}

static bool merge_visited(extension *next, wf_error *error) {
    const json_t *inherited = field(next->earlier, "visited");
    const char *then = date_of_day(next->revision, next->earlier);
    json_t *given = NULL;
    if (!progress_list_visited(next->fields, &given, error))
        return false;
    for (size_t index = 0; index < json_array_size(inherited); index++)
        if (!add_entry(next, next->earlier, json_array_get(inherited, index), then, error))
            return false;
    for (size_t index = 0; index < json_array_size(given); index++)
        if (!add_entry(next, next->fields, json_array_get(given, index), NULL, error))
            return fail_under(error, "/visited/%zu", index);
    json_t *merged = json_array();
    const char *id = NULL;
    json_t *entry = NULL;
    bool is_merged = field_set(next->fields, "visited", merged, error);
    json_object_foreach (next->visited, id, entry)
        is_merged = is_merged && list_add(merged, json_incref(entry), error);
    return is_merged;
}

static bool is_over(const extension *next, const json_t *pause) {
    local_time end = {0};
    local_time now = {0};
    return progress_read_time(field(pause, "ends_at"), &end) &&
           progress_read_time(field(next->fields, "at"), &now) &&
           (end.date - now.date) * (double)DAY_SECONDS + end.clock <= now.clock;
}

/* The traveller has been to its host, or to a stop that follows it. */
static bool was_reached(const extension *next, const json_t *route, const json_t *pause) {
    const json_t *visits = field(route, "visits");
    size_t first = (size_t)(number_in(pause, "after") + (field(pause, "at") ? 0 : 1));
    for (size_t at = first; at < json_array_size(visits); at++)
        if (json_object_get(next->visited, string_in(json_array_get(visits, at), "id")))
            return true;
    return false;
}

/* One without a name of its own is known by its time. */
static bool is_same_break(const json_t *before, const json_t *after) {
    const char *key = field(after, "name") ? "name" : "from";
    return json_equal(field(before, key), field(after, key));
}

/* Adds a break of the parent's to a set of the revision's, if it is still among them. */
static void mark_taken(const revision *revision, double number, bool *is_taken) {
    const json_t *before = field(revision->draft->root, "breaks");
    const json_t *after = json_object_get(revision->changes.root, "breaks");
    const json_t *taken = json_array_get(before, (size_t)number);
    after = after ? after : before;
    for (int shift = 0; shift < WF_MAX_BREAKS_PER_TOUR; shift++) {
        int index = ((int)number + shift) % WF_MAX_BREAKS_PER_TOUR;
        if (is_same_break(taken, json_array_get(after, (size_t)index))) {
            is_taken[index] = true;
            return;
        }
    }
}

static void mark_listed(const revision *revision, const json_t *list, bool *is_taken) {
    for (size_t at = 0; at < json_array_size(list); at++)
        mark_taken(revision, json_number_value(json_array_get(list, at)), is_taken);
}

static bool set_taken(json_t *progress, const bool *is_taken, wf_error *error) {
    json_t *list = json_array();
    bool is_set = field_set(progress, "breaks_taken", list, error);
    for (int index = 0; is_set && index < WF_MAX_BREAKS_PER_TOUR; index++)
        is_set = !is_taken[index] || list_add(list, json_integer(index), error);
    return is_set;
}

/* It has a host, and the last place visited is that or one before it in the plan. */
static bool lies_ahead(const extension *next, const json_t *route, const json_t *pause) {
    const json_t *visited = field(next->fields, "visited");
    const json_t *last = json_array_get(visited, json_array_size(visited) - 1);
    for (size_t at = 0; field(pause, "at") && at <= (size_t)number_in(pause, "after"); at++)
        if (json_equal(last, field(json_array_get(field(route, "visits"), at), "id")))
            return true;
    return false;
}

/* Returns whether the plan tells of any break that it was taken, or that it surely was not. */
static bool mark_planned(const extension *next, bool *is_taken) {
    bool tells = false;
    for (size_t index = 0; index < json_array_size(next->routes); index++) {
        const json_t *route = json_array_get(next->routes, index);
        const json_t *breaks = field(route, "breaks");
        if (compare_dates(string_in(route, "date"), next->today) != 0)
            continue;
        for (size_t at = 0; at < json_array_size(breaks); at++) {
            const json_t *pause = json_array_get(breaks, at);
            bool was_taken = is_over(next, pause) && was_reached(next, route, pause);
            if (was_taken)
                mark_taken(next->revision, number_in(pause, "index"), is_taken);
            tells |= was_taken || lies_ahead(next, route, pause);
        }
    }
    return tells;
}

/* Unless the user has said which. */
static bool list_taken(const extension *next, wf_error *error) {
    bool is_taken[WF_MAX_BREAKS_PER_TOUR] = {0};
    if (!next->today || field(next->fields, "breaks_taken"))
        return true;
    if (next->first_try) {
        json_t *list = field(next->first_try, "breaks_taken");
        return !list || field_set(next->fields, "breaks_taken", json_incref(list), error);
    }
    bool is_same_day = compare_dates(date_of_day(next->revision, next->earlier), next->today) == 0;
    const json_t *inherited = is_same_day ? field(next->earlier, "breaks_taken") : NULL;
    mark_listed(next->revision, inherited, is_taken);
    return !(mark_planned(next, is_taken) || json_array_size(inherited) > 0) ||
           set_taken(next->fields, is_taken, error);
}

static bool extend(revision *revision, json_t *fields, wf_error *error) {
    hindsight known = revision->hindsight;
    if (field(revision->draft->root, "days") &&
        !(fields_required(fields, "at", error) &&
          progress_read_at(fields, &(local_time){0}, error)))
        return false;
    const char *today = date_of_day(revision, fields);
    const text *source = known.first_try ? known.first_try : known.parent_best;
    json_t *past =
        today && source ? json_loadb(source->bytes, source->length, JSON_ALLOW_NUL, NULL) : NULL;
    extension next = {revision,
                      fields,
                      field(revision->draft->root, "progress"),
                      field(past, "routes"),
                      field(past, "progress"),
                      today,
                      json_object(),
                      json_object()};
    bool is_extended = (past || !today || !source || fail_memory(error)) &&
                       list_dates(&next, error) && merge_visited(&next, error) &&
                       list_taken(&next, error);
    json_decref(next.visited);
    json_decref(next.dates);
    json_decref(past);
    return is_extended;
}

/* The parent's progress stands, but the breaks that it counts may be others now. */
static bool renumber_taken(const revision *revision, json_t *progress, wf_error *error) {
    bool is_taken[WF_MAX_BREAKS_PER_TOUR] = {0};
    mark_listed(revision, field(progress, "breaks_taken"), is_taken);
    return !field(progress, "breaks_taken") || set_taken(progress, is_taken, error);
}

bool revision_extend_progress(revision *revision, wf_error *error) {
    json_t *root = revision->draft->root;
    json_t *fields = json_object_get(revision->changes.root, "progress");
    if (json_is_null(fields))
        json_object_del(root, "progress");
    if (!fields || json_is_null(fields))
        return renumber_taken(revision, field(root, "progress"), error);
    if (json_is_object(fields) && !extend(revision, fields, error))
        return fail_under(error, "/progress");
    return field_set(root, "progress", json_incref(fields), error);
}
