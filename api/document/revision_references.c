/* Every place where a document refers to a stop. */
#include "api/document/revision_parts.h"
#include "api/support/fields.h"
#include "common/numbers.h"

#include <stdlib.h>
#include <string.h>

/* In a path, * is each entry of a list. A reference at its end may be a list of them too. */
static const struct {
    const char *path, *need;
} sites[] = {
    {"start", "the tour starts there"},
    {"end", "the tour ends there"},
    {"tours * start", "a tour starts there"},
    {"tours * end", "a tour ends there"},
    {"days * start", "a day starts there"},
    {"days * end", "a day ends there"},
    {"stops * after", "another stop comes after it"},
    {"items * stop", "an item lies there"},
    {"progress stop", "the traveller stands there"},
    {"progress visited", "it was visited"},
    {"progress visited * stop", "it was visited"},
    {"options start_from routes *", "the plan to start from has it"},
};

typedef bool reference_visitor(revision *revision, json_t *reference, wf_error *error);

/* It goes no deeper than a path is long, and one more. */
// NOLINTNEXTLINE(misc-no-recursion)
static bool walk(revision *revision, json_t *node, const char *path, reference_visitor *visit,
                 wf_error *error) {
    if (!path || (!*path && !json_is_array(node)))
        return !(json_is_string(node) || json_is_number(node)) || visit(revision, node, error);
    size_t length = strcspn(path, " ");
    const char *rest = *path ? path + length + (path[length] == ' ') : NULL;
    if (*path && *path != '*')
        return walk(revision, json_object_getn(node, path, length), rest, visit, error) ||
               fail_under(error, "/%.*s", (int)length, path);
    for (size_t index = 0; index < json_array_size(node); index++)
        if (!walk(revision, json_array_get(node, index), rest, visit, error))
            return fail_under(error, "/%zu", index);
    return true;
}

static int by_value(const void *left, const void *right) {
    return *(const int *)left - *(const int *)right;
}

/* One that names no stop is left for the family's reader to refuse. */
static bool renumber(revision *revision, json_t *reference, wf_error *error) {
    int stop = 0;
    if (!revision_find(revision, reference, &stop, &(wf_error){0}))
        return true;
    const int *kept =
        bsearch(&stop, revision->kept, (size_t)revision->kept_count, sizeof stop, by_value);
    if (!kept) {
        revision->needed = stop;
        return fail(error, WF_INVALID, "It is needed.");
    }
    /* Each of these leaves a value of another type alone. */
    json_integer_set(reference, kept - revision->kept);
    json_real_set(reference, (double)(kept - revision->kept));
    return true;
}

/* The error's pointer is that of the reference. */
static bool fail_needed(const revision *revision, const char *need, wf_error *error) {
    const char prefix[] = "/stops/";
    wf_error place = *error;
    const char *id = revision_id(revision, revision->needed);
    if (strncmp(place.pointer, prefix, strlen(prefix)) == 0)
        error_set(error, WF_INVALID,
                  "\"%.60s\" cannot be removed, as \"%.60s\" has it in `after`. Change that too.",
                  id, revision_id(revision, (int)strtol(place.pointer + strlen(prefix), NULL, 10)));
    else
        error_set(error, WF_INVALID, "\"%.60s\" cannot be removed, as %s: see %.80s.", id, need,
                  place.pointer);
    return fail_under(error, "/remove/%d", revision->removed_by[revision->needed] - 1);
}

static bool lacks_an_end(const json_t *tour, bool ends_at_start) {
    return (!json_object_get(tour, "start") && !json_is_true(field(tour, "continues"))) ||
           (!json_object_get(tour, "end") && !ends_at_start);
}

static bool defaults_to_first_stop(const json_t *root) {
    const json_t *days = field(root, "days");
    const json_t *tours = days ? days : field(root, "tours");
    if (!json_is_array(tours))
        return lacks_an_end(root, false);
    for (size_t index = 0; index < json_array_size(tours); index++)
        if (lacks_an_end(json_array_get(tours, index), days != NULL))
            return true;
    return false;
}

bool revision_renumber(revision *revision, wf_error *error) {
    json_t *root = revision->draft->root;
    if (revision->kept_count == (int)json_array_size(revision->stops))
        return true;
    for (int site = 0; site < COUNT_OF(sites); site++)
        if (!walk(revision, root, sites[site].path, renumber, error))
            return fail_needed(revision, sites[site].need, error);
    return revision->removed_by[0] == 0 || !defaults_to_first_stop(root) ||
           fail(error, WF_INVALID,
                "\"%.60s\" cannot be removed, as a tour starts or ends at the first stop unless it "
                "names another.",
                revision_id(revision, 0)) ||
           fail_under(error, "/remove/%d", revision->removed_by[0] - 1);
}

/* NULL if it names no stop. */
static const char *id_in_draft(const revision *revision, const json_t *reference) {
    int64_t index = 0;
    return value_integer(reference, 0, WF_MAX_STOPS, &index, &(wf_error){0})
               ? string_in(draft_stop(revision->draft, (int)index), "id")
               : json_string_value(reference);
}

static bool note_hotel(revision *revision, json_t *reference, wf_error *error) {
    const char *id = id_in_draft(revision, reference);
    return !id || field_set(revision->hotels, id, json_true(), error);
}

static bool keep_hotel(revision *revision, json_t *reference, wf_error *error) {
    (void)error;
    json_object_del(revision->hotels, id_in_draft(revision, reference));
    return true;
}

static bool walk_hotels(revision *revision, reference_visitor *visit, wf_error *error) {
    json_t *root = revision->draft->root;
    return !field(root, "days") ||
           (walk(revision, root, "days * start", visit, error) &&
            walk(revision, root, "days * end", visit, error) &&
            (!defaults_to_first_stop(root) ||
             visit(revision, field(draft_stop(revision->draft, 0), "id"), error)));
}

bool revision_note_hotels(revision *revision, wf_error *error) {
    revision->hotels = json_object();
    return walk_hotels(revision, note_hotel, error);
}

bool revision_retire_hotels(revision *revision, wf_error *error) {
    bool is_done = walk_hotels(revision, keep_hotel, error);
    for (int stop = 0; is_done && stop < revision->kept_count; stop++) {
        json_t *fields = draft_stop(revision->draft, stop);
        const char *id = string_in(fields, "id");
        if (!json_object_get(revision->hotels, id) || field(fields, "score") ||
            json_is_true(field(fields, "required")))
            continue;
        is_done = field_set(fields, "score", json_integer(0), error) &&
                  draft_warn(revision->draft, error,
                             "No day starts or ends at \"%.60s\" any more. Give it a score if it "
                             "is worth a visit.",
                             string_in(fields, "name") ? string_in(fields, "name") : id);
    }
    return is_done;
}
