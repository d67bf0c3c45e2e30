/* A TSPLIB tour file, as LKH-3 writes them: each stop once, numbered from 1. The start that
 * `progress` gives is left out. */
#include "api/document/progress.h"
#include "api/document/stops.h"
#include "api/exports/exports.h"

static bool write_tour(const itinerary *itinerary, buffer *out, wf_error *error) {
    const instance *instance = itinerary->instance;
    const wf_solution *solution = itinerary->solution;
    if (solution->route_count != 1)
        return fail(error, WF_INVALID, "A TSPLIB file holds one tour, and this solution has %d.",
                    solution->route_count);
    const wf_route *route = &solution->routes[0];
    int count = route->visit_count;
    if (count > 1 && route->visits[0].stop == route->visits[count - 1].stop)
        count--;
    buffer_put(out, "NAME : wayfare.tour\nCOMMENT : Objective = ");
    buffer_number(out, solution->objective);
    buffer_printf(out, "%s\nTYPE : TOUR\nDIMENSION : %d\nTOUR_SECTION\n",
                  solution->feasible ? "" : " (not feasible)", stops_listed(instance));
    for (int at = 0; at < count; at++)
        if (!instance->progress || route->visits[at].stop != instance->progress->here)
            buffer_printf(out, "%d\n", stop_index(instance, route->visits[at].stop) + 1);
    buffer_put(out, "-1\nEOF\n");
    return true;
}

const export_format tsplib_export = {"tsplib", "text/plain; charset=utf-8", "tour", write_tour};
