#include "thief/papers/candidate.h"

/* PackIterative's delta, e and q, and the M of section 5.2. */
static const double FIRST_SPREAD = 2.5, LEAST_GAIN = 0.1, PRIORITY = 10000;
enum {
    MOST_ROUNDS = 20
};

static void keep_edits(heist *heist) {
    if (heist->path.low <= heist->path.high)
        heist_keep(heist);
    heist->flip_count = 0;
}

outcome burglar_evaluate(burglar *burglar) {
    run *run = burglar->run;
    uint64_t counted = run->evaluations + 1;
    outcome found = heist_outcome(&burglar->heist, 0);
    run->evaluations = counted;
    if (outcome_beats(found, burglar->record, 0) &&
        burglar->heist.weight <= burglar->model.capacity) {
        burglar->record = found;
        heist_offer(&burglar->heist);
    }
    run_poll(run);
    return found;
}

/* Only evaluations count against the paper's budget, and not the bookkeeping of a heist. */
static void keep_uncounted(burglar *burglar) {
    uint64_t counted = burglar->run->evaluations;
    keep_edits(&burglar->heist);
    burglar->run->evaluations = counted;
}

bool burglar_try(burglar *burglar) {
    outcome found = run_stopped(burglar->run) ? burglar->outcome : burglar_evaluate(burglar);
    if (!outcome_beats(found, burglar->outcome, 0)) {
        heist_undo(&burglar->heist);
        return false;
    }
    burglar->outcome = found;
    keep_uncounted(burglar);
    return true;
}

void burglar_save(const burglar *burglar, stash *stash) {
    heist_save(&burglar->heist, stash);
    stash->outcome = burglar->outcome;
}

void burglar_load(burglar *burglar, const stash *stash) {
    uint64_t counted = burglar->run->evaluations;
    heist_load(&burglar->heist, stash);
    burglar->outcome = burglar->heist.outcome;
    burglar->run->evaluations = counted;
}

void burglar_move(burglar *burglar, int from, int to) {
    int first = min_int(from, to);
    int last = max_int(from, to);
    path_rejoin(&burglar->heist.path,
                &(rejoining){first - 1, from < to ? first : last - 1, last, .swaps = from != to});
}

void score_items(burglar *burglar, double power, int first, int last) {
    const thief_model *model = &burglar->model;
    const int *stops = burglar->heist.path.stops;
    double distance = 0;
    for (int at = model->size - 1; at >= first; at--) {
        const city *city = &model->cities[stops[at]];
        distance += distance_of(model, stops[at], stops[at + 1]);
        for (int index = city->first_item; at <= last && index < city->end_item; index++)
            burglar->scores[index] = power * log(lesser(model->items[index].ratio, 1e300)) -
                                     log(greater(distance, 1e-300));
    }
}

void pack_more(burglar *burglar) {
    const thief_model *model = &burglar->model;
    heist *heist = &burglar->heist;
    for (int index = 0; index < model->item_count; index++)
        burglar->ranking[index] = (ranked){-burglar->scores[index], index};
    ranking_sort(burglar->ranking, model->item_count);
    for (int rank = 0; rank < model->item_count && !run_stopped(burglar->run); rank++) {
        int index = burglar->ranking[rank].index;
        if (!heist->is_taken[index] &&
            heist->weight + model->items[index].weight <= model->capacity) {
            heist_flip(heist, index);
            burglar_try(burglar);
        }
    }
}

void pack(burglar *burglar) {
    for (int index = 0; index < burglar->model.item_count; index++)
        if (burglar->heist.is_taken[index])
            heist_flip(&burglar->heist, index);
    keep_uncounted(burglar);
    burglar->outcome =
        run_stopped(burglar->run) ? (outcome){INFINITY, -INFINITY} : burglar_evaluate(burglar);
    pack_more(burglar);
}

static outcome pack_with(burglar *burglar, double power) {
    score_items(burglar, power, 0, burglar->model.size - 1);
    pack(burglar);
    if (outcome_beats(burglar->outcome, burglar->trial.outcome, 0))
        burglar_save(burglar, &burglar->trial);
    return burglar->outcome;
}

