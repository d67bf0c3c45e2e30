/* Keeping the side rules through a ruin, which knows nothing of them. */
#include "orienteering/heuristic/recreate.h"
#include "orienteering/heuristic/ruin.h"

static bool has_visited_successor(const op_solution *solution, int stop) {
    const precedence *order = &solution->model->data->precedence;
    for (int at = order->first_successor[stop]; at < order->first_successor[stop + 1]; at++)
        if (solution->tour_of[order->successors[at]] >= 0)
            return true;
    return false;
}

/* Last first, so that each has a visited successor to come before. */
void place_predecessors(op_solution *solution) {
    const op_model *model = solution->model;
    const precedence *order = &model->data->precedence;
    for (int index = order->count - 1; index >= 0 && !run_stopped(solution->run); index--) {
        int stop = order->order[index];
        if (solution->tour_of[stop] >= 0 || model->first_node[stop] < 0 ||
            !has_visited_successor(solution, stop))
            continue;
        place_cheapest(solution, stop);
        if (solution->tour_of[stop] < 0 && random_below(&solution->run->random, 2))
            force_visit(solution, stop);
    }
}

/* These two return whether they removed anything. */
static bool remove_misordered(op_solution *solution) {
    const precedence *order = &solution->model->data->precedence;
    int visits = solution->visit_total;
    for (const int *stop = order->order; stop < order->order + order->count; stop++)
        if (solution->tour_of[*stop] >= 0 && !op_solution_keeps_order(solution, *stop))
            remove_stop(solution, *stop);
    solution->run->evaluations += (uint64_t)order->count;
    return solution->visit_total < visits;
}

static bool remove_excess(op_solution *solution) {
    int visits = solution->visit_total;
    for (int tour = 0; tour < solution->model->tour_count; tour++) {
        if (!(solution->touched >> tour & 1))
            continue;
        /* Otherwise a late route has lost a shortcut, and may get another. */
        if (solution->model->data->tours[tour].continues)
            remove_until_feasible(solution, tour, 1, 1);
        for (int at = 0; (at = op_solution_find_excess(solution, tour));)
            op_solution_remove(solution, tour, at, 1);
    }
    return solution->visit_total < visits;
}

void restore_side_rules(op_solution *solution) {
    remove_excess(solution);
    while (remove_misordered(solution) && remove_excess(solution))
        continue;
}
