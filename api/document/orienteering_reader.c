#include "api/document/orienteering_reader.h"

#include "api/support/fields.h"

bool orienteering_number_category(orienteering_reader *reader, const char *name, int *category,
                                  wf_error *error) {
    if (!name)
        return true;
    json_int_t next = (json_int_t)json_object_size(reader->categories) + 1;
    if (!field_default(reader->categories, name, json_integer(next), error))
        return false;
    *category = (int)json_integer_value(field(reader->categories, name));
    return true;
}

bool orienteering_read_category(orienteering_reader *reader, const json_t *fields, int *category,
                                wf_error *error) {
    const char *name = NULL;
    return field_string(fields, "category", &name, error) &&
           orienteering_number_category(reader, name, category, error);
}
