/* Calls every function, and prints only what must hold in every later version: evaluations, proofs
 * and the places of errors. Some structures are written without names, as a user's may be. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <wayfare/wayfare.h>

static void require(bool holds, const wf_error *error) {
    if (!holds) {
        fprintf(stderr, "%s: %s\n", error->pointer, error->detail);
        exit(1);
    }
}

static void print_route(const wf_route *route) {
    for (const wf_visit *at = route->visits; at < route->visits + route->visit_count; at++)
        printf("  stop %d: %.4f %.4f %.4f, late %.4f, worst %.4f, score %.4f, load %g, items %d\n",
               at->stop, at->arrival, at->start, at->departure, at->late, at->worst_arrival,
               at->score, at->load, at->item_count);
    for (const wf_pause *at = route->breaks; at < route->breaks + route->break_count; at++)
        printf("  break %d after %d: %.4f %.4f\n", at->index, at->after, at->start, at->end);
}

static void evaluate(const char *name, const wf_problem *problem, wf_plan plan) {
    wf_error error;
    wf_solution *found = wf_evaluate(problem, &plan, &error);
    require(found, &error);
    printf("%s: objective %.4f, feasible %d, violation %.4f, travel %.4f, spent %g, profit %g\n",
           name, found->objective, found->feasible, found->violation, found->travel, found->spent,
           found->profit);
    for (int index = 0; index < found->route_count; index++)
        print_route(&found->routes[index]);
    for (const wf_breach *at = found->breaches; at < found->breaches + found->breach_count; at++)
        printf("  rule %d at %d by %.4f\n", at->rule, at->stop, at->amount);
    for (int index = 0; index < found->skipped_count; index++)
        printf("  skipped %d for %d\n", found->skipped[index].stop, found->skipped[index].reason);
    wf_solution_free(found);
}

static void keep_objective(const wf_solution *solution, void *context) {
    *(double *)context = solution->objective;
}

static bool never(void *context) {
    return !context;
}

static void solve(const char *name, const wf_problem *problem) {
    double reported = NAN;
    wf_options options = {60, .seed = 3, .on_solution = keep_objective, .should_stop = never,
                          .context = &reported};
    wf_result result;
    wf_error error;
    require(wf_problem_check(problem, &error) && wf_options_check(problem, &options, &error) &&
                wf_memory_needed(problem, &options) > 0 &&
                wf_solve(problem, &options, &result, &error),
            &error);
    printf("%s: %s", name, wf_stop_reason_name(result.stop_reason));
    if (result.stop_reason == WF_STOP_INFEASIBLE)
        printf(", cause %d, %d stops\n", result.conflict.cause, result.conflict.stop_count);
    else
        printf(" %.4f, bound %.4f, reported %.4f, optimal %d\n", result.best->objective,
               result.best->bound, reported, result.best->optimal);
    wf_result_finish(&result);
}

static void use_tsptw(void) {
    wf_stop stops[] = {
        {0, 0, 0, &(wf_window){0, 400}, 1},
        {30, 40, 10, &(wf_window){70, 120}, 1},
        {30, 1, 0, &(wf_window){0, 60}, 1},
        {-12, 5, 5},
    };
    wf_problem problem = {WF_TSPTW, stops, 4, {NULL, NULL, WF_ROUND_UP, 1}};
    printf("travel: %g\n", wf_travel_time(&problem, 0, 2));
    evaluate("late", &problem, (wf_plan){&(wf_sequence){(int[]){1, 2}, 2}, 1});
    for (int objective = WF_COST; objective <= WF_SLACK; objective++) {
        problem.tsptw.objective = (wf_objective)objective;
        solve("tsptw", &problem);
    }
    problem.tsptw = (wf_tsptw){WF_COST, 0, WF_OPEN_END, {8, NULL, 0.25}};
    evaluate("robust", &problem, (wf_plan){&(wf_sequence){(int[]){2, 1, 3}, 3}, 1});
    solve("robust", &problem);
    stops[1].windows = &(wf_window){0, 20};
    problem.tsptw = (wf_tsptw){0};
    solve("too far", &problem);

    wf_error error;
    stops[3].service = -1;
    bool is_sound = wf_problem_check(&problem, &error);
    printf("check: %d, code %d at %s\n", is_sound, error.code, error.pointer);
}

static void use_matrices(void) {
    const double times[] = {0, 12, 9, 12, 0, INFINITY, 9, 5, 0};
    const double costs[] = {0, 1, 2, 3, 0, 4, 5, 6, 0};
    wf_problem problem = {.stops = (wf_stop[3]){{0}}, .stop_count = 3, .travel = {times, costs}};
    solve("matrix", &problem);
}

static void use_orienteering(void) {
    const wf_stop stops[] = {
        {.x = 0},
        {.x = 40, .y = 30, .service = 20, .score = 9, .factors = (double[]){1, 2}},
        {.y = 10, .stay = &(wf_stay){6, 0.05, 30}, .required = true},
        {.x = -30, .score = 5, .price = 8, .category = 1},
        {.x = -30, .y = 9, .score = 4, .price = 8},
        {.y = 900, .score = 20},
    };
    wf_problem problem = {
        .family = WF_ORIENTEERING,
        .stops = stops,
        .stop_count = 6,
        .orienteering = {(wf_tour[]){{0, 0, {0, 220}}, {0, WF_OPEN_END, {0, 60}}}, 2,
                         (wf_window[]){{0, 100}, {100, 220}}, 2, true, 10, (int[]){1}, 1,
                         &(wf_break){{120, 120}, 15}, 1},
    };
    const wf_sequence routes[] = {{(int[]){2, 1}, 2}, {(int[]){3}, 1}};
    evaluate("orienteering", &problem, (wf_plan){routes, 2});
    solve("orienteering", &problem);
}

static void use_thief(void) {
    const wf_stop stops[] = {{0, 0}, {6, 8}, {6, 0}};
    const wf_item items[] = {{1, 50, 6}, {2, 30, 5}, {2, 18, 4}};
    wf_problem problem = {WF_THIEF, stops, 3, .thief = {items, 3, 10, 0.5, 1, 0.25}};
    evaluate("thief", &problem, (wf_plan){&(wf_sequence){(int[]){1, 2}, 2}, 1, (int[]){0, 2}, 2});
    solve("thief", &problem);
}

int main(void) {
    use_tsptw();
    use_matrices();
    use_orienteering();
    use_thief();
    return *wf_version() == '\0';
}
