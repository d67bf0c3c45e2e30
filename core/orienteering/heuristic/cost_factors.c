/* What the scan takes each visit to cost and to be worth. That is drawn anew every so often, or the
 * same visits would always go back. */
#include "orienteering/heuristic/recreate.h"

#include <float.h>

/* A stay is taken to last for as long as a moment earns more than this price. A visit may
 * stand for all those at its address, which can then follow it at no detour. */
static void set_worths(recreator *recreator, double log_price) {
    const op_model *model = recreator->solution->model;
    for (int at = 0; at < model->plain_count; at++) {
        const node *node = &model->nodes[at];
        const stay_curve *curve = &node->timing.curve;
        double extra =
            greater(0, lesser(curve->most, (curve->log_slope - log_price) * curve->scale));
        double score = node->score + stay_gain(curve, extra);
        double service = node->timing.service;
        if (recreator->takes_whole_sites) {
            score += model->members[node->stop].site->score - model->best_score[node->stop];
            service = model->members[node->stop].site->service;
        }
        recreator->worth[at] = (float)(score / model->mean_score);
        recreator->length[at] = (float)(service + extra);
    }
}

bool cost_factors_init(recreator *recreator) {
    run *run = recreator->solution->run;
    int width = recreator->table.width;
    recreator->worth = arena_array(&run->memory, float, width);
    recreator->length = arena_array(&run->memory, float, width);
    recreator->cost_factor = arena_array(&run->memory, float, width);
    recreator->noise = arena_array(&run->memory, float, width + NOISE_VALUES);
    recreator->faint_noise = arena_array(&run->memory, float, width + NOISE_VALUES);
    if (run->memory.failed)
        return false;
    for (int at = 0; at < width + NOISE_VALUES; at++) {
        recreator->noise[at] = (float)random_magnitude(&run->random, 1 / NOISE, NOISE);
        recreator->faint_noise[at] = 1 + FAINT_NOISE * (recreator->noise[at] - 1);
    }
    set_worths(recreator, 0);
    return true;
}

/* At most, the whole budget is worth as much as all of the tours' time. */
static double draw_time_per_price(const recreator *recreator) {
    const op_solution *solution = recreator->solution;
    double budget = solution->model->data->budget;
    double score = solution->model->mean_score;
    for (int tour = 0; tour < solution->model->tour_count; tour++)
        score += solution->routes[tour].score;
    double share = random_fraction(&solution->run->random);
    return budget > 0 ? share * score * recreator->time_per_score / budget : 0;
}

/* Under a cap on travel or on visits, time may be the least of what a visit uses up. */
static void draw_fixed_costs(recreator *recreator) {
    const op_model *model = recreator->solution->model;
    random_source *random = &recreator->solution->run->random;
    scan_table *table = &recreator->table;
    float least = (float)(LEAST_FIXED_COST * recreator->time_per_score * model->mean_score);
    float time_per_price = (float)draw_time_per_price(recreator);
    bool is_cheap = model->data->has_caps ||
                    random_chance_if_any(random, recreator->manner->share_of_cheap_visits);
    float length_weight = is_cheap ? (float)random_magnitude(random, LEAST_LENGTH_WEIGHT, 1) : 1;
    if (model->data->has_max_visits)
        least *= (float)random_magnitude(random, 1, MOST_FIXED_COST / LEAST_FIXED_COST);
    for (int at = 0; at < model->plain_count; at++)
        table->fixed_cost[at] =
            length_weight * recreator->length[at] + (least + time_per_price * table->price[at]);
}

void draw_cost_factors(recreator *recreator) {
    const op_model *model = recreator->solution->model;
    random_source *random = &recreator->solution->run->random;
    recreator->takes_whole_sites = model->has_sites && random_chance(random, SHARE_OF_WHOLE_SITES);
    if (model->has_stays || model->has_sites) {
        double charge = random_magnitude(random, LEAST_STAY_CHARGE, MOST_STAY_CHARGE);
        set_worths(recreator, log(charge / recreator->time_per_score));
    }
    draw_fixed_costs(recreator);
    recreator->is_faint = random_chance_if_any(random, recreator->manner->share_of_faint_noise);
    int power = random_below(random, 3); /* of the score: 1, 1.5 or 2 */
    bool tries_shortcuts = (!model->data->is_direct || model->has_side_rules) &&
                           random_chance(random, SHARE_WITH_SHORTCUTS);
    float without_worth = tries_shortcuts || model->has_bridges ? SHORTCUT_COST_FACTOR : INFINITY;
    recreator->table.least_gain = tries_shortcuts ? 0 : FLT_MIN;
    recreator->table.bridge_cost = (float)(recreator->time_per_score * model->mean_score);
    recreator->table.wait_weight = (float)(MOST_WAIT_WEIGHT * random_fraction(random));
    for (int at = 0; at < model->plain_count; at++) {
        const node *node = &model->nodes[at];
        double absence = recreator->solution->penalties.absence[node->stop];
        recreator->table.score[at] = (float)(node->most_score + absence);
        float worth = recreator->worth[at] + (float)(absence / model->mean_score);
        float weight = worth * (power == 0 ? 1 : power == 1 ? sqrtf(worth) : worth);
        recreator->cost_factor[at] = worth > 0 ? 1 / (weight + 1e-15F) : without_worth;
    }
}

void leave_out_of_scan(recreator *recreator, int stop) {
    const op_model *model = recreator->solution->model;
    for (int at = model->first_node[stop]; at >= 0; at = model->nodes[at].sibling)
        recreator->table.noisy_cost_factor[at] = INFINITY;
}

void admit_successors(recreator *recreator, int stop) {
    const op_solution *solution = recreator->solution;
    const op_model *model = solution->model;
    const precedence *order = &model->data->precedence;
    for (int index = order->first_successor[stop]; index < order->first_successor[stop + 1];
         index++) {
        int next = order->successors[index];
        for (int at = op_solution_is_ready_for(solution, next) ? model->first_node[next] : -1;
             at >= 0; at = model->nodes[at].sibling)
            recreator->table.noisy_cost_factor[at] = recreator->cost_factor[at];
    }
}

void add_noise(recreator *recreator) {
    const op_solution *solution = recreator->solution;
    const float *noise = (recreator->is_faint ? recreator->faint_noise : recreator->noise) +
                         random_below(&solution->run->random, NOISE_VALUES);
    scan_weigh(&recreator->table, recreator->cost_factor, noise, solution->tour_of);
    solution->run->evaluations += (uint64_t)solution->model->plain_count / 8;
    const precedence *order = &solution->model->data->precedence;
    for (const int *stop = order->order; stop < order->order + order->count; stop++)
        if (!op_solution_is_ready_for(solution, *stop))
            leave_out_of_scan(recreator, *stop);
}
