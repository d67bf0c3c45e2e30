#include "thief/model.h"

#include "common/problem.h"
#include "common/ranking.h"

/* Stricter than the evaluator, which adds the weights in another order. */
static const double SHARE_OF_LEEWAY = 0.1;

/* Sorted by ratio first, so that dealing them out to their stops keeps that order. */
static void list_items(thief_model *model, ranked *order) {
    const wf_thief *thief = &model->problem->thief;
    for (int index = 0; index < thief->item_count; index++) {
        const wf_item *item = &thief->items[index];
        if (item->profit > 0 && item->weight <= model->capacity) {
            order[model->item_count++] = (ranked){item->weight / item->profit, index};
            model->cities[item->stop].end_item++;
        }
    }
    ranking_sort(order, model->item_count);
    for (int stop = 0, first = 0; stop < model->size; stop++) {
        city *city = &model->cities[stop];
        int count = city->end_item;
        city->first_item = city->end_item = first;
        first += count;
    }
    for (int rank = 0; rank < model->item_count; rank++) {
        const wf_item *given = &thief->items[order[rank].index];
        model->items[model->cities[given->stop].end_item++] =
            (item){given->profit, given->weight,
                   given->weight > 0 ? given->profit / given->weight : INFINITY, given->stop,
                   order[rank].index};
    }
}

static void list_cities(thief_model *model) {
    const wf_stop *stops = model->problem->stops;
    double origin = only_window(&stops[0]).open;
    for (int stop = 0; stop < model->size; stop++) {
        wf_window window = only_window(&stops[stop]);
        double close = window.close - origin;
        model->cities[stop] = (city){
            window.open - origin, close + time_tolerance(close, origin) / 2, stops[stop].service};
    }
}

bool thief_model_init(thief_model *model, run *run) {
    const wf_problem *problem = run->problem;
    const wf_thief *thief = &problem->thief;
    *model = (thief_model){
        problem,
        problem->stop_count,
        arena_array(&run->memory, city, problem->stop_count),
        arena_array(&run->memory, item, thief->item_count),
        .capacity = thief->capacity + SHARE_OF_LEEWAY * rounding_noise(thief->capacity),
        .max_speed = thief->max_speed,
        .slowing =
            thief->capacity > 0 ? (thief->max_speed - thief->min_speed) / thief->capacity : 0,
        .rent = thief->rent,
        .has_windows = has_binding_windows(problem),
    };
    ranked *order = arena_array(&run->memory, ranked, thief->item_count);
    int *stops = arena_array(&run->memory, int, model->size);
    if (run->memory.failed)
        return false;
    list_cities(model);
    list_items(model, order);
    /* The stops as they are listed, and no items. */
    for (int stop = 0; stop < model->size; stop++)
        stops[stop] = stop;
    run_offer(run, &(wf_plan){&(wf_sequence){stops, model->size}, 1});
    /* A forbidden arc at the top speed must take longer than any allowed route at the least. */
    return tsp_graph_init(&model->graph, thief->max_speed / thief->min_speed, run);
}

bool thief_model_drop_windows(thief_model *copy, const thief_model *model, arena *memory) {
    *copy = *model;
    copy->has_windows = false;
    copy->cities = arena_array(memory, city, model->size);
    for (int stop = 0; copy->cities && stop < model->size; stop++) {
        copy->cities[stop] = model->cities[stop];
        copy->cities[stop].open = 0;
        copy->cities[stop].close = INFINITY;
    }
    return copy->cities != NULL;
}
