/* The traveling thief, in job documents and solutions. */
#include "api/document/hints.h"
#include "api/document/stops.h"
#include "api/families/families.h"
#include "api/support/fields.h"
#include "api/support/json_out.h"

static bool read_item(const instance *instance, const json_t *fields, wf_item *item,
                      wf_error *error) {
    return fields_known(fields, "stop profit weight name meta", error) &&
           fields_required(fields, "stop profit weight", error) &&
           (stop_reference(instance, field(fields, "stop"), &item->stop, error) ||
            fail_under(error, "/stop")) &&
           field_number(fields, "profit", &item->profit, error) &&
           field_number(fields, "weight", &item->weight, error);
}

static bool read_fields(instance *instance, wf_error *error) {
    json_t *root = instance->draft.root;
    wf_thief *thief = &instance->problem.thief;
    json_t *list = NULL;
    if (!fields_required(root, "capacity min_speed max_speed rent", error) ||
        !field_array(root, "items", &list, error) ||
        !field_number(root, "capacity", &thief->capacity, error) ||
        !field_number(root, "min_speed", &thief->min_speed, error) ||
        !field_number(root, "max_speed", &thief->max_speed, error) ||
        !field_number(root, "rent", &thief->rent, error))
        return false;
    thief->item_count = (int)json_array_size(list);
    wf_item *items = arena_array(&instance->draft.memory, wf_item, thief->item_count);
    if (!items)
        return fail_memory(error);
    thief->items = items;
    for (int index = 0; index < thief->item_count; index++)
        if (!read_item(instance, json_array_get(list, (size_t)index), &items[index], error))
            return fail_under(error, "/items/%d", index);
    return hints_check(instance, error);
}

static void out_items(buffer *out, const int *items, int count) {
    out_array(out, "items");
    for (int at = 0; at < count; at++)
        out_number(out, NULL, items[at]);
    out_array_end(out);
}

static void write_visit(const instance *instance, const wf_visit *visit, buffer *out) {
    (void)instance;
    out_number(out, "load", visit->load);
    out_items(out, visit->items, visit->item_count);
}

static void write_solution(const instance *instance, const wf_solution *solution, buffer *out) {
    (void)instance;
    out_number(out, "profit", solution->profit);
    out_items(out, solution->items, solution->item_count);
}

const api_family thief_api = {
    .name = "thief",
    .core = WF_THIEF,
    .fields = "items capacity min_speed max_speed rent",
    .stop_fields = PLAIN_STOP_FIELDS,
    .read = read_fields,
    .write_visit = write_visit,
    .write_solution = write_solution,
};
