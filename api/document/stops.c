#include "api/document/stops.h"

#include "api/document/family.h"
#include "api/document/windows.h"
#include "api/support/fields.h"
#include "api/support/json_out.h"
#include "api/support/names.h"

#include <math.h>
#include <string.h>

const char *stop_id(const instance *instance, int stop) {
    return string_in(draft_stop(&instance->draft, stop), "id");
}

const char *stop_title(const instance *instance, int stop) {
    const char *name = string_in(draft_stop(&instance->draft, stop), "name");
    return name && *name ? name : stop_id(instance, stop);
}

static bool read_id(instance *instance, int index, json_t *fields, wf_error *error) {
    const char *id = "";
    if (json_is_number(field(fields, "id")))
        return fail_at(error, "/id", "An id is a string: a number always means a stop's index.");
    if (!field_default(fields, "id", json_sprintf("%d", index), error) ||
        !field_string(fields, "id", &id, error))
        return false;
    json_t *other = json_object_get(instance->index_of_id, id);
    if (other)
        return fail_at(error, "/id", "Stops %d and %d both have the id \"%.60s\".",
                       (int)json_integer_value(other), index, id);
    return field_set(instance->index_of_id, id, json_integer(index), error);
}

/* Written once, as every visit of every solution repeats it. */
static bool write_label(instance *instance, int index, const json_t *fields, wf_error *error) {
    buffer out = {0};
    out_number(&out, "index", index);
    out_value(&out, "id", field(fields, "id"));
    out_value(&out, "name", field(fields, "name"));
    out_value(&out, "meta", json_object_get(fields, "meta"));
    instance->label_bytes += buffer_length(&out);
    instance->labels[index] = draft_keep(&instance->draft, &out);
    if (instance->label_bytes > (size_t)WF_MAX_LABEL_MB << 20)
        return fail(error, WF_TOO_LARGE, "The stops' ids, names and meta add up to over %d MB.",
                    WF_MAX_LABEL_MB);
    return instance->labels[index] || fail_memory(error);
}

static bool read_degrees(const json_t *fields, const char *key, double most, double *degrees,
                         wf_error *error) {
    if (!field(fields, key))
        return true;
    if (field(fields, "x") || field(fields, "y"))
        return fail(error, WF_INVALID, "A stop has x and y, or lat and lon, but not both.") ||
               fail_under(error, "/%s", key);
    return field_number(fields, key, degrees, error) &&
           (fabs(*degrees) <= most ||
            fail(error, WF_INVALID, "This must be from -%g to %g degrees.", most, most) ||
            fail_under(error, "/%s", key));
}

bool position_read(const json_t *fields, wf_stop *stop, wf_error *error) {
    return field_number(fields, "x", &stop->x, error) &&
           field_number(fields, "y", &stop->y, error) &&
           read_degrees(fields, "lat", 90, &stop->y, error) &&
           read_degrees(fields, "lon", 180, &stop->x, error);
}

static bool read_stop(instance *instance, int index, const char *known, wf_error *error) {
    json_t *fields = draft_stop(&instance->draft, index);
    wf_stop *stop = &instance->stops[index];
    const char *name = NULL;
    return fields_known(fields, known, error) && read_id(instance, index, fields, error) &&
           field_string(fields, "name", &name, error) && position_read(fields, stop, error) &&
           (!field(fields, "service") ||
            time_read(instance, field(fields, "service"), &stop->service, error) ||
            fail_under(error, "/service")) &&
           windows_read(instance, fields, stop, error);
}

bool stops_read(instance *instance, wf_error *error) {
    json_t *list = NULL;
    if (!field_array(instance->draft.root, "stops", &list, error))
        return false;
    int count = (int)json_array_size(list);
    if (count == 0)
        return fail_at(error, "/stops", "There must be at least one stop.");
    if (count > WF_MAX_STOPS) {
        error_set(error, WF_TOO_LARGE, "There are %d stops, and the limit is %d.", count,
                  WF_MAX_STOPS);
        return fail_under(error, "/stops");
    }
    instance->problem.stops = instance->stops =
        arena_array(&instance->draft.memory, wf_stop, count);
    instance->problem.stop_count = count;
    instance->labels = arena_array(&instance->draft.memory, const char *, count);
    instance->index_of_id = json_object();
    if (instance->draft.memory.failed || !instance->index_of_id)
        return fail_memory(error);

    name_list known = {"id name meta lat lon"};
    names_add(&known, instance->family->stop_fields);
    for (int index = 0; index < count; index++)
        if (!read_stop(instance, index, known.names, error) ||
            !write_label(instance, index, draft_stop(&instance->draft, index), error))
            return fail_under(error, "/stops/%d", index);
    return true;
}

bool stop_among(const json_t *index_of_id, int count, const json_t *value, int *stop,
                wf_error *error) {
    if (json_is_string(value)) {
        const char *id = json_string_value(value);
        value = json_object_get(index_of_id, id);
        if (!value)
            return fail(error, WF_INVALID, "There is no stop with the id \"%.60s\".", id);
    }
    int64_t index = 0;
    if (!json_is_number(value))
        return wrong_type(value, "a stop's id or index", error);
    if (!value_integer(value, 0, count - 1, &index, error))
        return fail(error, WF_INVALID, "There is no stop with index %.15g: they run from 0 to %d.",
                    json_number_value(value), count - 1);
    *stop = (int)index;
    return true;
}

bool stop_reference(const instance *instance, const json_t *value, int *stop, wf_error *error) {
    return stop_among(instance->index_of_id, stops_listed(instance), value, stop, error);
}

int stops_listed(const instance *instance) {
    return (int)json_object_size(instance->index_of_id);
}

int stop_index(const instance *instance, int stop) {
    return instance->numbering.listed ? instance->numbering.listed[stop] : stop;
}

int stop_in_problem(const instance *instance, int index) {
    return instance->numbering.in_problem ? instance->numbering.in_problem[index] : index;
}

static void mark_ends(const wf_tour *tour, bool *is_end) {
    if (tour->start != WF_OPEN_END)
        is_end[tour->start] = true;
    if (tour->end != WF_OPEN_END)
        is_end[tour->end] = true;
    for (int index = 0; index < tour->end_count; index++)
        is_end[tour->ends[index]] = true;
}

const bool *stops_that_are_ends(instance *instance) {
    const wf_problem *problem = &instance->problem;
    const wf_tour *tours = problem->orienteering.tours;
    bool *is_end = arena_array(&instance->draft.memory, bool, problem->stop_count);
    /* Outside a tsptw, these are stop 0. */
    if (is_end && !tours)
        mark_ends(&(wf_tour){problem->tsptw.start, problem->tsptw.end}, is_end);
    for (int tour = 0; is_end && tours && tour < problem->orienteering.tour_count; tour++)
        mark_ends(&tours[tour], is_end);
    return is_end;
}

bool field_end(const instance *instance, const json_t *object, const char *key, int *stop,
               wf_error *error) {
    json_t *value = json_object_get(object, key);
    *stop = json_is_null(value) ? WF_OPEN_END : 0;
    return !field(object, key) || stop_reference(instance, value, stop, error) ||
           fail_under(error, "/%s", key);
}
