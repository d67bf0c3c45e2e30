#include "api/solution/plan.h"

#include "api/document/progress.h"
#include "api/document/stops.h"
#include "api/support/fields.h"
#include "common/numbers.h"

/* A visit's id outlives the adding and removing of stops, so it counts before its index. */
static const json_t *reference_in(const json_t *visit) {
    if (!json_is_object(visit))
        return visit;
    return field(visit, "id") ? field(visit, "id") : field(visit, "index");
}

static const json_t *visits_of(const json_t *route) {
    return json_is_object(route) ? field(route, "visits") : route;
}

/* A solution's times and breaks say which windows it used. Any that make no sense are passed over,
 * as the evaluator then chooses for itself. */
static bool read_timing(instance *instance, const json_t *route, int tour, const int *stops,
                        wf_sequence *sequence, wf_error *error) {
    const json_t *visits = visits_of(route);
    const json_t *breaks = field(route, "breaks");
    int count = min_int((int)json_array_size(breaks), WF_MAX_BREAKS_PER_TOUR);
    double *starts = arena_array(&instance->draft.memory, double, json_array_size(visits));
    wf_pause *pauses = arena_array(&instance->draft.memory, wf_pause, count);
    if (!starts || !pauses)
        return fail_memory(error);
    *sequence = (wf_sequence){.starts = starts, .breaks = pauses, .break_count = count};
    for (size_t at = 0; at < json_array_size(visits); at++)
        if (stops[at] != NO_STOP)
            *starts++ = number_in(json_array_get(visits, at), "start");
    for (int index = 0; index < count; index++) {
        json_t *pause = json_array_get(breaks, (size_t)index);
        int after = (short)json_integer_value(field(pause, "after"));
        pauses[index] = (wf_pause){(short)json_integer_value(field(pause, "index")) +
                                       tour * instance->breaks_per_tour,
                                   after};
        for (int at = 0; at <= after && at < (int)json_array_size(visits); at++)
            pauses[index].after -= stops[at] == NO_STOP;
    }
    return true;
}

bool plan_sequence(instance *instance, const json_t *route, int tour, int *stops,
                   wf_sequence *sequence, wf_error *error) {
    const json_t *visits = visits_of(route);
    size_t count = json_array_size(visits);
    bool has_times = visits != route && (count == 0 || field(json_array_get(visits, 0), "start"));
    if (has_times && !read_timing(instance, route, tour, stops, sequence, error))
        return false;
    sequence->stops = stops;
    for (size_t at = 0; at < count; at++)
        if (stops[at] != NO_STOP)
            stops[sequence->stop_count++] = stops[at];
    return true;
}

static bool read_route(instance *instance, const json_t *route, int tour, wf_sequence *sequence,
                       wf_error *error) {
    const json_t *list = visits_of(route);
    if (!json_is_array(list))
        return wrong_type(list, "a route, which is a list of stops", error);
    int count = (int)json_array_size(list);
    int *stops = arena_array(&instance->draft.memory, int, count);
    if (!stops)
        return fail_memory(error);
    for (int at = 0; at < count; at++) {
        const json_t *visit = json_array_get(list, (size_t)at);
        stops[at] = NO_STOP;
        if (!(at == 0 && progress_is_here(instance, visit)) &&
            !stop_reference(instance, reference_in(visit), &stops[at], error))
            return fail_under(error, "%s/%d", list == route ? "" : "/visits", at);
    }
    progress_trim_route(instance, tour, stops, count);
    return plan_sequence(instance, route, tour, stops, sequence, error);
}

static bool read_items(instance *instance, const json_t *fields, wf_plan *plan, wf_error *error) {
    json_t *list = NULL;
    if (!field_array(fields, "items", &list, error))
        return false;
    plan->item_count = (int)json_array_size(list);
    int *items = arena_array(&instance->draft.memory, int, plan->item_count);
    if (!items)
        return fail_memory(error);
    plan->items = items;
    for (int at = 0; at < plan->item_count; at++) {
        int64_t index = 0;
        if (!value_integer(json_array_get(list, (size_t)at), 0, WF_MAX_ITEMS, &index, error))
            return fail_under(error, "/items/%d", at);
        items[at] = (int)index;
    }
    return true;
}

static bool read_plan(instance *instance, const json_t *fields, wf_plan *plan, wf_error *error) {
    json_t *list = NULL;
    bool is_solution = json_object_get(fields, "objective") != NULL;
    if ((!is_solution && !fields_known(fields, "routes items", error)) ||
        !fields_required(fields, "routes", error) || !field_array(fields, "routes", &list, error))
        return false;
    plan->route_count = (int)json_array_size(list);
    wf_sequence *routes = arena_array(&instance->draft.memory, wf_sequence, plan->route_count);
    if (!routes)
        return fail_memory(error);
    plan->routes = routes;
    for (int route = 0; route < plan->route_count; route++)
        if (!read_route(instance, json_array_get(list, (size_t)route), route, &routes[route],
                        error))
            return fail_under(error, "/routes/%d", route);
    return read_items(instance, fields, plan, error);
}

wf_plan *plan_read(instance *instance, const json_t *fields, wf_error *error) {
    wf_plan *plan = arena_array(&instance->draft.memory, wf_plan, 1);
    bool read = plan ? read_plan(instance, fields, plan, error) : fail_memory(error);
    return read ? plan : NULL;
}

wf_plan *plan_of_solution(instance *instance, const text *solution, wf_error *error) {
    json_t *fields = json_loadb(solution->bytes, solution->length, 0, NULL);
    wf_plan *plan = plan_read(instance, fields, error);
    json_decref(fields);
    return plan;
}
