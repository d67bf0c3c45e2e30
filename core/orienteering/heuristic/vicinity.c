#include "orienteering/heuristic/vicinity.h"

#include "orienteering/settings.h"

static bool is_large(const op_solution *solution) {
    int steps = 0;
    for (int tour = 0; tour < solution->model->tour_count && steps <= MOST_STEPS_TRIED; tour++)
        steps += solution->routes[tour].count;
    return steps > MOST_STEPS_TRIED;
}

span gaps_near(const op_solution *solution, int tour, int stop) {
    const op_model *model = solution->model;
    const route *route = &solution->routes[tour];
    if (route->count <= GAPS_EACH_WAY || stop == OP_NO_STOP || !is_large(solution))
        return (span){0, route->count - 2};
    const int *neighbours = neighbours_of(&model->neighbours, stop);
    for (const int *near = neighbours; near < neighbours + model->neighbours.count; near++) {
        if (solution->tour_of[*near] != tour)
            continue;
        int at = position_in(route, *near);
        return (span){max_int(0, at - GAPS_EACH_WAY),
                      min_int(route->count - 2, at + GAPS_EACH_WAY)};
    }
    return (span){0, -1};
}

/* Returns how far the neighbours reach. A tour's end has none. */
static double list_neighbours(const scan_table *table, int place, scan_list *list) {
    const op_model *model = table->model;
    if (place == place_of(model, WF_OPEN_END) || model->first_node[place] < 0)
        return 0;
    const int *neighbours = neighbours_of(&model->neighbours, place);
    int count = list->count;
    for (const int *near = neighbours; near < neighbours + NEIGHBOURS_SCANNED; near++)
        for (int at = model->first_node[*near]; at >= 0 && count < SCAN_MOST_LISTED;
             at = table->sibling[at]) {
            list->nodes[count] = at;
            count += table->noisy_cost_factor[at] < INFINITY;
        }
    list->count = count;
    return travel_of(model, place, neighbours[NEIGHBOURS - 1]);
}

bool list_near_gap(const scan_table *table, const gap *gap, scan_list *list) {
    if (table->model->stop_count <= MOST_STOPS_SCANNED)
        return false;
    list->count = 0;
    double reach = list_neighbours(table, gap->from, list);
    reach += list_neighbours(table, gap->to, list);
    return reach > travel_of(table->model, gap->from, gap->to) && list->count < SCAN_MOST_LISTED;
}
