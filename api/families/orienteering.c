/* Orienteering in job documents. */
#include "api/families/orienteering.h"

#include "api/document/hints.h"
#include "api/document/stops.h"
#include "api/document/windows.h"
#include "api/families/families.h"
#include "api/support/fields.h"

#include <limits.h>
#include <math.h>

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

static bool read_periods(orienteering_reader *reader, const json_t *list, wf_error *error) {
    int count = (int)json_array_size(list);
    wf_window *periods = arena_array(reader->memory, wf_window, count);
    if (!periods)
        return fail_memory(error);
    for (int index = 0; index < count; index++)
        if (!window_read(reader->instance, json_array_get(list, (size_t)index), &periods[index],
                         error))
            return fail_under(error, "/periods/%d", index);
    reader->fields->periods = periods;
    reader->fields->period_count = count;
    return true;
}

static bool read_factors(orienteering_reader *reader, const json_t *list, wf_stop *stop,
                         wf_error *error) {
    int count = reader->fields->period_count;
    if (!json_is_array(list))
        return wrong_type(list, "a list with a factor for each period", error);
    if (json_array_size(list) != (size_t)count)
        return fail(error, WF_INVALID, "There are %zu factors for %d periods.",
                    json_array_size(list), count);
    double *factors = arena_array(reader->memory, double, count);
    if (!factors)
        return fail_memory(error);
    for (int index = 0; index < count; index++)
        if (!value_number(json_array_get(list, (size_t)index), &factors[index], error))
            return fail_under(error, "/%d", index);
    stop->factors = factors;
    return true;
}

static bool read_stay(orienteering_reader *reader, const json_t *fields, wf_stop *stop,
                      wf_error *error) {
    wf_stay *stay = arena_array(reader->memory, wf_stay, 1);
    if (!stay)
        return fail_memory(error);
    stay->max = INFINITY;
    stop->stay = stay;
    return fields_known(fields, "score rate max", error) &&
           fields_required(fields, "score rate", error) &&
           field_number(fields, "score", &stay->score, error) &&
           field_number(fields, "rate", &stay->rate, error) &&
           field_number(fields, "max", &stay->max, error);
}

static bool read_stop_times(orienteering_reader *reader, const json_t *fields, wf_stop *stop,
                            wf_error *error) {
    if (field(fields, "factors") && !read_factors(reader, field(fields, "factors"), stop, error))
        return fail_under(error, "/factors");
    if (field(fields, "stay") && !read_stay(reader, field(fields, "stay"), stop, error))
        return fail_under(error, "/stay");
    return true;
}

static bool read_stop(orienteering_reader *reader, const json_t *fields, wf_stop *stop,
                      wf_error *error) {
    return field_number(fields, "score", &stop->score, error) &&
           field_number(fields, "price", &stop->price, error) &&
           field_bool(fields, "required", &stop->required, error) &&
           orienteering_read_category(reader, fields, &stop->category, error);
}

/* Without a window of its own, a tour runs from its start's opening to its end's closing. */
static wf_window hours_of_ends(const instance *instance, const wf_tour *tour) {
    const wf_stop *start = tour->start == WF_OPEN_END ? NULL : &instance->stops[tour->start];
    const wf_stop *end = tour->end == WF_OPEN_END ? NULL : &instance->stops[tour->end];
    return (wf_window){start && start->window_count > 0 ? start->windows[0].open : 0,
                       end && end->window_count > 0 ? end->windows[end->window_count - 1].close
                                                    : INFINITY};
}

static bool read_tour(instance *instance, const json_t *fields, wf_tour *tour, wf_error *error) {
    if (!fields_known(fields, "start end window", error) ||
        !field_end(instance, fields, "start", &tour->start, error) ||
        !field_end(instance, fields, "end", &tour->end, error))
        return false;
    tour->window = hours_of_ends(instance, tour);
    return !field(fields, "window") ||
           window_read(instance, field(fields, "window"), &tour->window, error) ||
           fail_under(error, "/window");
}

static bool read_tours(orienteering_reader *reader, const json_t *given, wf_error *error) {
    int64_t count = (int64_t)json_array_size(given);
    if (!json_is_array(given) && !value_integer(given, 1, INT_MAX, &count, error))
        return false;
    reader->fields->tour_count = (int)count;
    if (!json_is_array(given))
        return true;
    wf_tour *tours = arena_array(reader->memory, wf_tour, count);
    if (!tours || count == 0)
        return tours ? fail(error, WF_INVALID, "There must be at least one tour.")
                     : fail_memory(error);
    reader->fields->tours = tours;
    for (int index = 0; index < count; index++)
        if (!read_tour(reader->instance, json_array_get(given, (size_t)index), &tours[index],
                       error))
            return fail_under(error, "/%d", index);
    return true;
}

