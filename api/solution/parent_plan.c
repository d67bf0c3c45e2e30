#include "api/solution/parent_plan.h"

#include "api/document/progress.h"
#include "api/document/stops.h"
#include "api/solution/plan.h"
#include "api/support/fields.h"
#include "api/support/json_out.h"
#include "common/numbers.h"

#include <string.h>

typedef struct reading {
    instance *instance;
    parent_plan *parent;
    int tour_count;
    wf_sequence *routes;
    int *items;
    int item_count;
    buffer removed;
} reading;

static int tour_of_date(const trip *trip, const char *date, const bool *is_matched) {
    for (int day = 0; date && day < trip->day_count; day++)
        if (!is_matched[day] && strcmp(date, trip_date(trip, day).text) == 0)
            return day;
    return ON_A_LOST_TOUR;
}

/* A trip's days go by their dates, unless the whole of it has moved to others. */
static void match_tours(const reading *reader, const json_t *routes, int count, int *tours) {
    const trip *trip = reader->instance->trip;
    bool is_matched[WF_MAX_TOURS] = {0};
    bool has_match = false;
    for (int route = 0; trip && route < count; route++) {
        const char *date = string_in(json_array_get(routes, (size_t)route), "date");
        tours[route] = tour_of_date(trip, date, is_matched);
        if (tours[route] != ON_A_LOST_TOUR)
            has_match = is_matched[tours[route]] = true;
    }
    for (int route = 0; !has_match && route < count; route++)
        tours[route] = route < reader->tour_count ? route : ON_A_LOST_TOUR;
}

/* A solution does not mark its ends. They come first or last, take no time and earn nothing. */
static bool was_end(const reading *reader, const json_t *visits, size_t at, int stop) {
    const wf_problem *problem = &reader->instance->problem;
    const json_t *visit = json_array_get(visits, at);
    bool is_due =
        stop != NO_STOP && (problem->family != WF_ORIENTEERING || problem->stops[stop].required);
    return (at == 0 || at == json_array_size(visits) - 1) && !is_due &&
           number_in(visit, "start") == number_in(visit, "departure") &&
           number_in(visit, "score") == 0;
}

static bool is_choice_of(const reading *reader, int tour, int stop) {
    const wf_tour *tours = reader->instance->problem.orienteering.tours;
    for (int index = 0; tours && tour >= 0 && index < tours[tour].end_count; index++)
        if (tours[tour].ends[index] == stop)
            return true;
    return false;
}

/* Notes what became of a visit, and returns its stop if the plan still has it. */
static int read_visit(reading *reader, const json_t *visits, size_t at, int tour) {
    const instance *instance = reader->instance;
    const json_t *visit = json_array_get(visits, at);
    const json_t *listed = json_object_get(instance->index_of_id, string_in(visit, "id"));
    int index = (int)json_integer_value(listed);
    if (field(visit, "here") ||
        (listed && instance->progress && instance->progress->is_behind[index]))
        return NO_STOP;
    int stop = listed ? stop_in_problem(instance, index) : NO_STOP;
    bool is_end = was_end(reader, visits, at, stop);
    if (!listed) {
        if (!is_end)
            out_value(&reader->removed, NULL, field(visit, "id"));
        return NO_STOP;
    }
    int *noted = &reader->parent->tour_of[stop];
    /* A tour that continues may start with a visit of the one before. */
    is_end |= *noted != NOT_PLANNED;
    if (*noted == NOT_PLANNED)
        *noted = is_end ? PLANNED_AS_END : tour;
    if (at > 0 && at == json_array_size(visits) - 1 && is_choice_of(reader, tour, stop))
        return stop;
    return is_end || reader->parent->is_end[stop] ? NO_STOP : stop;
}

/* An index that now means an item elsewhere is of no use. */
static void read_items(reading *reader, const json_t *visit, int stop) {
    const wf_thief *thief = &reader->instance->problem.thief;
    const json_t *items = field(visit, "items");
    for (size_t at = 0; at < json_array_size(items); at++) {
        int item = (int)json_integer_value(json_array_get(items, at));
        if (item < thief->item_count && thief->items[item].stop == stop &&
            reader->item_count < thief->item_count)
            reader->items[reader->item_count++] = item;
    }
}

static bool read_route(reading *reader, const json_t *route, int tour, wf_error *error) {
    const json_t *visits = field(route, "visits");
    int *stops = arena_array(&reader->instance->draft.memory, int, json_array_size(visits));
    if (!stops)
        return fail_memory(error);
    for (size_t at = 0; at < json_array_size(visits); at++) {
        stops[at] = read_visit(reader, visits, at, tour);
        read_items(reader, json_array_get(visits, at), at == 0 ? 0 : stops[at]);
    }
    return tour == ON_A_LOST_TOUR ||
           plan_sequence(reader->instance, route, tour, stops, &reader->routes[tour], error);
}

static bool read_routes(reading *reader, const text *solution, wf_error *error) {
    json_t *fields = json_loadb(solution->bytes, solution->length, 0, NULL);
    const json_t *routes = field(fields, "routes");
    int count = min_int((int)json_array_size(routes), WF_MAX_TOURS);
    int tours[WF_MAX_TOURS] = {0};
    match_tours(reader, routes, count, tours);
    bool is_read = fields || fail_memory(error);
    for (int route = 0; is_read && route < count; route++)
        is_read = read_route(reader, json_array_get(routes, (size_t)route), tours[route], error);
    json_decref(fields);
    return is_read;
}

parent_plan *parent_plan_read(instance *instance, const text *solution, wf_error *error) {
    arena *memory = &instance->draft.memory;
    const wf_problem *problem = &instance->problem;
    int tour_count = max_int(1, problem->orienteering.tour_count);
    reading reader = {instance, arena_array(memory, parent_plan, 1), tour_count,
                      arena_array(memory, wf_sequence, tour_count),
                      arena_array(memory, int, problem->thief.item_count)};
    wf_plan *plan = arena_array(memory, wf_plan, 1);
    parent_plan parent = {solution ? plan : NULL, arena_array(memory, int, problem->stop_count),
                          stops_that_are_ends(instance)};
    if (memory->failed) {
        (void)fail_memory(error);
        return NULL;
    }
    *reader.parent = parent;
    for (int stop = 0; stop < problem->stop_count; stop++)
        parent.tour_of[stop] = NOT_PLANNED;
    bool is_read = !solution || read_routes(&reader, solution, error);
    *plan = (wf_plan){reader.routes, tour_count, reader.items, reader.item_count};
    reader.parent->removed = draft_keep(&instance->draft, &reader.removed);
    return is_read && (reader.parent->removed || fail_memory(error)) ? reader.parent : NULL;
}
