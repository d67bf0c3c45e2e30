#include "api/document/breaks.h"

#include "api/support/fields.h"

int break_in_document(const instance *instance, int index) {
    return instance->breaks_per_tour > 0 ? index % instance->breaks_per_tour : index;
}

const char *break_name(const instance *instance, int index) {
    json_t *fields = json_array_get(field(instance->draft.root, "breaks"),
                                    (size_t)break_in_document(instance, index));
    return string_in(fields, "name");
}
