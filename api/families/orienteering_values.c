/* What orienteering and trips say alike: scores, prices, categories, groups and order. */
#include "api/document/hints.h"
#include "api/document/stops.h"
#include "api/families/end_stops.h"
#include "api/families/orienteering.h"
#include "api/families/precedences.h"
#include "api/families/schedule_warnings.h"
#include "api/support/fields.h"

#include <limits.h>

static bool read_limits(orienteering_reader *reader, json_t *limits, wf_error *error) {
    if (!json_is_object(limits))
        return wrong_type(limits, "an object, such as {\"museum\": 2}", error);
    if (json_object_size(limits) > WF_MAX_STOPS)
        return fail(error, WF_TOO_LARGE, "There may be %d limits at most.", WF_MAX_STOPS);
    int *most = arena_array(reader->memory, int, json_object_size(limits));
    if (!most)
        return fail_memory(error);
    reader->fields->category_limits = most;
    const char *name = NULL;
    json_t *value = NULL;
    json_object_foreach (limits, name, value) {
        int64_t limit = INT_MAX;
        if (!field_integer(limits, name, 0, INT_MAX, &limit, error) ||
            !orienteering_number_category(reader, name, &(int){0}, error))
            return false;
        most[reader->fields->category_limit_count++] = (int)limit;
    }
    return true;
}

static bool read_no_repeats(orienteering_reader *reader, wf_error *error) {
    json_t *list = NULL;
    if (!field_list(reader->instance->draft.root, "no_repeats", WF_MAX_STOPS, &list, error))
        return false;
    int count = (int)json_array_size(list);
    int *categories = arena_array(reader->memory, int, count);
    if (!categories)
        return fail_memory(error);
    for (int at = 0; at < count; at++) {
        const json_t *name = json_array_get(list, (size_t)at);
        if (!json_is_string(name))
            return wrong_type(name, "a category's name", error) ||
                   fail_under(error, "/no_repeats/%d", at);
        if (!orienteering_number_category(reader, json_string_value(name), &categories[at], error))
            return false;
    }
    reader->fields->no_repeats = count > 0 ? categories : NULL;
    reader->fields->no_repeat_count = count;
    return true;
}

static bool read_stop(orienteering_reader *reader, const json_t *fields, wf_stop *stop,
                      wf_error *error) {
    const char *group = NULL;
    return field_number(fields, "score", &stop->score, error) &&
           field_number(fields, "price", &stop->price, error) &&
           field_bool(fields, "required", &stop->required, error) &&
           field_string(fields, "group", &group, error) &&
           orienteering_number_group(reader, group, &stop->group, error) &&
           orienteering_read_category(reader, fields, &stop->category, error);
}

/* The search is fastest for the first categories, so those with a rule are numbered first. */
static bool read_values(orienteering_reader *reader, wf_error *error) {
    instance *instance = reader->instance;
    json_t *root = instance->draft.root;
    if (field(root, "category_limits") &&
        !read_limits(reader, field(root, "category_limits"), error))
        return fail_under(error, "/category_limits");
    if (!read_no_repeats(reader, error))
        return false;
    for (int stop = 0; stop < instance->problem.stop_count; stop++)
        if (!read_stop(reader, draft_stop(&instance->draft, stop), &instance->stops[stop], error))
            return fail_under(error, "/stops/%d", stop);
    reader->fields->has_budget = field(root, "budget") != NULL;
    return field_number(root, "budget", &reader->fields->budget, error) &&
           field_amount(root, "travel_cost", WF_MAX_MAGNITUDE, &reader->fields->travel_cost,
                        error) &&
           precedences_read(instance, error);
}

/* A category that no stop has is most likely misspelt. */
static bool warn_of_unused(orienteering_reader *reader, wf_error *error) {
    enum {
        MOST_WARNINGS = 10
    };
    instance *instance = reader->instance;
    bool *is_used = arena_array(reader->memory, bool, json_object_size(reader->categories) + 1);
    if (!is_used)
        return fail_memory(error);
    for (int stop = 0; stop < instance->problem.stop_count; stop++)
        is_used[instance->stops[stop].category] = true;
    const char *name = NULL;
    json_t *number = NULL;
    int warnings = 0;
    json_object_foreach (reader->categories, name, number) {
        if (!is_used[json_integer_value(number)] && warnings++ < MOST_WARNINGS &&
            !draft_warn(&instance->draft, error, "No stop has the category \"%.60s\".", name))
            return false;
    }
    return true;
}

bool orienteering_read_with(instance *instance, schedule_reader *read_schedule, wf_error *error) {
    arena *memory = &instance->draft.memory;
    orienteering_reader reader = {.instance = instance,
                                  .memory = memory,
                                  .fields = &instance->problem.orienteering,
                                  .categories = json_object(),
                                  .groups = json_object(),
                                  .is_end =
                                      arena_array(memory, bool, instance->problem.stop_count)};
    bool read = ((reader.categories && reader.groups && reader.is_end) || fail_memory(error)) &&
                read_values(&reader, error) && read_schedule(&reader, error) &&
                end_stops_check(&reader, error) && warn_of_unused(&reader, error) &&
                hints_check(instance, error) && schedule_warn(instance, error);
    json_decref(reader.categories);
    json_decref(reader.groups);
    return read;
}
