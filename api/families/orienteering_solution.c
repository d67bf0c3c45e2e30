/* What orienteering adds to a solution. */
#include "api/document/breaks.h"
#include "api/document/stops.h"
#include "api/families/orienteering.h"
#include "api/solution/skips.h"
#include "api/solution/solution.h"
#include "api/support/json_out.h"

void orienteering_write_visit(const instance *instance, const wf_visit *visit, buffer *out) {
    (void)instance;
    out_number(out, "score", visit->score);
}

static void write_break(const instance *instance, const wf_route *route, const wf_pause *pause,
                        buffer *out) {
    const wf_break *given = &instance->problem.orienteering.breaks[pause->index];
    out_object(out, NULL);
    out_number(out, "index", break_in_document(instance, pause->index));
    out_string(out, "name", break_name(instance, pause->index));
    out_number(out, "start", pause->start);
    out_number(out, "end", pause->end);
    solution_write_clock(instance, pause->start, pause->end, out);
    out_number(out, "wait", pause->wait);
    out_number(out, "after", pause->after);
    out_string(out, "at",
               given->category ? stop_id(instance, route->visits[pause->after].stop) : NULL);
    if (pause->travelled > 0)
        out_number(out, "travelled", pause->travelled);
    if (given->as_visit)
        out_bool(out, "as_visit", true);
    out_object_end(out);
}

void orienteering_write_route(const instance *instance, const wf_solution *solution, int index,
                              buffer *out) {
    const wf_route *route = &solution->routes[index];
    out_array(out, "breaks");
    for (int at = 0; at < route->break_count; at++)
        write_break(instance, route, &route->breaks[at], out);
    out_array_end(out);
}

void orienteering_write_solution(const instance *instance, const wf_solution *solution,
                                 buffer *out) {
    out_number(out, "spent", solution->spent);
    out_array(out, "skipped");
    for (int index = 0; index < solution->skipped_count; index++)
        skip_write(instance, solution, solution->skipped[index], out);
    out_array_end(out);
}
