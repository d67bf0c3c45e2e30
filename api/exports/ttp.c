/* The format of the traveling thief competitions: the route, then the items, both numbered from 1.
 */
#include "api/exports/exports.h"

static bool write_thief_plan(const itinerary *itinerary, buffer *out, wf_error *error) {
    const wf_solution *solution = itinerary->solution;
    if (itinerary->instance->problem.family != WF_THIEF)
        return fail(error, WF_INVALID, "The ttp format is for the thief alone.");
    const wf_route *route = &solution->routes[0];
    buffer_put(out, "[");
    for (int at = 0; at < route->visit_count - 1; at++)
        buffer_printf(out, "%s%d", at > 0 ? "," : "", route->visits[at].stop + 1);
    buffer_put(out, "]\n[");
    for (int at = 0; at < solution->item_count; at++)
        buffer_printf(out, "%s%d", at > 0 ? "," : "", solution->items[at] + 1);
    buffer_put(out, "]\n");
    return true;
}

const export_format ttp_export = {"ttp", "text/plain; charset=utf-8", "sol", write_thief_plan};
