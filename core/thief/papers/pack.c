#include "thief/papers/pack.h"

/* PackIterative's delta, e and q. */
static const double FIRST_SPREAD = 2.5, LEAST_GAIN = 0.1;
enum {
    MOST_ROUNDS = 20
};

void score_items(candidate *candidate, double power, int first, int last) {
    const thief_model *model = &candidate->model;
    const int *stops = candidate->solution.route.stops;
    double distance = 0;
    for (int at = model->size - 1; at >= first; at--) {
        const city *city = &model->cities[stops[at]];
        distance += distance_of(&model->graph, stops[at], stops[at + 1]);
        for (int index = city->first_item; at <= last && index < city->end_item; index++)
            candidate->scores[index] = power * log(lesser(model->items[index].ratio, 1e300)) -
                                       log(greater(distance, 1e-300));
    }
}

static void rank_items(candidate *candidate) {
    for (int index = 0; index < candidate->model.item_count; index++)
        candidate->ranking[index] = (ranked){-candidate->scores[index], index};
    ranking_sort(candidate->ranking, candidate->model.item_count);
}

/* Takes the next so many items that fit, from a rank on. Returns the rank after them. */
static int take_next(candidate *candidate, int rank, int count) {
    const thief_model *model = &candidate->model;
    thief_solution *solution = &candidate->solution;
    for (; count > 0 && rank < model->item_count; rank++) {
        int index = candidate->ranking[rank].index;
        if (!solution->is_taken[index] &&
            solution->weight + model->items[index].weight <= model->capacity) {
            thief_solution_flip(solution, index);
            count--;
        }
    }
    return rank;
}

void pack_more(candidate *candidate) {
    rank_items(candidate);
    for (int rank = 0; rank < candidate->model.item_count && !run_stopped(candidate->run);) {
        rank = take_next(candidate, rank, 1);
        if (candidate->solution.flip_count > 0)
            thief_candidate_try(candidate);
    }
}

/* A batch that does harm is taken back, and the next is half as large. */
static void pack_in_batches(candidate *candidate) {
    rank_items(candidate);
    int batch = candidate->pack_batch;
    for (int rank = 0;
         batch > 0 && rank < candidate->model.item_count && !run_stopped(candidate->run);) {
        int next = take_next(candidate, rank, batch);
        if (thief_candidate_try(candidate))
            rank = next;
        else
            batch /= 2;
    }
}

void pack(candidate *candidate) {
    for (int index = 0; index < candidate->model.item_count; index++)
        if (candidate->solution.is_taken[index])
            thief_solution_flip(&candidate->solution, index);
    thief_candidate_keep(candidate);
    candidate->fitness = run_stopped(candidate->run) ? (thief_fitness){INFINITY, -INFINITY}
                                                     : thief_candidate_evaluate(candidate);
    if (candidate->pack_batch > 1)
        pack_in_batches(candidate);
    else
        pack_more(candidate);
}

static thief_fitness pack_with(candidate *candidate, double power) {
    score_items(candidate, power, 0, candidate->model.size - 1);
    pack(candidate);
    if (fitness_beats(candidate->fitness, candidate->scratch.fitness, 0))
        thief_candidate_save(candidate, &candidate->scratch);
    return candidate->fitness;
}

void pack_iteratively(candidate *candidate) {
    thief_candidate_save(candidate, &candidate->scratch);
    candidate->scratch.fitness = (thief_fitness){INFINITY, -INFINITY};
    double power = FIRST_POWER;
    double spread = FIRST_SPREAD;
    thief_fitness middle = pack_with(candidate, power);
    for (int round = 0; round < MOST_ROUNDS && !run_stopped(candidate->run); round++, spread /= 2) {
        thief_fitness left = pack_with(candidate, power - spread);
        thief_fitness right = pack_with(candidate, power + spread);
        bool goes_right = fitness_beats(right, left, 0);
        thief_fitness side = goes_right ? right : left;
        if (!fitness_beats(side, middle, LEAST_GAIN))
            break;
        power += goes_right ? spread : -spread;
        middle = side;
    }
    thief_candidate_load(candidate, &candidate->scratch);
}
