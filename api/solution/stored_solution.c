#include "api/solution/stored_solution.h"

#include "api/document/geo.h"
#include "api/document/progress.h"
#include "api/document/stops.h"
#include "api/document/windows.h"
#include "api/support/fields.h"

#include <math.h>
#include <string.h>

/* An early release counted a trip's times on the local clock, even across a change of it. */
static bool counts_local_time(const instance *instance, const json_t *routes) {
    if (!instance->trip || instance->trip->change_count == 0)
        return false;
    for (size_t route = 0; route < json_array_size(routes); route++) {
        const json_t *visits = field(json_array_get(routes, route), "visits");
        const json_t *last = json_array_get(visits, json_array_size(visits) - 1);
        const char *shown = string_in(last, "ends_at");
        if (shown && strcmp(shown, time_shown(instance, number_in(last, "departure")).text) != 0)
            return true;
    }
    return false;
}

typedef struct reader {
    instance *instance;
    bool counts_local_time;
    leg **legs;
} reader;

static double time_in(const reader *reader, const json_t *fields, const char *key) {
    const trip *trip = reader->instance->trip;
    double time = number_in(fields, key);
    return reader->counts_local_time ? trip_time(trip, trip->days[0], time) : time;
}

/* An early release stored neither distance nor mode, and had only the usual mode. */
static leg read_leg(const geo_travel *geo, const json_t *visit, bool is_first) {
    const char *mode = string_in(visit, "mode");
    leg read = {field(visit, "distance") ? number_in(visit, "distance") : NAN};
    if (geo->is_used && !is_first)
        read.mode = mode && strcmp(mode, geo_mode_name(&geo->usual)) != 0 ? &geo->far : &geo->usual;
    return read;
}

static wf_visit read_visit(const reader *reader, const json_t *visit) {
    const instance *instance = reader->instance;
    int stop = progress_is_here(instance, visit)
                   ? instance->progress->here
                   : stop_in_problem(instance, (int)number_in(visit, "index"));
    return (wf_visit){stop, time_in(reader, visit, "arrival"), time_in(reader, visit, "start"),
                      time_in(reader, visit, "departure"), number_in(visit, "late")};
}

static wf_pause read_break(const reader *reader, const json_t *pause, int route) {
    return (wf_pause){(int)number_in(pause, "index") + route * reader->instance->breaks_per_tour,
                      (int)number_in(pause, "after"),
                      time_in(reader, pause, "start"),
                      time_in(reader, pause, "end"),
                      number_in(pause, "wait"),
                      number_in(pause, "travelled")};
}

/* If memory runs out, the arena remembers. */
static wf_route read_route(const reader *reader, const json_t *fields, int index) {
    arena *memory = &reader->instance->draft.memory;
    const json_t *visits = field(fields, "visits");
    const json_t *breaks = field(fields, "breaks");
    wf_route route = {.visit_count = (int)json_array_size(visits),
                      .break_count = (int)json_array_size(breaks)};
    route.visits = arena_array(memory, wf_visit, route.visit_count);
    route.breaks = arena_array(memory, wf_pause, route.break_count);
    leg *legs = reader->legs[index] = arena_array(memory, leg, route.visit_count);
    for (int at = 0; !memory->failed && at < route.visit_count; at++) {
        route.visits[at] = read_visit(reader, json_array_get(visits, (size_t)at));
        legs[at] = read_leg(&reader->instance->geo, json_array_get(visits, (size_t)at), at == 0);
    }
    for (int at = 0; !memory->failed && at < route.break_count; at++)
        route.breaks[at] = read_break(reader, json_array_get(breaks, (size_t)at), index);
    return route;
}

static wf_solution read_solution(reader *reader, const json_t *fields) {
    arena *memory = &reader->instance->draft.memory;
    const json_t *routes = field(fields, "routes");
    const json_t *items = field(fields, "items");
    wf_solution solution = {number_in(fields, "objective"),
                            json_is_true(field(fields, "feasible")),
                            number_in(fields, "violation"),
                            number_in(fields, "travel"),
                            .route_count = (int)json_array_size(routes),
                            .item_count = (int)json_array_size(items)};
    solution.routes = arena_array(memory, wf_route, solution.route_count);
    solution.items = arena_array(memory, int, solution.item_count);
    reader->legs = arena_array(memory, leg *, solution.route_count);
    for (int index = 0; !memory->failed && index < solution.route_count; index++)
        solution.routes[index] = read_route(reader, json_array_get(routes, (size_t)index), index);
    for (int index = 0; !memory->failed && index < solution.item_count; index++)
        solution.items[index] = (int)json_integer_value(json_array_get(items, (size_t)index));
    return solution;
}

bool stored_solution_read(instance *instance, const text *stored, wf_solution *solution,
                          leg ***legs, wf_error *error) {
    json_t *fields = json_loadb(stored->bytes, stored->length, 0, NULL);
    if (!fields)
        return fail_memory(error);
    reader reader = {instance, counts_local_time(instance, field(fields, "routes"))};
    *solution = read_solution(&reader, fields);
    *legs = reader.legs;
    json_decref(fields);
    return !instance->draft.memory.failed || fail_memory(error);
}
