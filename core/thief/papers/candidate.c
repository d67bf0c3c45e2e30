#include "thief/papers/candidate.h"
#include "common/self_check.h"

/* PackIterative's delta, e and q, and the M of section 5.2. */
static const double FIRST_SPREAD = 2.5, LEAST_GAIN = 0.1, PRIORITY = 10000;
enum {
    MOST_ROUNDS = 20
};

static void keep_edits(thief_solution *solution) {
    if (solution->route.low <= solution->route.high)
        thief_solution_keep(solution);
    solution->flip_count = 0;
}

thief_fitness thief_candidate_evaluate(candidate *candidate) {
    run *run = candidate->run;
    uint64_t counted = run->evaluations + 1;
    thief_fitness found = thief_solution_fitness(&candidate->solution, 0);
    run->evaluations = counted;
    if (SELF_CHECKS)
        thief_solution_check_value(&candidate->solution, found.value);
    if (fitness_beats(found, candidate->best_fitness, 0) &&
        candidate->solution.weight <= candidate->model.capacity) {
        candidate->best_fitness = found;
        thief_solution_offer(&candidate->solution);
    }
    run_poll(run);
    return found;
}

/* Only evaluations count against the paper's budget, and not the bookkeeping of a solution. */
static void keep_uncounted(candidate *candidate) {
    uint64_t counted = candidate->run->evaluations;
    keep_edits(&candidate->solution);
    candidate->run->evaluations = counted;
}

bool thief_candidate_try(candidate *candidate) {
    thief_fitness found =
        run_stopped(candidate->run) ? candidate->fitness : thief_candidate_evaluate(candidate);
    if (!fitness_beats(found, candidate->fitness, 0)) {
        thief_solution_undo(&candidate->solution);
        return false;
    }
    candidate->fitness = found;
    keep_uncounted(candidate);
    return true;
}

void thief_candidate_save(const candidate *candidate, thief_snapshot *snapshot) {
    thief_solution_save(&candidate->solution, snapshot);
    snapshot->fitness = candidate->fitness;
}

void thief_candidate_load(candidate *candidate, const thief_snapshot *snapshot) {
    uint64_t counted = candidate->run->evaluations;
    thief_solution_load(&candidate->solution, snapshot);
    candidate->fitness = candidate->solution.fitness;
    candidate->run->evaluations = counted;
}

void thief_candidate_move(candidate *candidate, int from, int to) {
    int first = min_int(from, to);
    int last = max_int(from, to);
    tsp_route_apply(
        &candidate->solution.route,
        &(three_opt){first - 1, from < to ? first : last - 1, last, .swaps = from != to});
}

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

void pack_more(candidate *candidate) {
    const thief_model *model = &candidate->model;
    thief_solution *solution = &candidate->solution;
    for (int index = 0; index < model->item_count; index++)
        candidate->ranking[index] = (ranked){-candidate->scores[index], index};
    ranking_sort(candidate->ranking, model->item_count);
    for (int rank = 0; rank < model->item_count && !run_stopped(candidate->run); rank++) {
        int index = candidate->ranking[rank].index;
        if (!solution->is_taken[index] &&
            solution->weight + model->items[index].weight <= model->capacity) {
            thief_solution_flip(solution, index);
            thief_candidate_try(candidate);
        }
    }
}

void pack(candidate *candidate) {
    for (int index = 0; index < candidate->model.item_count; index++)
        if (candidate->solution.is_taken[index])
            thief_solution_flip(&candidate->solution, index);
    keep_uncounted(candidate);
    candidate->fitness = run_stopped(candidate->run) ? (thief_fitness){INFINITY, -INFINITY}
                                                     : thief_candidate_evaluate(candidate);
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

/* Section 5.2, with the closing time of the stop that is scored where the paper prints that of the
 * one before. Late stops come first, then those on time by distance, and early ones by deadline. */
static double urgency(const thief_model *model, int from, int to, double time) {
    double travel = distance_of(&model->graph, from, to) / model->max_speed;
    const city *city = &model->cities[to];
    if (time + travel >= city->open && time + travel <= city->close)
        return travel;
    double deadline = isfinite(city->close) ? city->close : city->open;
    return -(travel + PRIORITY * (time + travel - deadline));
}

static void try_both_ways(candidate *candidate, thief_snapshot *best) {
    for (int way = 0; way < 2; way++) {
        thief_candidate_load(candidate, &candidate->scratch);
        tsp_route_reverse(&candidate->solution.route, 1, way ? candidate->model.size - 1 : 0);
        candidate->fitness =
            run_stopped(candidate->run) ? best->fitness : thief_candidate_evaluate(candidate);
        if (fitness_beats(candidate->fitness, best->fitness, 0))
            thief_candidate_save(candidate, best);
    }
}

static void initialise_tour(candidate *candidate, thief_snapshot *best) {
    const thief_model *model = &candidate->model;
    int *stops = candidate->scratch.stops;
    double time = model->cities[0].service;
    for (int stop = 1; stop < model->size; stop++)
        candidate->ranking[stop - 1] = (ranked){urgency(model, 0, stop, time), stop};
    ranking_sort(candidate->ranking, model->size - 1);
    for (int at = 1; at < model->size; at++)
        stops[at] = candidate->ranking[at - 1].index;
    try_both_ways(candidate, best);

    for (int at = 1; at < model->size && !run_poll(candidate->run); at++) {
        ranked next = {INFINITY, at};
        for (int later = at; later < model->size; later++)
            ranking_keep(&next, 1, 1,
                         (ranked){urgency(model, stops[at - 1], stops[later], time), later});
        int stop = stops[next.index];
        stops[next.index] = stops[at];
        stops[at] = stop;
        time = greater(time + distance_of(&model->graph, stops[at - 1], stop) / model->max_speed,
                       model->cities[stop].open) +
               model->cities[stop].service;
    }
    try_both_ways(candidate, best);
}

bool thief_candidate_init(candidate *candidate, run *run) {
    *candidate = (struct candidate){run, .best_fitness = {INFINITY, -INFINITY}};
    thief_model *model = &candidate->model;
    thief_snapshot first;
    if (!thief_model_init(model, run))
        return false;
    candidate->scores = arena_array(&run->memory, double, model->item_count);
    candidate->ranking = arena_array(&run->memory, ranked, max_int(model->item_count, model->size));
    if (!thief_solution_init(&candidate->solution, model, run) ||
        !thief_snapshot_init(&candidate->scratch, model, &run->memory) ||
        !thief_snapshot_init(&first, model, &run->memory))
        return false;
    if (run->options->start_from)
        thief_solution_adopt(&candidate->solution, run->options->start_from);
    run->evaluations = 0;
    candidate->fitness = thief_candidate_evaluate(candidate);
    thief_candidate_save(candidate, &first);
    if (run->options->start_from)
        return model->size > 2;
    first.fitness = (thief_fitness){INFINITY, -INFINITY};
    initialise_tour(candidate, &first);
    thief_candidate_load(candidate, &first);
    pack_iteratively(candidate);
    return model->size > 2;
}
