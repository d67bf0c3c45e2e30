/* The stops that a revision removes, adds and changes, and the matrices that go with them. */
#include "api/document/revision_parts.h"
#include "api/document/stops.h"
#include "api/support/fields.h"

#include <stdio.h>

bool revision_merge(json_t *fields, json_t *changes, wf_error *error) {
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach (changes, key, value) {
        if (json_is_null(value) && json_object_del(fields, key) == 0)
            continue;
        if (!field_set(fields, key, json_incref(value), error))
            return false;
    }
    return true;
}

bool revision_find(const revision *revision, const json_t *value, int *stop, wf_error *error) {
    return stop_among(revision->index_of_id, (int)json_array_size(revision->stops), value, stop,
                      error);
}

const char *revision_id(const revision *revision, int stop) {
    return string_in(json_array_get(revision->stops, (size_t)stop), "id");
}

static bool index_stops(revision *revision, size_t added, wf_error *error) {
    arena *memory = &revision->changes.memory;
    revision->stops = json_incref(field(revision->draft->root, "stops"));
    revision->parent_count = (int)json_array_size(revision->stops);
    revision->index_of_id = json_object();
    size_t room = json_array_size(revision->stops) + added;
    revision->changed_by = arena_array(memory, int, room);
    revision->removed_by = arena_array(memory, int, room);
    revision->kept = arena_array(memory, int, room);
    bool is_indexed = !memory->failed || fail_memory(error);
    for (int stop = 0; is_indexed && stop < revision->parent_count; stop++)
        is_indexed = field_set(revision->index_of_id, revision_id(revision, stop),
                               json_integer(stop), error);
    return is_indexed;
}

static bool remove_stop(revision *revision, json_t *entry, int number, wf_error *error) {
    int stop = 0;
    if (!revision_find(revision, entry, &stop, error))
        return false;
    revision->removed_by[stop] = number + 1;
    json_object_del(json_array_get(revision->stops, (size_t)stop), "after");
    return true;
}

/* Its index, unless an earlier removal has left that to another stop. */
static json_t *default_id(const revision *revision, int stop) {
    char id[16];
    do
        snprintf(id, sizeof id, "%d", stop++);
    while (json_object_get(revision->index_of_id, id));
    return json_string(id);
}

/* It may take the id of one that is removed, and so its place wherever that id is named. */
static bool add_stop(revision *revision, json_t *entry, int number, wf_error *error) {
    int stop = revision->parent_count + number;
    const char *id = "";
    if (!json_is_object(entry))
        return wrong_type(entry, "an object", error);
    if (!field_default(entry, "id", default_id(revision, stop), error) ||
        !field_string(entry, "id", &id, error))
        return false;
    const json_t *other = json_object_get(revision->index_of_id, id);
    if (other && revision->removed_by[json_integer_value(other)] == 0)
        return fail_at(error, "/id", "There is a stop \"%.60s\" already. Change it in `stops`.",
                       id);
    return field_set(revision->index_of_id, id, json_integer(stop), error) &&
           list_add(revision->stops, json_incref(entry), error);
}

static bool find_changed(const revision *revision, const json_t *entry, int *stop,
                         wf_error *error) {
    const char *id = NULL;
    int64_t index = -1;
    if (!json_is_object(entry))
        return wrong_type(entry, "an object", error);
    if (!field_string(entry, "id", &id, error) ||
        !field_integer(entry, "index", 0, (int64_t)json_array_size(revision->stops) - 1, &index,
                       error))
        return false;
    if (!id && index < 0)
        return fail(error, WF_INVALID, "Name the stop to change by its id or index.");
    *stop = (int)index;
    if (id && !revision_find(revision, field(entry, "id"), stop, error))
        return fail_under(error, "/id");
    return index < 0 || index == *stop ||
           fail_at(error, "/index", "The stop \"%.60s\" has index %d.", id, *stop);
}

static bool is_moved(const json_t *fields, const json_t *entry) {
    static const char *const keys[] = {"x", "y", "lat", "lon", NULL};
    for (const char *const *key = keys; *key; key++)
        if (field(entry, *key) && number_in(entry, *key) != number_in(fields, *key))
            return true;
    return false;
}

