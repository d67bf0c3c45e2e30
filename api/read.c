#include "api/read.h"

#include "api/document/json_in.h"
#include "api/document/options.h"
#include "api/document/progress.h"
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
    name_list known = {"problem name meta stops travel options progress"};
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
        !progress_read(instance, error) || !options_read(instance, error) ||
        !read_start_from(instance, error) ||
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

/* A revision's document may still be converted, or have a plan evaluated. */
static instance *without_parent(instance *made, const input *input, wf_error *error) {
    if (!made || made->options.change_cost == 0 || input->wants_plan || input->may_be_unfinished)
        return made;
    (void)fail_at(error, "/options/change_cost",
                  "This prices changes to a parent's plan, and this job is no revision.");
    parameters_blame(input->parameters, error);
    instance_free(made);
    return NULL;
}

instance *instance_read(const input *input, wf_error *error) {
    draft draft;
    if (draft_init(&draft, error) && formats_read(input, &draft, error))
        return without_parent(from_draft(&draft, input, error), input, error);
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

static bool read_changes(const input *input, draft *changes, wf_error *error) {
    text *content = input->length > 0 ? decode(input->bytes, input->length, input->max_bytes, error)
                                      : decode("{}", 2, input->max_bytes, error);
    changes->max_parsed_mb = input->max_parsed_mb;
    bool is_read = content && json_read_document(content, changes, error);
    text_release(content);
    return is_read;
}

instance *revision_read(const text *document, hindsight hindsight, const input *input,
                        wf_error *error) {
    revision revision = {.hindsight = hindsight};
    draft draft = {0};
    instance *made = NULL;
    if (draft_init(&revision.changes, error) && read_changes(input, &revision.changes, error) &&
        draft_init(&draft, error) && json_read_stored(document, &draft, error) &&
        (revision.family = family_named_in(draft.root, error)) &&
        revision_apply(&revision, &draft, input->parameters, error)) {
        if (!(made = from_draft(&draft, &(struct input){0}, error))) {
            parameters_blame(input->parameters, error);
            revision_blame(&revision, error);
        }
    } else {
        draft_finish(&draft);
    }
    revision_finish(&revision);
    return made;
}
