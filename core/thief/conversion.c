/* Between a heist and the plans and solutions of its run. */
#include "thief/solution.h"

void heist_adopt(heist *heist, const wf_plan *plan) {
    const thief_model *model = heist->model;
    arena scratch = {0};
    bool *is_listed = arena_array(&scratch, bool, model->size + model->problem->thief.item_count);
    heist->run->memory.failed |= !is_listed;
    if (!is_listed)
        return;
    int given = plan->route_count > 0 ? plan->routes[0].stop_count : 0;
    int count = 0;
    for (int at = -1; at < given + model->size; at++) {
        int stop = at < 0 ? 0 : at < given ? plan->routes[0].stops[at] : at - given;
        if (!is_listed[stop])
            heist->listed[count++] = stop;
        is_listed[stop] = true;
    }
    heist_begin(heist, heist->listed);
    bool *is_wanted = is_listed + model->size;
    for (int at = 0; at < plan->item_count; at++)
        is_wanted[plan->items[at]] = true;
    for (int index = 0; index < model->item_count; index++)
        if (is_wanted[model->items[index].index] &&
            heist->weight + model->items[index].weight <= model->capacity)
            heist_flip(heist, index);
    heist_keep(heist);
    arena_finish(&scratch);
}

void heist_adopt_best(heist *heist) {
    const wf_solution *best = heist->run->best;
    for (int at = 0; at < heist->model->size; at++)
        heist->path.stops[at] = best->routes[0].visits[at].stop;
    heist_adopt(heist, &(wf_plan){&(wf_sequence){heist->path.stops, heist->model->size}, 1,
                                  best->items, best->item_count});
}

bool heist_offer(heist *heist) {
    const thief_model *model = heist->model;
    int count = 0;
    for (int index = 0; index < model->item_count; index++)
        if (heist->is_taken[index])
            heist->listed[count++] = model->items[index].index;
    return run_offer(heist->run, &(wf_plan){&(wf_sequence){heist->path.stops, model->size}, 1,
                                            heist->listed, count});
}
