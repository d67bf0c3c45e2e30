#include "thief/heuristic/on_time.h"

#include "common/problem.h"
#include "search/beam/conflict.h"
#include "search/time_windows/annealing.h"
#include "search/time_windows/insertion.h"
#include "thief/settings.h"

static tw_rules at_top_speed(const wf_problem *problem) {
    return (tw_rules){.objective = WF_MAKESPAN,
                      .origin = only_window(&problem->stops[0]).open,
                      .speed = problem->thief.max_speed};
}

size_t on_time_memory(const wf_problem *problem) {
    tw_rules rules = at_top_speed(problem);
    return tw_graph_memory(problem->stop_count, &rules) + prover_memory(problem->stop_count);
}

/* INFINITY if the route is late. */
static double makespan_of(tw_route *route) {
    tw_costs costs = tw_route_costs(route, false);
    return costs.late <= route->graph->tolerance ? costs.cost + costs.wait : INFINITY;
}

/* Annealing and the prover take turns on the annealer's route. */
static void take_turns(tw_annealer *annealer, prover *prover) {
    tw_route *route = &annealer->route;
    bool has_choices = route->graph->neighbours.count > 0;
    while (!run_stopped(prover->run) && (has_choices || !prover->finished)) {
        double makespan = makespan_of(route);
        if (isfinite(makespan) && makespan <= prover->bound + rounding_noise(makespan))
            return;
        if (has_choices && !prover_is_due(prover)) {
            tw_annealer_draw_slope(annealer);
            anneal_stretch(annealer);
        } else if (prover_advance(prover, makespan,
                                  isinf(makespan) ? 0 : rounding_error(makespan))) {
            tw_route_set(route, prover->beam.route, route->count);
        } else if (isinf(makespan)) {
            conflict_hunt(prover);
        }
        if (prover->bound == INFINITY) {
            conflict_report(prover);
            return;
        }
    }
}

/* Leaves `stops` as they are if there is no time or memory for a search. */
static void search(run *step, wf_sequence start, int *stops) {
    tw_rules rules = at_top_speed(step->problem);
    tw_graph graph;
    tw_annealer annealer;
    if (!tw_graph_init(&graph, &rules, step) || !tw_graph_fill(&graph, step) ||
        !tw_graph_find_neighbours(&graph, step) ||
        !tw_annealer_init(&annealer, &graph, false, NULL, step) ||
        !construct_route(&annealer.route, &(wf_plan){&start, 1}, annealer.lateness.weight, step))
        return;
    prover prover;
    prover_init(&prover, &graph, step);
    take_turns(&annealer, &prover);
    prover_finish(&prover);
    for (int at = 0; at < start.stop_count; at++)
        stops[at] = graph.stop_of[annealer.route.nodes[at]];
}

void start_on_time(thief_annealer *annealer) {
    thief_solution *solution = &annealer->solution;
    int size = solution->model->size;
    run_step step;
    run_step_begin(
        &step, solution->run,
        (uint64_t)max_int(ON_TIME_LEAST_EVALUATIONS, ON_TIME_EVALUATIONS_PER_STOP * size));
    search(&step.run, (wf_sequence){annealer->best.stops, size}, solution->route.stops);
    pack_by_price(solution);
    if (step.run.stop_reason == WF_STOP_INFEASIBLE) {
        const wf_conflict *conflict = &step.run.conflict;
        thief_solution_offer(solution);
        run_prove_infeasible(solution->run, conflict->cause, conflict->stops, conflict->stop_count);
    }
    run_step_finish(&step);
}