static bool read_break(orienteering_reader *reader, json_t *fields, wf_break *pause,
                       wf_error *error) {
    const char *name = NULL;
    int64_t tour = 0;
    if (!fields_known(fields, "name window service category tour", error) ||
        !fields_required(fields, "window service", error) ||
        !field_default(fields, "name", json_string("Break"), error) ||
        !field_string(fields, "name", &name, error) ||
        !field_number(fields, "service", &pause->service, error) ||
        !field_integer(fields, "tour", 0, reader->fields->tour_count - 1, &tour, error))
        return false;
    pause->has_tour = field(fields, "tour") != NULL;
    pause->tour = (int)tour;
    return (window_read(reader->instance, field(fields, "window"), &pause->window, error) ||
            fail_under(error, "/window")) &&
           orienteering_read_category(reader, fields, &pause->category, error);
}

static bool read_breaks(orienteering_reader *reader, const json_t *list, wf_error *error) {
    int count = (int)json_array_size(list);
    wf_break *breaks = arena_array(reader->memory, wf_break, count);
    if (!breaks)
        return fail_memory(error);
    for (int index = 0; index < count; index++)
        if (!read_break(reader, json_array_get(list, (size_t)index), &breaks[index], error))
            return fail_under(error, "/breaks/%d", index);
    reader->fields->breaks = breaks;
    reader->fields->break_count = count;
    return true;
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

static bool read_schedule(orienteering_reader *reader, wf_error *error) {
    instance *instance = reader->instance;
    json_t *root = instance->draft.root;
    json_t *periods = NULL;
    json_t *breaks = NULL;
    if (instance->draft.stop_lines && !field(root, "tours") &&
        !draft_warn(&instance->draft, error,
                    "The file gives no number of tours, so there is one. Set it with `tours`."))
        return false;
    if (!field_default(root, "tours", json_integer(1), error) ||
        !read_tours(reader, field(root, "tours"), error))
        return fail_under(error, "/tours");
    if (!field_array(root, "periods", &periods, error) || !read_periods(reader, periods, error) ||
        !field_array(root, "breaks", &breaks, error) || !read_breaks(reader, breaks, error))
        return false;
    for (int stop = 0; stop < instance->problem.stop_count; stop++)
        if (!read_stop_times(reader, draft_stop(&instance->draft, stop), &instance->stops[stop],
                             error))
            return fail_under(error, "/stops/%d", stop);
    return true;
}

static bool read_values(orienteering_reader *reader, wf_error *error) {
    instance *instance = reader->instance;
    json_t *root = instance->draft.root;
    if (field(root, "category_limits") &&
        !read_limits(reader, field(root, "category_limits"), error))
        return fail_under(error, "/category_limits");
    for (int stop = 0; stop < instance->problem.stop_count; stop++)
        if (!read_stop(reader, draft_stop(&instance->draft, stop), &instance->stops[stop], error))
            return fail_under(error, "/stops/%d", stop);
    reader->fields->has_budget = field(root, "budget") != NULL;
    return field_number(root, "budget", &reader->fields->budget, error);
}

bool orienteering_read_with(instance *instance, schedule_reader *read_schedule, wf_error *error) {
    orienteering_reader reader = {instance, &instance->draft.memory,
                                  &instance->problem.orienteering, json_object()};
    bool read = (reader.categories || fail_memory(error)) && read_values(&reader, error) &&
                read_schedule(&reader, error) && warn_of_unused(&reader, error) &&
                hints_check(instance, error);
    json_decref(reader.categories);
    return read;
}

static bool read_orienteering(instance *instance, wf_error *error) {
    return orienteering_read_with(instance, read_schedule, error);
}

const api_family orienteering_api = {
    .name = "orienteering",
    .core = WF_ORIENTEERING,
    .fields = "tours periods budget category_limits breaks",
    .stop_fields = PLAIN_STOP_FIELDS " score factors stay required price category",
    .read = read_orienteering,
    .write_visit = orienteering_write_visit,
    .write_route = orienteering_write_route,
    .write_solution = orienteering_write_solution,
};
