#include "orienteering/exact/bound.h"

#include "common/ranking.h"

/* An item is a stop, or a whole group with the best score and the least weight of its members. */
typedef struct knapsack {
    const op_model *model;
    int *item_of; /* by index among the model's stops */
    int count;
    double *scores, *weights;
    ranked *order;
} knapsack;

typedef double weigher(const op_model *model, int stop);

static double fill(const knapsack *items, weigher *weigh, double room) {
    const op_model *model = items->model;
    for (int item = 0; item < items->count; item++)
        items->weights[item] = INFINITY;
    for (int index = 0; index < model->stop_count; index++) {
        double *weight = &items->weights[items->item_of[index]];
        *weight = lesser(*weight, weigh(model, model->stops[index]));
    }
    for (int item = 0; item < items->count; item++) {
        double score = items->scores[item];
        items->order[item] = (ranked){score > 0 ? items->weights[item] / score : INFINITY, item};
    }
    ranking_sort(items->order, items->count);
    double total = model->data->end_score;
    for (int rank = 0; rank < items->count; rank++) {
        double weight = items->weights[items->order[rank].index];
        double score = items->scores[items->order[rank].index];
        if (weight > room)
            return total + score * room / weight;
        total += score;
        room -= weight;
    }
    return total;
}

static bool list_items(knapsack *items, const op_model *model, arena *memory) {
    *items = (knapsack){model,
                        arena_array(memory, int, model->stop_count),
                        0,
                        arena_array(memory, double, model->stop_count),
                        arena_array(memory, double, model->stop_count),
                        arena_array(memory, ranked, model->stop_count)};
    int *group_item = arena_array(memory, int, model->places); /* from 1 */
    for (int index = 0; !memory->failed && index < model->stop_count; index++) {
        int group = model->problem->stops[model->stops[index]].group;
        if (!group || !group_item[group])
            group_item[group] = ++items->count;
        int item = items->item_of[index] = group_item[group] - 1;
        items->scores[item] = greater(items->scores[item], model->best_score[model->stops[index]]);
    }
    return !memory->failed;
}

static double service_of(const op_model *model, int stop) {
    return model->problem->stops[stop].service;
}

static double service_and_way(const op_model *model, int stop) {
    return service_of(model, stop) + model->shortest_into[stop];
}

static double price_of(const op_model *model, int stop) {
    return model->problem->stops[stop].price;
}

static double one_visit(const op_model *model, int stop) {
    (void)model;
    (void)stop;
    return 1;
}

double op_model_bound(const op_model *model, run *run) {
    const op_data *data = model->data;
    knapsack items;
    if (!list_items(&items, model, &run->memory))
        return NAN;
    double time = 0;
    double visits = 0;
    bool starts_anywhere = false;
    for (const tour_data *tour = data->tours; tour < data->tours + model->tour_count; tour++) {
        time += lesser(last_on_time(data, lesser(tour->window.close, model->horizon)) -
                           tour->window.open,
                       last_on_time(data, tour->max_duration));
        visits += tour->most_visits;
        starts_anywhere |= tour->start == WF_OPEN_END && !tour->continues;
    }
    double bound = fill(&items, starts_anywhere ? service_of : service_and_way, time);
    if (isfinite(data->budget))
        bound = lesser(bound, fill(&items, price_of, data->budget));
    return data->has_max_visits ? lesser(bound, fill(&items, one_visit, visits)) : bound;
}
