#include "api/families/families.h"

#include "api/support/fields.h"
#include "api/support/names.h"
#include "common/numbers.h"

/* The first is the default. */
static const api_family *const families[] = {&tsptw_api, &orienteering_api, &thief_api, &trip_api};

const api_family *family_named_in(json_t *document, wf_error *error) {
    name_list known = {0};
    for (int index = 0; index < COUNT_OF(families); index++)
        names_add(&known, families[index]->name);
    int index = 0;
    bool read = field_default(document, "problem", json_string(families[0]->name), error) &&
                field_choice(document, "problem", known.names, &index, error);
    return read ? families[index] : NULL;
}
