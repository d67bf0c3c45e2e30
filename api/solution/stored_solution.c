#include "api/solution/stored_solution.h"

#include "api/solution/plan.h"
#include "api/support/fields.h"

/* The plan has checked the stops, and worked out the core's index of each break. */
static void read_route(arena *memory, const json_t *fields, const wf_sequence *planned,
                       wf_route *route) {
    *route = (wf_route){arena_array(memory, wf_visit, planned->stop_count), planned->stop_count,
                        arena_array(memory, wf_pause, planned->break_count), planned->break_count};
    for (int at = 0; !memory->failed && at < route->visit_count; at++) {
        const json_t *visit = json_array_get(field(fields, "visits"), (size_t)at);
        route->visits[at] =
            (wf_visit){planned->stops[at], number_in(visit, "arrival"), number_in(visit, "start"),
                       number_in(visit, "departure"), number_in(visit, "late")};
    }
    for (int at = 0; !memory->failed && at < route->break_count; at++) {
        const json_t *pause = json_array_get(field(fields, "breaks"), (size_t)at);
        route->breaks[at] = (wf_pause){planned->breaks[at].index, planned->breaks[at].after,
                                       number_in(pause, "start"), number_in(pause, "end")};
    }
}

wf_solution *stored_solution_read(instance *instance, const text *stored, wf_error *error) {
    arena *memory = &instance->draft.memory;
    json_t *fields = json_loadb(stored->bytes, stored->length, 0, NULL);
    const wf_plan *plan = plan_read(instance, fields, error);
    wf_solution *solution = plan ? arena_array(memory, wf_solution, 1) : NULL;
    if (solution)
        *solution = (wf_solution){number_in(fields, "objective"),
                                  json_is_true(field(fields, "feasible")),
                                  number_in(fields, "violation"),
                                  number_in(fields, "travel"),
                                  .routes = arena_array(memory, wf_route, plan->route_count),
                                  .route_count = plan->route_count,
                                  .items = (int *)plan->items,
                                  .item_count = plan->item_count};
    for (int index = 0; solution && !memory->failed && index < plan->route_count; index++)
        read_route(memory, json_array_get(field(fields, "routes"), (size_t)index),
                   &plan->routes[index], &solution->routes[index]);
    json_decref(fields);
    return plan && (!memory->failed || fail_memory(error)) ? solution : NULL;
}
