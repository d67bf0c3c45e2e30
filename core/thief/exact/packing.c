#include "thief/exact/packing.h"
#include "thief/settings.h"

/* Goes along the route taking the items whose ratio is above the price, which falls as less of the
 * way is left to pay for. Returns whether that ends at a price of 0 or more, and within the
 * capacity and the deadlines. */
static bool shoot(thief_solution *solution, double price, bool takes) {
    const thief_model *model = solution->model;
    double load = 0;
    double time = 0;
    for (int at = 0; at < model->size; at++) {
        const leg *empty = &solution->legs[at];
        const city *city = &model->cities[solution->route.stops[at]];
        for (int index = city->first_item;
             index < city->end_item && model->items[index].ratio > price; index++) {
            load += model->items[index].weight;
            if (takes)
                thief_solution_flip(solution, index);
        }
        double slowness = slowness_at(model, load);
        time = greater(time, city->open) + city->service + empty->distance * slowness;
        price -= solution->rent * empty->distance * model->slowing * slowness * slowness;
        double unladen = empty->departure + empty->distance / model->max_speed;
        double deadline = model->cities[solution->route.stops[at + 1]].close;
        if (!takes && (load > model->capacity || price < 0 ||
                       time > greater(deadline, unladen + rounding_error(unladen))))
            return false;
    }
    return true;
}

/* Of the items that weigh anything. */
static double highest_ratio(const thief_model *model) {
    double highest = 0;
    for (const item *item = model->items; item < model->items + model->item_count; item++)
        highest = isinf(item->ratio) ? highest : greater(highest, item->ratio);
    return highest;
}

/* Lowering the first price takes more and ends lower, so the least that works is found by
 * bisection. */
void pack_by_price(thief_solution *solution) {
    const thief_model *model = solution->model;
    thief_solution_begin(solution, solution->route.stops);
    double low = 0;
    double high = highest_ratio(model);
    for (int at = 0; at < model->size; at++)
        high += solution->rent * solution->legs[at].distance * model->slowing / model->max_speed /
                model->max_speed;
    high *= 2;
    for (int step = 0; step < BISECTIONS; step++) {
        double middle = (low + high) / 2;
        *(shoot(solution, middle, false) ? &high : &low) = middle;
    }
    solution->run->evaluations += (uint64_t)(BISECTIONS * model->size) / 2;
    shoot(solution, high, true);
    thief_solution_keep(solution);
    price_capacity(solution);
}

static double weight_wanted(const thief_solution *solution) {
    const thief_model *model = solution->model;
    double weight = 0;
    for (const item *item = model->items; item < model->items + model->item_count; item++)
        weight += item_gain(solution, item) > 0 ? item->weight : 0;
    return weight;
}

/* Time is convex in the weights, so its tangent here bounds every packing, at any capacity price.
 */
double price_capacity(thief_solution *solution) {
    const thief_model *model = solution->model;
    double low = 0;
    solution->capacity_price = 0;
    bool binds = weight_wanted(solution) > model->capacity;
    double high = binds ? highest_ratio(model) : 0;
    for (int step = 0; binds && step < BISECTIONS; step++) {
        solution->capacity_price = (low + high) / 2;
        *(weight_wanted(solution) > model->capacity ? &low : &high) = solution->capacity_price;
    }
    solution->capacity_price = high;
    solution->run->evaluations += (uint64_t)((binds ? BISECTIONS : 1) * model->item_count) / 4;
    double gap = high * (model->capacity - solution->weight);
    for (int index = 0; index < model->item_count; index++) {
        double gain = item_gain(solution, &model->items[index]);
        gap += greater(0, solution->is_taken[index] ? -gain : gain);
    }
    return gap;
}
