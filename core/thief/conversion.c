/* Between the search's solution and the plans that its run takes and gives. */
#include "thief/solution.h"

void thief_solution_adopt(thief_solution *solution, const wf_plan *plan) {
    const thief_model *model = solution->model;
    arena scratch = {0};
    bool *is_listed = arena_array(&scratch, bool, model->size + model->problem->thief.item_count);
    solution->run->memory.failed |= !is_listed;
    if (!is_listed)
        return;
    int given = plan->route_count > 0 ? plan->routes[0].stop_count : 0;
    int count = 0;
    for (int at = -1; at < given + model->size; at++) {
        int stop = at < 0 ? 0 : at < given ? plan->routes[0].stops[at] : at - given;
        if (!is_listed[stop])
            solution->listed[count++] = stop;
        is_listed[stop] = true;
    }
    thief_solution_begin(solution, solution->listed);
    bool *is_wanted = is_listed + model->size;
    for (int at = 0; at < plan->item_count; at++)
        is_wanted[plan->items[at]] = true;
    for (int index = 0; index < model->item_count; index++)
        if (is_wanted[model->items[index].index] &&
            solution->weight + model->items[index].weight <= model->capacity)
            thief_solution_flip(solution, index);
    thief_solution_keep(solution);
    arena_finish(&scratch);
}

void thief_solution_adopt_best(thief_solution *solution) {
    const wf_solution *best = solution->run->best;
    for (int at = 0; at < solution->model->size; at++)
        solution->route.stops[at] = best->routes[0].visits[at].stop;
    thief_solution_adopt(solution,
                         &(wf_plan){&(wf_sequence){solution->route.stops, solution->model->size}, 1,
                                    best->items, best->item_count});
}

bool thief_solution_offer(thief_solution *solution) {
    const thief_model *model = solution->model;
    int count = 0;
    for (int index = 0; index < model->item_count; index++)
        if (solution->is_taken[index])
            solution->listed[count++] = model->items[index].index;
    return run_offer(solution->run, &(wf_plan){&(wf_sequence){solution->route.stops, model->size},
                                               1, solution->listed, count});
}
