#include "orienteering/exact/bound.h"

#include "common/ranking.h"

static double knapsack(const op_model *model, const double *weights, double room, ranked *order) {
    for (int index = 0; index < model->stop_count; index++) {
        double score = model->best_score[model->stops[index]];
        order[index] = (ranked){score > 0 ? weights[index] / score : INFINITY, index};
    }
    ranking_sort(order, model->stop_count);
    double total = model->end_score;
    for (int rank = 0; rank < model->stop_count; rank++) {
        double weight = weights[order[rank].index];
        double score = model->best_score[model->stops[order[rank].index]];
        if (weight > room)
            return total + score * room / weight;
        total += score;
        room -= weight;
    }
    return total;
}

double op_model_bound(const op_model *model, run *run) {
    const wf_problem *problem = model->problem;
    double *weights = arena_array(&run->memory, double, model->stop_count);
    ranked *order = arena_array(&run->memory, ranked, model->stop_count);
    if (run->memory.failed)
        return NAN;
    double time = 0;
    bool starts_anywhere = false;
    for (const tour_data *tour = model->data->tours; tour < model->data->tours + model->tour_count;
         tour++) {
        time += last_on_time(model->data, lesser(tour->window.close, model->horizon)) -
                tour->window.open;
        starts_anywhere |= tour->start == WF_OPEN_END;
    }
    for (int index = 0; index < model->stop_count; index++) {
        int stop = model->stops[index];
        weights[index] =
            problem->stops[stop].service + (starts_anywhere ? 0 : model->shortest_into[stop]);
    }
    double bound = knapsack(model, weights, time, order);
    if (!problem->orienteering.has_budget)
        return bound;
    for (int index = 0; index < model->stop_count; index++)
        weights[index] = problem->stops[model->stops[index]].price;
    return lesser(bound,
                  knapsack(model, weights, with_leeway(problem->orienteering.budget), order));
}
