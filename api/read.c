#include "api/read.h"

#include "api/document/json_in.h"
#include "api/document/options.h"
#include "api/document/revision.h"
#include "api/document/stops.h"
#include "api/document/travel.h"
#include "api/families/families.h"
#include "api/formats/formats.h"
#include "api/solution/plan.h"
#include "api/support/decode.h"
#include "api/support/fields.h"
#include "api/support/names.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_WARNINGS_KEPT = 100
};

bool warning_lasts(const json_t *warning) {
    return json_is_string(warning) &&
           strncmp(json_string_value(warning), UNUSED_CONSTRAINT, strlen(UNUSED_CONSTRAINT)) == 0;
}

static bool keep_lasting(draft *draft, const json_t *warnings, wf_error *error) {
    for (size_t index = 0, kept = 0; index < json_array_size(warnings) && kept < MOST_WARNINGS_KEPT;
         index++) {
        const json_t *warning = json_array_get(warnings, index);
        if (!warning_lasts(warning))
            continue;
        if (!draft_warn(draft, error, "%s", json_string_value(warning)))
            return false;
        kept++;
    }
    return true;
}

bool instance_inherit_warnings(instance *instance, const text *warnings, wf_error *error) {
    json_t *list = json_loadb(warnings->bytes, warnings->length, JSON_ALLOW_NUL, NULL);
    bool is_kept = list ? keep_lasting(&instance->draft, list, error) : fail_memory(error);
    json_decref(list);
    return is_kept;
}

/* What /v1/convert answers can be posted as it is. */
static bool drop_reading(draft *draft, wf_error *error) {
    if (!keep_lasting(draft, field(draft->root, "warnings"), error))
        return false;
    json_object_del(draft->root, "warnings");
    json_object_del(draft->root, "columns");
    return true;
}

static bool check_fields(instance *instance, bool wants_plan, wf_error *error) {
    json_t *root = instance->draft.root;
    if (!drop_reading(&instance->draft, error))
        return false;
    if (!wants_plan && field(root, "plan"))
        return fail_at(
            error, "/plan",
            "A plan is for evaluating. To search from it, give it as options.start_from.");
    name_list known = {"problem name meta stops travel options"};
    names_add(&known, instance->family->fields);
    names_add(&known, wants_plan ? "plan" : "");
    const char *name = NULL;
    return fields_known(root, known.names, error) && field_string(root, "name", &name, error) &&
           fields_required(root, wants_plan ? "stops plan" : "stops", error);
}

static bool read_start_from(instance *instance, wf_error *error) {
    json_t *plan = field(field(instance->draft.root, "options"), "start_from");
    if (plan && !(instance->options.start_from = plan_read(instance, plan, error)))
        return fail_under(error, "/options/start_from");
    return true;
}

static bool read_document(instance *instance, bool wants_plan, wf_error *error) {
    json_t *root = instance->draft.root;
    instance->family = family_named_in(root, error);
    if (!instance->family || !check_fields(instance, wants_plan, error))
        return false;
    instance->problem.family = instance->family->core;
    instance->times_are_seconds = travel_is_in_seconds(instance);
    if (!stops_read(instance, error) || !travel_read(instance, error) ||
        !instance->family->read(instance, error) || !wf_problem_check(&instance->problem, error) ||
        !options_read(instance, error) || !read_start_from(instance, error) ||
        !wf_options_check(&instance->problem, &instance->options, error))
        return false;
    if (wants_plan && !(instance->plan = plan_read(instance, field(root, "plan"), error)))
        return fail_under(error, "/plan");
    return true;
}

/* Someone who sent a file knows its lines, not the document that it became. */
static void add_line(const draft *draft, wf_error *error) {
    const char prefix[] = "/stops/";
    if (draft->stop_lines && strncmp(error->pointer, prefix, strlen(prefix)) == 0)
        error->line = draft->stop_lines[strtol(error->pointer + strlen(prefix), NULL, 10)];
}

/* A route through a file's places is told by the clock even if the file has no times. A window that
 * binds nothing says so in the document, which is all that is stored. */
static bool ask_for_clock(draft *draft, wf_error *error) {
    const char *family = string_in(draft->root, "problem");
    if (!draft->columns || !family || strcmp(family, "trip") == 0)
        return true;
    for (size_t stop = 0; stop < json_array_size(field(draft->root, "stops")); stop++)
        if (field(draft_stop(draft, (int)stop), "windows"))
            return true;
    json_t *start = draft_stop(draft, (int)json_integer_value(field(draft->root, "start")));
    return !field(start, "lat") || field_set(start, "windows", json_pack("[[sn]]", "00:00"), error);
}

/* Takes over the draft, even if it fails. */
static instance *from_draft(draft *draft, const input *input, wf_error *error) {
    parameters given = input->parameters;
    instance *made = calloc(1, sizeof *made);
    if (!made) {
        draft_finish(draft);
        (void)fail_memory(error);
        return NULL;
    }
    made->draft = *draft;
    made->draft.chosen = (reading_choices){0};
    made->may_be_unfinished = input->may_be_unfinished;
    if (parameters_apply(given, &made->draft, error) && ask_for_clock(&made->draft, error) &&
        read_document(made, input->wants_plan, error))
        return made;
    add_line(&made->draft, error);
    parameters_blame(given, error);
    instance_free(made);
    return NULL;
}

instance *instance_read(const input *input, wf_error *error) {
    draft draft;
    if (draft_init(&draft, error) && formats_read(input, &draft, error))
        return from_draft(&draft, input, error);
    draft_finish(&draft);
    return NULL;
}

instance *instance_open(const text *document, parameters given, wf_error *error) {
    draft draft;
    if (draft_init(&draft, error) && json_read_stored(document, &draft, error))
        return from_draft(&draft, &(input){.parameters = given}, error);
    draft_finish(&draft);
    return NULL;
}

static instance *revised(instance *parent, json_t *changes, parameters given, wf_error *error) {
    int *entry_of = arena_array(&parent->draft.memory, int, parent->problem.stop_count);
    if (!(entry_of ? revision_apply(parent, changes, entry_of, error) : fail_memory(error)))
        return NULL;
    /* Through text, so that the new instance shares nothing with its parent. */
    text *document = instance_document(parent, false);
    if (!document) {
        (void)fail_memory(error);
        return NULL;
    }
    instance *made = instance_open(document, given, error);
    text_release(document);
    if (!made)
        revision_blame(entry_of, error);
    return made;
}

static json_t *read_changes(const input *revision, wf_error *error) {
    text *content = revision->length > 0
                        ? decode(revision->bytes, revision->length, revision->max_bytes, error)
                        : decode("{}", 2, revision->max_bytes, error);
    json_t *changes = content ? json_read(content, revision->max_parsed_mb, error) : NULL;
    text_release(content);
    return changes;
}

instance *revision_read(const text *document, const input *revision, wf_error *error) {
    json_t *changes = read_changes(revision, error);
    instance *parent = changes ? instance_open(document, (parameters){0}, error) : NULL;
    instance *made = parent ? revised(parent, changes, revision->parameters, error) : NULL;
    instance_free(parent);
    json_decref(changes);
    return made;
}
