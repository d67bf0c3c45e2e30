#include "orienteering/heuristic/focus.h"

#include "orienteering/settings.h"

bool focus_init(focus *focus, const op_model *model, arena *memory) {
    *focus = (struct focus){
        arena_array(memory, int, model->stop_count + 1),
        0,
        model->site_count,
        {arena_array(memory, int, model->node_count), arena_array(memory, int, model->node_count)}};
    return !memory->failed;
}

void focus_on_all(focus *focus, const op_model *model) {
    focus->count = 0;
    focus->size = model->site_count;
}

static void list_successors(int *successor, const op_snapshot *parent, const op_model *model) {
    for (int node = 0; node < model->node_count; node++)
        successor[node] = -1;
    for (const int *node = parent->nodes; *node != model->node_count - 1; node++)
        successor[node[0]] = node[1];
}

static bool is_seam(const focus *focus, const op_model *model, int from, int to) {
    for (int parent = 0; parent < COUNT_OF(focus->successors); parent++)
        if (focus->successors[parent][from] == to || focus->successors[parent][to] == from)
            return false;
    return from < model->visit_count && to < model->visit_count;
}

static void add_seams(focus *focus, const op_model *model, const route *route) {
    for (const step *at = route->steps + 1; at < route->steps + route->count - 1; at++)
        if (is_seam(focus, model, at[-1].node, at->node) ||
            is_seam(focus, model, at->node, at[1].node))
            focus->stops[focus->count++] = at->place;
}

void focus_on_seams(focus *focus, op_solution *solution, const op_snapshot *host,
                    const op_snapshot *donor) {
    const op_model *model = solution->model;
    list_successors(focus->successors[0], host, model);
    list_successors(focus->successors[1], donor, model);
    focus->count = 0;
    for (int tour = 0; tour < model->tour_count; tour++)
        add_seams(focus, model, &solution->routes[tour]);
    if (focus->count == 0)
        focus->stops[focus->count++] =
            model->stops[random_below(&solution->run->random, model->stop_count)];
    focus->size = (int)(LEAST_FOCUS + FOCUS_PER_SEAM * focus->count);
    if (focus->size >= model->site_count)
        focus_on_all(focus, model);
}

int draw_in_focus(const focus *focus, op_solution *solution) {
    random_source *random = &solution->run->random;
    if (focus->count == 0 || !random_chance(random, SHARE_IN_FOCUS))
        return OP_NO_STOP;
    int stop = focus->stops[random_below(random, focus->count)];
    return random_chance(random, SHARE_BESIDE_SEAMS)
               ? random_neighbour(&solution->model->neighbours, stop, random)
               : stop;
}

double heat_for(const focus *focus, int drawn) {
    return focus->count > 0 && drawn == OP_NO_STOP ? HEAT_OUT_OF_FOCUS : 1;
}
