#include "api/document/instance.h"

#include "api/document/legs.h"
#include "api/support/json_out.h"

#include <stdlib.h>

void instance_free(instance *instance) {
    if (!instance)
        return;
    json_decref(instance->index_of_id);
    draft_finish(&instance->draft);
    free(instance);
}

static size_t memory_of_matrices(const matrix *matrices) {
    size_t bytes = 0;
    for (const matrix *at = matrices; at < matrices + MATRIX_KINDS; at++)
        bytes += at->values ? (size_t)at->size * (size_t)at->size * sizeof(double) : 0;
    return bytes;
}

size_t instance_memory(const instance *instance) {
    enum {
        BYTES_PER_STOP = 2000,
        BYTES_PER_ITEM = 600,
        BYTES_PER_VISIT = 250,
        COPIES_OF_AN_ALTERNATIVE = 3 /* in the job, in its answer, and on its way to the store */
    };
    size_t stops = (size_t)instance->problem.stop_count;
    size_t alternative =
        COPIES_OF_AN_ALTERNATIVE * (instance->label_bytes + BYTES_PER_VISIT * stops);
    return legs_memory(instance) + BYTES_PER_STOP * stops +
           BYTES_PER_ITEM * (size_t)instance->problem.thief.item_count +
           memory_of_matrices(instance->draft.matrices) +
           memory_of_matrices(instance->draft.listed_matrices) +
           alternative * (size_t)instance->options.alternatives;
}

text *instance_document(const instance *instance, bool with_warnings) {
    buffer out = {0};
    out_object(&out, NULL);
    draft_write(&instance->draft, &out);
    if (with_warnings && instance->draft.columns)
        out_value(&out, "columns", instance->draft.columns);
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
