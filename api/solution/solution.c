#include "api/solution/solution.h"

#include "api/document/family.h"
#include "api/document/geo.h"
#include "api/document/legs.h"
#include "api/document/windows.h"
#include "api/solution/explain.h"
#include "api/solution/roles.h"
#include "api/support/json_out.h"

#include <math.h>

static void write_figures(buffer *out, const wf_solution *solution) {
    out_number(out, "objective", solution->objective);
    out_bool(out, "feasible", solution->feasible);
    out_number(out, "violation", solution->violation);
    out_number(out, "travel", solution->travel);
}

static void write_findings(buffer *out, const wf_solution *solution) {
    out_bool(out, "optimal", solution->optimal);
    out_number(out, "bound", solution->bound);
    out_number(out, "found_after", round(solution->found_after * 1e6) / 1e6);
}

void solution_write_clock(const instance *instance, double start, double end, buffer *out) {
    if (instance->uses_clock) {
        out_string(out, "starts_at", time_shown(instance, start).text);
        out_string(out, "ends_at", time_shown(instance, end).text);
    }
}

/* The clock runs on travel alone from the last break before the visit. */
double route_travel_to(const wf_route *route, int at) {
    if (at == 0)
        return 0;
    double left = route->visits[at - 1].departure;
    double travelled = 0;
    for (int index = 0; index < route->break_count; index++) {
        if (route->breaks[index].after == at - 1) {
            left = fmax(left, route->breaks[index].end);
            travelled = fmax(travelled, route->breaks[index].travelled);
        }
    }
    return round((travelled + route->visits[at].arrival - left) * 1e6) / 1e6;
}

/* Trips have the most kinds of start and end, and their readers need not work them out. */
static void write_role(buffer *out, const instance *instance, role role) {
    if (instance->trip && role != ROLE_VISIT)
        out_string(out, "role", role == ROLE_START ? "start" : "end");
    if (role == ROLE_CHOSEN_END)
        out_bool(out, "chosen", true);
}

static void write_leg(buffer *out, leg leg) {
    if (!isnan(leg.metres))
        out_number(out, "distance", leg.metres);
    if (leg.mode)
        out_string(out, "mode", geo_mode_name(leg.mode));
}

static void write_visit(buffer *out, const instance *instance, const wf_route *route, int at) {
    const wf_visit *visit = &route->visits[at];
    buffer_put(out, instance->labels[visit->stop]);
    out_number(out, "arrival", visit->arrival);
    out_number(out, "start", visit->start);
    out_number(out, "departure", visit->departure);
    solution_write_clock(instance, visit->start, visit->departure, out);
    if (instance->uses_clock) {
        out_number(out, "travel", route_travel_to(route, at));
        out_number(out, "wait", visit->start - visit->arrival);
    }
    if (visit->late > 0)
        out_number(out, "late", visit->late);
    if (instance->family->write_visit)
        instance->family->write_visit(instance, visit, out);
}

static void write_visits(buffer *out, const instance *instance, const wf_solution *solution,
                         int index) {
    const wf_route *route = &solution->routes[index];
    double metres = 0;
    out_array(out, "visits");
    for (int at = 0; at < route->visit_count; at++) {
        leg leg = leg_before(instance, route, at);
        metres += leg.metres;
        out_object(out, NULL);
        write_visit(out, instance, route, at);
        write_leg(out, leg);
        write_role(out, instance, role_in_route(&instance->problem, solution, index, at));
        out_object_end(out);
    }
    out_array_end(out);
    if (instance->has_places)
        out_number(out, "distance", metres);
}

static void write_routes(buffer *out, const instance *instance, const wf_solution *solution) {
    out_array(out, "routes");
    for (int index = 0; index < solution->route_count; index++) {
        out_object(out, NULL);
        write_visits(out, instance, solution, index);
        if (instance->family->write_route)
            instance->family->write_route(instance, solution, index, out);
        out_object_end(out);
    }
    out_array_end(out);
    if (instance->family->write_solution)
        instance->family->write_solution(instance, solution, out);
}

text *solution_json(const instance *instance, const wf_solution *solution) {
    buffer out = {0};
    out_object(&out, NULL);
    write_figures(&out, solution);
    write_findings(&out, solution);
    write_routes(&out, instance, solution);
    out_object_end(&out);
    return buffer_finish(&out);
}

text *solution_summary(const wf_solution *solution) {
    buffer out = {0};
    out_object(&out, NULL);
    write_figures(&out, solution);
    write_findings(&out, solution);
    out_object_end(&out);
    return buffer_finish(&out);
}

text *solution_evaluation(const instance *instance, const wf_solution *solution) {
    buffer out = {0};
    out_object(&out, NULL);
    write_figures(&out, solution);
    out_array(&out, "broken_rules");
    for (int index = 0; index < solution->breach_count; index++)
        explain_breach(instance, &solution->breaches[index], &out);
    out_array_end(&out);
    write_routes(&out, instance, solution);
    out_value(&out, "warnings", instance->draft.warnings);
    out_object_end(&out);
    return buffer_finish(&out);
}
