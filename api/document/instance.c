#include "api/document/instance.h"

#include "api/document/geo.h"
#include "api/document/options.h"
#include "api/document/stops.h"
#include "api/document/travel.h"
#include "api/families/families.h"
#include "api/formats/formats.h"
#include "api/solution/plan.h"
#include "api/support/fields.h"
#include "api/support/json_out.h"
#include "api/support/names.h"

#include <stdlib.h>
#include <string.h>

static bool check_fields(instance *instance, bool wants_plan, wf_error *error) {
    json_t *root = instance->draft.root;
    /* What /v1/convert answers can be posted as it is. */
    json_object_del(root, "warnings");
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

static bool read_document(instance *instance, bool wants_plan, wf_error *error) {
    json_t *root = instance->draft.root;
    instance->family = family_named_in(root, error);
    if (!instance->family || !check_fields(instance, wants_plan, error))
        return false;
    instance->problem.family = instance->family->core;
    instance->times_are_seconds = travel_is_in_seconds(instance);
    if (!stops_read(instance, error) || !travel_read(instance, error) ||
        !instance->family->read(instance, error) || !wf_problem_check(&instance->problem, error) ||
        !options_read(instance, error))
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
    made->may_be_unfinished = input->may_be_unfinished;
    if (parameters_apply(given, &made->draft, error) &&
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

void instance_free(instance *instance) {
    if (!instance)
        return;
    json_decref(instance->index_of_id);
    draft_finish(&instance->draft);
    free(instance);
}

size_t instance_memory(const instance *instance) {
    enum {
        BYTES_PER_STOP = 2000,
        BYTES_PER_ITEM = 600
    };
    size_t bytes = geo_memory(instance) + BYTES_PER_STOP * (size_t)instance->problem.stop_count +
                   BYTES_PER_ITEM * (size_t)instance->problem.thief.item_count;
    for (const matrix *at = instance->draft.matrices; at < instance->draft.matrices + MATRIX_KINDS;
         at++)
        bytes += at->values ? (size_t)at->size * (size_t)at->size * sizeof(double) : 0;
    return bytes;
}

text *instance_document(const instance *instance, bool with_warnings) {
    buffer out = {0};
    out_object(&out, NULL);
    draft_write(&instance->draft, &out);
    if (with_warnings)
        out_value(&out, "warnings", instance->draft.warnings);
    out_object_end(&out);
    return buffer_finish(&out);
}

text *instance_warnings(const instance *instance) {
    buffer out = {0};
    out_value(&out, NULL, instance->draft.warnings);
    return buffer_finish(&out);
}

static bool is_listed(const json_t *list, const json_t *value) {
    for (size_t index = 0; index < json_array_size(list); index++)
        if (json_equal(json_array_get(list, index), value))
            return true;
    return false;
}

text *instance_warnings_after(const instance *instance, const text *earlier, size_t first) {
    json_t *list = json_loadb(earlier->bytes, earlier->length, JSON_ALLOW_NUL, NULL);
    buffer out = {.failed = !list};
    for (size_t index = first; index < json_array_size(instance->draft.warnings); index++) {
        json_t *warning = json_array_get(instance->draft.warnings, index);
        out.failed |= !is_listed(list, warning) && json_array_append(list, warning) != 0;
    }
    out_value(&out, NULL, list);
    json_decref(list);
    return buffer_finish(&out);
}
