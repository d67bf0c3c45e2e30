#include "api/document/revision.h"

#include "api/document/stops.h"
#include "api/support/fields.h"

#include <stdlib.h>
#include <string.h>

/* Replaces the members that `changes` has. A null takes one away. */
static bool merge(json_t *fields, json_t *changes, wf_error *error) {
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

static bool find_stop(const instance *parent, const json_t *entry, int *stop, wf_error *error) {
    const char *id = NULL;
    int64_t index = -1;
    if (!json_is_object(entry))
        return wrong_type(entry, "an object", error);
    if (!field_string(entry, "id", &id, error) ||
        !field_integer(entry, "index", 0, parent->problem.stop_count - 1, &index, error))
        return false;
    if (!id && index < 0)
        return fail(error, WF_INVALID, "Name the stop to change by its id or index.");
    *stop = (int)index;
    if (id && !stop_reference(parent, field(entry, "id"), stop, error))
        return fail_under(error, "/id");
    return index < 0 || index == *stop ||
           fail_at(error, "/index", "The stop \"%.60s\" has index %d.", id, *stop);
}

static bool revise_stop(instance *parent, json_t *entry, int *stop, wf_error *error) {
    static const char *const positions[] = {"x", "y", "lat", "lon", NULL};
    if (!find_stop(parent, entry, stop, error))
        return false;
    json_t *fields = draft_stop(&parent->draft, *stop);
    for (const char *const *key = positions; *key; key++) {
        json_t *value = json_object_get(entry, *key);
        if (value && !(json_is_number(value) && field(fields, *key) &&
                       json_number_value(value) == number_in(fields, *key))) {
            error_set(error, WF_INVALID, "A revision cannot move a stop. Submit a new job.");
            return fail_under(error, "/%s", *key);
        }
    }
    json_object_del(entry, "id");
    json_object_del(entry, "index");
    return merge(fields, entry, error);
}

static bool revise_options(draft *draft, json_t *changes, wf_error *error) {
    json_t *options = draft_section(draft, "options", error);
    if (!options)
        return false;
    if (changes && !json_is_object(changes))
        return wrong_type(changes, "an object", error) || fail_under(error, "/options");
    /* Both belong to the problem as it was. */
    json_object_del(options, "start_from");
    json_object_del(options, "target");
    return merge(options, changes, error);
}

bool revision_apply(instance *parent, json_t *changes, int *entry_of, wf_error *error) {
    json_t *entries = NULL;
    if (!fields_known(changes, "stops options name", error) ||
        !field_array(changes, "stops", &entries, error))
        return false;
    for (int index = 0; index < (int)json_array_size(entries); index++) {
        int stop = 0;
        if (!revise_stop(parent, json_array_get(entries, (size_t)index), &stop, error))
            return fail_under(error, "/stops/%d", index);
        entry_of[stop] = index + 1;
    }
    json_t *name = field(changes, "name");
    return (!name || field_set(parent->draft.root, "name", json_incref(name), error)) &&
           revise_options(&parent->draft, field(changes, "options"), error);
}

void revision_blame(const int *entry_of, wf_error *error) {
    const char prefix[] = "/stops/";
    if (strncmp(error->pointer, prefix, strlen(prefix)) != 0)
        return;
    char *rest = NULL;
    int entry = entry_of[strtol(error->pointer + strlen(prefix), &rest, 10)];
    if (entry > 0) {
        memmove(error->pointer, rest, strlen(rest) + 1);
        error_prefix(error, "%s%d", prefix, entry - 1);
    }
}