static bool change_stop(revision *revision, json_t *entry, int number, wf_error *error) {
    int stop = 0;
    if (!find_changed(revision, entry, &stop, error))
        return false;
    if (revision->removed_by[stop] > 0)
        return fail(error, WF_INVALID, "The stop \"%.60s\" is in `remove` too.",
                    revision_id(revision, stop));
    json_t *fields = json_array_get(revision->stops, (size_t)stop);
    if (is_moved(fields, entry) && revision->draft->matrices[MATRIX_TIMES].values &&
        !json_object_get(revision->changes.root, "travel"))
        return fail(error, WF_INVALID,
                    "Travel is a matrix, so to move a stop, give the new `travel` too.");
    revision->changed_by[stop] = number + 1;
    json_object_del(entry, "id");
    json_object_del(entry, "index");
    return revision_merge(fields, entry, error);
}

static bool edit_each(revision *revision, const char *key,
                      bool (*edit)(struct revision *, json_t *entry, int number, wf_error *),
                      wf_error *error) {
    json_t *entries = NULL;
    if (!field_array(revision->changes.root, key, &entries, error))
        return false;
    if (edit != change_stop && json_array_size(entries) > WF_MAX_STOPS)
        return fail(error, WF_TOO_LARGE, "There may be %d at most.", WF_MAX_STOPS) ||
               fail_under(error, "/%s", key);
    for (int number = 0; number < (int)json_array_size(entries); number++)
        if (!edit(revision, json_array_get(entries, (size_t)number), number, error))
            return fail_under(error, "/%s/%d", key, number);
    return true;
}

bool revision_edit_stops(revision *revision, wf_error *error) {
    if (!index_stops(revision, json_array_size(field(revision->changes.root, "add")), error) ||
        !edit_each(revision, "remove", remove_stop, error) ||
        !edit_each(revision, "add", add_stop, error) ||
        !edit_each(revision, "stops", change_stop, error))
        return false;
    for (int stop = 0; stop < (int)json_array_size(revision->stops); stop++)
        if (revision->removed_by[stop] == 0)
            revision->kept[revision->kept_count++] = stop;
    if (revision->kept_count > WF_MAX_STOPS)
        return fail(error, WF_TOO_LARGE, "That makes %d stops, and the limit is %d.",
                    revision->kept_count, WF_MAX_STOPS) ||
               fail_under(error, "/add");
    return revision->kept_count > 0 ||
           fail_at(error, "/remove", "There must be at least one stop left.");
}

/* A new matrix may cover the stops that are left, or the removed ones too. */
static bool fit_matrix(revision *revision, matrix_kind kind, wf_error *error) {
    const char *section = matrix_places[kind].parent;
    bool is_new = json_object_get(revision->changes.root, section) != NULL;
    matrix source = (is_new ? &revision->changes : revision->draft)->matrices[kind];
    int count = (int)json_array_size(revision->stops);
    if (!is_new && source.values && count > revision->parent_count)
        return fail_at(error, "/add",
                       "%s.%s has no entries for new stops. Give the new `%s` too, for all %d "
                       "stops, with those of `add` last.",
                       section, matrix_places[kind].key, section, revision->kept_count);
    if (source.size == count && revision->kept_count < count)
        return draft_select_matrix(revision->draft, kind, source, revision->kept,
                                   revision->kept_count, error);
    return !is_new || draft_select_matrix(revision->draft, kind, source, NULL, source.size, error);
}

bool revision_close_up(revision *revision, wf_error *error) {
    json_t *stops = json_array();
    bool is_closed = field_set(revision->draft->root, "stops", stops, error);
    for (int at = 0; is_closed && at < revision->kept_count; at++)
        is_closed = list_add(
            stops, json_incref(json_array_get(revision->stops, (size_t)revision->kept[at])), error);
    for (int kind = 0; is_closed && kind < MATRIX_KINDS; kind++)
        is_closed = fit_matrix(revision, (matrix_kind)kind, error);
    return is_closed;
}
