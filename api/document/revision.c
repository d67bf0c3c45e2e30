#include "api/document/revision.h"

#include "api/document/revision_parts.h"
#include "api/support/fields.h"

#include <stdlib.h>
#include <string.h>

/* These do more than replace a field. */
#define EDITS "add remove stops options progress problem"

void revision_finish(revision *revision) {
    json_decref(revision->stops);
    json_decref(revision->index_of_id);
    json_decref(revision->hotels);
    draft_finish(&revision->changes);
}

static bool check_fields(const revision *revision, wf_error *error) {
    const json_t *changes = revision->changes.root;
    const json_t *family = field(changes, "problem");
    name_list known = {EDITS " name meta travel"};
    names_add(&known, revision->family->fields);
    if (family && !json_equal(family, field(revision->draft->root, "problem")))
        return fail_at(error, "/problem",
                       "A revision of a %s problem is one too. Submit a new job.",
                       revision->family->name);
    return fields_known(changes, known.names, error);
}

/* A null takes a field away, except that it is an open start or end. */
static bool replace_fields(revision *revision, wf_error *error) {
    json_t *root = revision->draft->root;
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach (revision->changes.root, key, value) {
        if (names_find(EDITS, key) >= 0)
            continue;
        if (json_is_null(value) && names_find("start end", key) < 0)
            json_object_del(root, key);
        else if (!field_set(root, key, json_incref(value), error))
            return false;
    }
    return true;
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
    return revision_merge(options, changes, error);
}

bool revision_apply(revision *revision, draft *draft, parameters given, wf_error *error) {
    revision->draft = draft;
    return check_fields(revision, error) && revision_note_hotels(revision, error) &&
           revision_edit_stops(revision, error) && revision_extend_progress(revision, error) &&
           replace_fields(revision, error) &&
           revise_options(draft, field(revision->changes.root, "options"), error) &&
           revision_renumber(revision, error) && revision_close_up(revision, error) &&
           parameters_apply(given, draft, error) && revision_retire_hotels(revision, error);
}

/* The place goes into the sentence, as no pointer into the revision leads there. */
static void blame_parent(const char *stop, wf_error *error) {
    wf_error cause = *error;
    error_set(error, cause.code, "The parent's %.80s%s%.60s%s no longer suits: %s", cause.pointer,
              stop ? " of the stop \"" : "", stop ? stop : "", stop ? "\"" : "", cause.detail);
}

static void blame_stop(const revision *revision, int stop, const char *within, wf_error *error) {
    memmove(error->pointer, within, strlen(within) + 1);
    if (revision->changed_by[stop] > 0)
        error_prefix(error, "/stops/%d", revision->changed_by[stop] - 1);
    else if (stop >= revision->parent_count)
        error_prefix(error, "/add/%d", stop - revision->parent_count);
    else
        blame_parent(revision_id(revision, stop), error);
}

void revision_blame(const revision *revision, wf_error *error) {
    const char prefix[] = "/stops/";
    const char *field_name = error->pointer + 1;
    if (!*error->pointer || *error->parameter)
        return;
    if (strncmp(error->pointer, prefix, strlen(prefix)) == 0) {
        char *within = NULL;
        long index = strtol(error->pointer + strlen(prefix), &within, 10);
        if (index < revision->kept_count)
            blame_stop(revision, revision->kept[index], within, error);
    } else if (!json_object_getn(revision->changes.root, field_name, strcspn(field_name, "/"))) {
        blame_parent(NULL, error);
    }
}
