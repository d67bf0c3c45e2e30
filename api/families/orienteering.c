/* Orienteering in job documents. */
#include "api/families/orienteering.h"

#include "api/document/windows.h"
#include "api/families/families.h"
#include "api/support/fields.h"
#include "common/numbers.h"

#include <limits.h>
#include <math.h>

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

static bool read_allowed_tours(orienteering_reader *reader, const json_t *fields, wf_stop *stop,
                               wf_error *error) {
    json_t *list = NULL;
    if (!field_list(fields, "tours", WF_MAX_TOURS, &list, error))
        return false;
    uint64_t tours = 0;
    for (size_t at = 0; at < json_array_size(list); at++) {
        int64_t tour = 0;
        if (!value_integer(json_array_get(list, at), 0,
                           min_int(reader->fields->tour_count, WF_MAX_TOURS) - 1, &tour, error))
            return fail_under(error, "/tours/%zu", at);
        tours |= UINT64_C(1) << tour;
    }
    return !list || orienteering_allow_tours(reader->memory, tours, stop, error);
}

static bool read_stop_times(orienteering_reader *reader, const json_t *fields, wf_stop *stop,
                            wf_error *error) {
    if (field(fields, "factors") && !read_factors(reader, field(fields, "factors"), stop, error))
        return fail_under(error, "/factors");
    if (field(fields, "stay") && !read_stay(reader, field(fields, "stay"), stop, error))
        return fail_under(error, "/stay");
    return read_allowed_tours(reader, fields, stop, error);
}

/* From its first opening to its last closing. */
static wf_window hours_of_stop(const instance *instance, int index) {
    const wf_stop *stop = index == WF_OPEN_END ? NULL : &instance->stops[index];
    if (!stop || stop->window_count == 0)
        return (wf_window){0, INFINITY};
    return (wf_window){stop->windows[0].open, stop->windows[stop->window_count - 1].close};
}

/* The hours that all of a tour's possible ends share. Sets `differ` if some have more. */
static wf_window hours_of_end(const instance *instance, const wf_tour *tour, bool *differ) {
    wf_window shared = hours_of_stop(instance, tour->end);
    for (int at = 0; at < tour->end_count; at++) {
        wf_window hours = hours_of_stop(instance, tour->ends[at]);
        *differ |= hours.open != shared.open || hours.close != shared.close;
        shared = (wf_window){greater(shared.open, hours.open), lesser(shared.close, hours.close)};
    }
    return shared;
}

/* Without a window of its own, a tour runs from its start's opening to its end's closing. */
static bool take_hours_of_ends(instance *instance, wf_tour *tours, int index, wf_error *error) {
    wf_tour *tour = &tours[index];
    bool differ = false;
    wf_window start = tour->continues ? hours_of_end(instance, tour - 1, &differ)
                                      : hours_of_stop(instance, tour->start);
    tour->window = (wf_window){start.open, hours_of_end(instance, tour, &differ).close};
    return !differ ||
           draft_warn(&instance->draft, error,
                      "The stops where tour %d may start or end have different hours, so it keeps "
                      "to those that they share. Give it a `window` to choose others.",
                      index);
}

static bool read_tour(orienteering_reader *reader, const json_t *fields, wf_tour *tours, int index,
                      wf_error *error) {
    wf_tour *tour = &tours[index];
    tour->has_max_duration = field(fields, "max_duration") != NULL;
    if (!fields_known(fields, "start continues end window max_duration max_travel max_visits",
                      error) ||
        !orienteering_read_ends(reader, fields, index > 0 ? tour - 1 : NULL, tour, error) ||
        !orienteering_read_caps(fields, "max_travel", 1, tour, error) ||
        !field_amount(fields, "max_duration", WF_MAX_MAGNITUDE, &tour->max_duration, error))
        return false;
    if (!field(fields, "window"))
        return take_hours_of_ends(reader->instance, tours, index, error);
    return window_read(reader->instance, field(fields, "window"), &tour->window, error) ||
           fail_under(error, "/window");
}

static bool read_tours(orienteering_reader *reader, const json_t *given, wf_error *error) {
    int64_t count = (int64_t)json_array_size(given);
    if (!json_is_array(given) && !value_integer(given, 1, INT_MAX, &count, error))
        return false;
    reader->fields->tour_count = (int)count;
    if (!json_is_array(given)) {
        reader->is_end[0] = true;
        return true;
    }
    wf_tour *tours = arena_array(reader->memory, wf_tour, count);
    if (!tours || count == 0)
        return tours ? fail(error, WF_INVALID, "There must be at least one tour.")
                     : fail_memory(error);
    reader->fields->tours = tours;
    for (int index = 0; index < count; index++)
        if (!read_tour(reader, json_array_get(given, (size_t)index), tours, index, error))
            return fail_under(error, "/%d", index);
    return true;
}

static bool read_break(orienteering_reader *reader, json_t *fields, wf_break *pause,
                       wf_error *error) {
    int64_t tour = 0;
    if (!fields_known(fields, "name window service category tour en_route as_visit", error) ||
        !fields_required(fields, "window service", error) ||
        !orienteering_read_break(reader, fields, pause, error) ||
        !field_number(fields, "service", &pause->service, error) ||
        !field_integer(fields, "tour", 0, reader->fields->tour_count - 1, &tour, error))
        return false;
    pause->has_tour = field(fields, "tour") != NULL;
    pause->tour = (int)tour;
    return window_read(reader->instance, field(fields, "window"), &pause->window, error) ||
           fail_under(error, "/window");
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

static bool read_orienteering(instance *instance, wf_error *error) {
    return orienteering_read_with(instance, read_schedule, error);
}

const api_family orienteering_api = {
    .name = "orienteering",
    .core = WF_ORIENTEERING,
    .fields = "tours periods budget category_limits breaks travel_cost",
    .stop_fields =
        PLAIN_STOP_FIELDS " score factors stay required price category after group tours",
    .read = read_orienteering,
    .write_visit = orienteering_write_visit,
    .write_route = orienteering_write_route,
    .write_solution = orienteering_write_solution,
};