void pack_iteratively(burglar *burglar) {
    burglar_save(burglar, &burglar->trial);
    burglar->trial.outcome = (outcome){INFINITY, -INFINITY};
    double power = FIRST_POWER;
    double spread = FIRST_SPREAD;
    outcome middle = pack_with(burglar, power);
    for (int round = 0; round < MOST_ROUNDS && !run_stopped(burglar->run); round++, spread /= 2) {
        outcome left = pack_with(burglar, power - spread);
        outcome right = pack_with(burglar, power + spread);
        bool goes_right = outcome_beats(right, left, 0);
        outcome side = goes_right ? right : left;
        if (!outcome_beats(side, middle, LEAST_GAIN))
            break;
        power += goes_right ? spread : -spread;
        middle = side;
    }
    burglar_load(burglar, &burglar->trial);
}

/* Section 5.2, with the closing time of the stop that is scored where the paper prints that of the
 * one before. Late stops come first, then those on time by distance, and early ones by deadline. */
static double urgency(const thief_model *model, int from, int to, double time) {
    double travel = distance_of(model, from, to) / model->max_speed;
    const city *city = &model->cities[to];
    if (time + travel >= city->open && time + travel <= city->close)
        return travel;
    double deadline = isfinite(city->close) ? city->close : city->open;
    return -(travel + PRIORITY * (time + travel - deadline));
}

static void try_both_ways(burglar *burglar, stash *best) {
    for (int way = 0; way < 2; way++) {
        burglar_load(burglar, &burglar->trial);
        path_reverse(&burglar->heist.path, 1, way ? burglar->model.size - 1 : 0);
        burglar->outcome = run_stopped(burglar->run) ? best->outcome : burglar_evaluate(burglar);
        if (outcome_beats(burglar->outcome, best->outcome, 0))
            burglar_save(burglar, best);
    }
}

static void initialise_tour(burglar *burglar, stash *best) {
    const thief_model *model = &burglar->model;
    int *stops = burglar->trial.stops;
    double time = model->cities[0].service;
    for (int stop = 1; stop < model->size; stop++)
        burglar->ranking[stop - 1] = (ranked){urgency(model, 0, stop, time), stop};
    ranking_sort(burglar->ranking, model->size - 1);
    for (int at = 1; at < model->size; at++)
        stops[at] = burglar->ranking[at - 1].index;
    try_both_ways(burglar, best);

    for (int at = 1; at < model->size && !run_poll(burglar->run); at++) {
        ranked next = {INFINITY, at};
        for (int later = at; later < model->size; later++)
            ranking_keep(&next, 1, 1,
                         (ranked){urgency(model, stops[at - 1], stops[later], time), later});
        int stop = stops[next.index];
        stops[next.index] = stops[at];
        stops[at] = stop;
        time = greater(time + distance_of(model, stops[at - 1], stop) / model->max_speed,
                       model->cities[stop].open) +
               model->cities[stop].service;
    }
    try_both_ways(burglar, best);
}

bool burglar_init(burglar *burglar, run *run) {
    *burglar = (struct burglar){run, .record = {INFINITY, -INFINITY}};
    thief_model *model = &burglar->model;
    stash first;
    if (!thief_model_init(model, run))
        return false;
    burglar->scores = arena_array(&run->memory, double, model->item_count);
    burglar->ranking = arena_array(&run->memory, ranked, max_int(model->item_count, model->size));
    if (!heist_init(&burglar->heist, model, run) ||
        !stash_init(&burglar->trial, model, &run->memory) ||
        !stash_init(&first, model, &run->memory))
        return false;
    if (run->options->start_from)
        heist_adopt(&burglar->heist, run->options->start_from);
    run->evaluations = 0;
    burglar->outcome = burglar_evaluate(burglar);
    burglar_save(burglar, &first);
    if (run->options->start_from)
        return model->size > 2;
    first.outcome = (outcome){INFINITY, -INFINITY};
    initialise_tour(burglar, &first);
    burglar_load(burglar, &first);
    pack_iteratively(burglar);
    return model->size > 2;
}
