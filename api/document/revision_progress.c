/* A revision's `progress` moves its parent's on. What was visited stays so, and whatever only the
 * parent's plan can tell is written into the document, which outlives that plan. */
#include "api/document/progress_parts.h"
#include "api/document/revision_parts.h"
#include "api/support/fields.h"

#include <string.h>

typedef struct extension {
    revision *revision;
    json_t *fields;        /* the new progress */
    const json_t *earlier; /* the parent's, or NULL */
    const json_t *routes;  /* of the parent's best plan, or NULL */
    const char *now;       /* in a trip; else NULL */
    json_t *visited;       /* an object, from ids to entries, in order */
    json_t *dates;         /* an object, from ids to the dates of that plan */
} extension;

/* Both begin with a date, and such dates sort as text. */
static int compare_dates(const char *one, const char *other) {
    return one && other ? strncmp(one, other, DATE_LENGTH) : 0;
}

static bool list_dates(extension *next, wf_error *error) {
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

/* `then` is when the entry was reported, or NULL for now. */
static bool add_entry(extension *next, const json_t *entry, const char *then, wf_error *error) {
    const revision *revision = next->revision;
    past_visit visit = {0};
    if (!progress_read_visit(revision->index_of_id, (int)json_array_size(revision->stops),
                             field(revision->draft->root, "days"), entry, &visit, error))
        return false;
    const char *id = revision_id(revision, visit.stop);
    const char *stated = string_in(entry, "date");
    if (!stated && json_object_get(next->visited, id))
        return true;
    const char *date = stated ? stated : then ? then : string_in(next->dates, id);
    return field_set(next->visited, id,
                     compare_dates(date, next->now) < 0
                         ? json_pack("{ss ss#}", "stop", id, "date", date, DATE_LENGTH)
                         : json_string(id),
                     error);
}

static bool merge_visited(extension *next, wf_error *error) {
    const json_t *inherited = field(next->earlier, "visited");
    json_t *given = NULL;
    if (!progress_list_visited(next->fields, &given, error))
        return false;
    for (size_t index = 0; index < json_array_size(inherited); index++)
        if (!add_entry(next, json_array_get(inherited, index), string_in(next->earlier, "at"),
                       error))
            return false;
    for (size_t index = 0; index < json_array_size(given); index++)
        if (!add_entry(next, json_array_get(given, index), NULL, error))
            return fail_under(error, "/visited/%zu", index);
    json_t *merged = json_array();
    const char *id = NULL;
    json_t *entry = NULL;
    bool is_merged = field_set(next->fields, "visited", merged, error);
    json_object_foreach (next->visited, id, entry)
        is_merged = is_merged && list_add(merged, json_incref(entry), error);
    return is_merged;
}

/* By the plan it is over, and the traveller has been to its host, or to a stop that follows it. */
static bool was_taken(const extension *next, const json_t *route, const json_t *pause) {
    const json_t *visits = field(route, "visits");
    const char *ends_at = string_in(pause, "ends_at");
    double end = 0;
    double now = 0;
    if (compare_dates(ends_at, next->now) > 0 || !parse_clock(ends_at + DATE_LENGTH + 1, &end) ||
        !parse_clock(next->now + DATE_LENGTH + 1, &now) || end > now)
        return false;
    size_t first = (size_t)(number_in(pause, "after") + (field(pause, "at") ? 0 : 1));
    for (size_t at = first; at < json_array_size(visits); at++)
        if (json_object_get(next->visited, string_in(json_array_get(visits, at), "id")))
            return true;
    return false;
}

static json_t *name_of_break(const json_t *document, size_t index) {
    return field(json_array_get(field(document, "breaks"), index), "name");
}

/* The parent's break is still the one at its index. */
static bool is_kept(const revision *revision, size_t index) {
    const json_t *changes = revision->changes.root;
    return !json_object_get(changes, "breaks") ||
           json_equal(name_of_break(changes, index), name_of_break(revision->draft->root, index));
}

static void find_taken(const extension *next, bool is_taken[WF_MAX_BREAKS_PER_TOUR]) {
    const json_t *inherited = field(next->earlier, "breaks_taken");
    if (compare_dates(string_in(next->earlier, "at"), next->now) == 0)
        for (size_t at = 0; at < json_array_size(inherited); at++)
            is_taken[(int)json_number_value(json_array_get(inherited, at))] = true;
    for (size_t index = 0; index < json_array_size(next->routes); index++) {
        const json_t *route = json_array_get(next->routes, index);
        const json_t *breaks = field(route, "breaks");
        if (compare_dates(string_in(route, "date"), next->now) != 0)
            continue;
        for (size_t at = 0; at < json_array_size(breaks); at++)
            is_taken[(int)number_in(json_array_get(breaks, at), "index")] |=
                was_taken(next, route, json_array_get(breaks, at));
    }
}

/* Unless the user has said which. */
static bool list_taken(const extension *next, wf_error *error) {
    bool is_taken[WF_MAX_BREAKS_PER_TOUR] = {0};
    if (!next->now || field(next->fields, "breaks_taken"))
        return true;
    find_taken(next, is_taken);
    for (int index = 0; index < WF_MAX_BREAKS_PER_TOUR; index++)
        if (is_taken[index] && is_kept(next->revision, (size_t)index) &&
            !(field_default(next->fields, "breaks_taken", json_array(), error) &&
              list_add(field(next->fields, "breaks_taken"), json_integer(index), error)))
            return false;
    return true;
}

static bool extend(revision *revision, json_t *fields, wf_error *error) {
    const json_t *root = revision->draft->root;
    const json_t *at = field(fields, "at");
    const text *best = revision->parent_best;
    bool is_dated = field(root, "days") && json_string_length(at) > DATE_LENGTH;
    json_t *plan = is_dated && best ? json_loadb(best->bytes, best->length, 0, NULL) : NULL;
    extension next = {revision,
                      fields,
                      field(root, "progress"),
                      field(plan, "routes"),
                      is_dated ? json_string_value(at) : NULL,
                      json_object(),
                      json_object()};
    bool is_extended = ((plan || !is_dated || !best) || fail_memory(error)) &&
                       list_dates(&next, error) && merge_visited(&next, error) &&
                       list_taken(&next, error);
    json_decref(next.visited);
    json_decref(next.dates);
    json_decref(plan);
    return is_extended;
}

static void forget_replaced_breaks(const revision *revision, json_t *taken) {
    for (size_t at = json_array_size(taken); at-- > 0;)
        if (!is_kept(revision, (size_t)json_number_value(json_array_get(taken, at))))
            json_array_remove(taken, at);
}

bool revision_extend_progress(revision *revision, wf_error *error) {
    json_t *root = revision->draft->root;
    json_t *fields = json_object_get(revision->changes.root, "progress");
    if (json_is_null(fields))
        json_object_del(root, "progress");
    if (!fields || json_is_null(fields)) {
        forget_replaced_breaks(revision, field(field(root, "progress"), "breaks_taken"));
        return true;
    }
    if (json_is_object(fields) && !extend(revision, fields, error))
        return fail_under(error, "/progress");
    return field_set(root, "progress", json_incref(fields), error);
}
