#include "thief/exact/packing.h"

enum {
    BISECTIONS = 30
};

/* Goes along the path taking the items whose ratio is above the price, which falls as less of the
 * way is left to pay for. Returns whether that ends at a price of 0 or more, and within the
 * capacity and the deadlines. */
static bool shoot(heist *heist, double price, bool takes) {
    const thief_model *model = heist->model;
    double load = 0;
    double time = 0;
    for (int at = 0; at < model->size; at++) {
        const leg *empty = &heist->legs[at];
        const city *city = &model->cities[heist->path.stops[at]];
        for (int index = city->first_item;
             index < city->end_item && model->items[index].ratio > price; index++) {
            load += model->items[index].weight;
            if (takes)
                heist_flip(heist, index);
        }
        double slowness = slowness_at(model, load);
        time = greater(time, city->open) + city->service + empty->distance * slowness;
        price -= heist->rent * empty->distance * model->slowing * slowness * slowness;
        double unladen = empty->departure + empty->distance / model->max_speed;
        double deadline = model->cities[heist->path.stops[at + 1]].close;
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
void pack_by_price(heist *heist) {
    const thief_model *model = heist->model;
    heist_begin(heist, heist->path.stops);
    double low = 0;
    double high = highest_ratio(model);
    for (int at = 0; at < model->size; at++)
        high += heist->rent * heist->legs[at].distance * model->slowing / model->max_speed /
                model->max_speed;
    high *= 2;
    for (int step = 0; step < BISECTIONS; step++) {
        double middle = (low + high) / 2;
        *(shoot(heist, middle, false) ? &high : &low) = middle;
    }
    heist->run->evaluations += (uint64_t)(BISECTIONS * model->size) / 2;
    shoot(heist, high, true);
    heist_keep(heist);
    price_capacity(heist);
}

static double weight_wanted(const heist *heist) {
    const thief_model *model = heist->model;
    double weight = 0;
    for (const item *item = model->items; item < model->items + model->item_count; item++)
        weight += item_gain(heist, item) > 0 ? item->weight : 0;
    return weight;
}

/* Time is convex in the weights, so its tangent here bounds every packing, at any capacity price.
 */
double price_capacity(heist *heist) {
    const thief_model *model = heist->model;
    double low = 0;
    heist->capacity_price = 0;
    bool binds = weight_wanted(heist) > model->capacity;
    double high = binds ? highest_ratio(model) : 0;
    for (int step = 0; binds && step < BISECTIONS; step++) {
        heist->capacity_price = (low + high) / 2;
        *(weight_wanted(heist) > model->capacity ? &low : &high) = heist->capacity_price;
    }
    heist->capacity_price = high;
    heist->run->evaluations += (uint64_t)((binds ? BISECTIONS : 1) * model->item_count) / 4;
    double gap = high * (model->capacity - heist->weight);
    for (int index = 0; index < model->item_count; index++) {
        double gain = item_gain(heist, &model->items[index]);
        gap += greater(0, heist->is_taken[index] ? -gain : gain);
    }
    return gap;
}
