#include "api/document/orienteering_reader.h"

#include "api/document/stops.h"
#include "api/support/fields.h"

#include <limits.h>

static bool number_name(json_t *numbers, const char *name, int *number, wf_error *error) {
    if (!name)
        return true;
    json_int_t next = (json_int_t)json_object_size(numbers) + 1;
    if (!field_default(numbers, name, json_integer(next), error))
        return false;
    *number = (int)json_integer_value(field(numbers, name));
    return true;
}

bool orienteering_number_category(orienteering_reader *reader, const char *name, int *category,
                                  wf_error *error) {
    return number_name(reader->categories, name, category, error);
}

bool orienteering_number_group(orienteering_reader *reader, const char *name, int *group,
                               wf_error *error) {
    return number_name(reader->groups, name, group, error);
}

bool orienteering_read_category(orienteering_reader *reader, const json_t *fields, int *category,
                                wf_error *error) {
    const char *name = NULL;
    return field_string(fields, "category", &name, error) &&
           orienteering_number_category(reader, name, category, error);
}

static void mark_end(orienteering_reader *reader, int stop) {
    if (stop != WF_OPEN_END)
        reader->is_end[stop] = true;
}

static bool read_start(orienteering_reader *reader, const json_t *fields, bool is_first,
                       wf_tour *tour, wf_error *error) {
    const char *noun = tour_noun(reader->instance);
    tour->start = WF_OPEN_END;
    if (!field_bool(fields, "continues", &tour->continues, error))
        return false;
    if (!tour->continues)
        return field_end(reader->instance, fields, "start", &tour->start, error);
    if (is_first)
        return fail_at(error, "/continues", "The first %s has none to continue. Give it a `start`.",
                       noun);
    return !json_object_get(fields, "start") ||
           fail_at(error, "/start",
                   "With `continues`, a %s starts where the one before ended. Leave out `start`.",
                   noun);
}

static bool read_choice_of_ends(orienteering_reader *reader, const json_t *fields, wf_tour *tour,
                                wf_error *error) {
    json_t *list = NULL;
    if (!field_list(fields, "end", WF_MAX_ENDS, &list, error))
        return false;
    tour->end_count = (int)json_array_size(list);
    if (tour->end_count == 0)
        return fail_at(error, "/end", "List at least one stop, or write null to end anywhere.");
    int *ends = arena_array(reader->memory, int, tour->end_count);
    if (!ends)
        return fail_memory(error);
    for (int at = 0; at < tour->end_count; at++) {
        if (!stop_reference(reader->instance, json_array_get(list, (size_t)at), &ends[at], error))
            return fail_under(error, "/end/%d", at);
        mark_end(reader, ends[at]);
    }
    tour->ends = ends;
    tour->end = ends[0];
    return true;
}

static void default_end(const orienteering_reader *reader, const wf_tour *before, wf_tour *tour) {
    if (!reader->instance->trip) {
        tour->end = 0;
    } else if (before && tour->continues) {
        tour->end = before->end;
        tour->ends = before->ends;
        tour->end_count = before->end_count;
    } else {
        tour->end = tour->start;
    }
}

bool orienteering_read_ends(orienteering_reader *reader, const json_t *fields,
                            const wf_tour *before, wf_tour *tour, wf_error *error) {
    if (!read_start(reader, fields, !before, tour, error))
        return false;
    const json_t *end = json_object_get(fields, "end");
    if (!end)
        default_end(reader, before, tour);
    else if (json_is_array(end) ? !read_choice_of_ends(reader, fields, tour, error)
                                : !field_end(reader->instance, fields, "end", &tour->end, error))
        return false;
    mark_end(reader, tour->start);
    mark_end(reader, tour->end);
    return true;
}

bool orienteering_read_caps(const json_t *fields, const char *travel_key, double unit,
                            wf_tour *tour, wf_error *error) {
    double travel = 0;
    int64_t visits = tour->max_visits;
    if (!field_amount(fields, travel_key, WF_MAX_MAGNITUDE / unit, &travel, error) ||
        !field_integer(fields, "max_visits", 0, INT_MAX, &visits, error))
        return false;
    tour->has_max_visits |= field(fields, "max_visits") != NULL;
    tour->max_visits = (int)visits;
    tour->has_max_travel |= field(fields, travel_key) != NULL;
    tour->max_travel = field(fields, travel_key) ? travel * unit : tour->max_travel;
    return true;
}

bool orienteering_read_break(orienteering_reader *reader, json_t *fields, wf_break *pause,
                             wf_error *error) {
    return field_default(fields, "name", json_string("Break"), error) &&
           field_string(fields, "name", &(const char *){0}, error) &&
           field_bool(fields, "en_route", &pause->en_route, error) &&
           field_bool(fields, "as_visit", &pause->as_visit, error) &&
           orienteering_read_category(reader, fields, &pause->category, error);
}

bool orienteering_allow_tours(arena *memory, uint64_t tours, wf_stop *stop, wf_error *error) {
    int *list = arena_array(memory, int, __builtin_popcountll(tours));
    for (int tour = 0; list && tour < WF_MAX_TOURS; tour++)
        if (tours >> tour & 1)
            list[stop->tour_count++] = tour;
    stop->tours = list;
    return list || fail_memory(error);
}
