#include "thief/heuristic/construction.h"

#include "common/ranking.h"

static int nearest_unvisited(const path *path, int at) {
    const thief_model *model = path->model;
    int from = path->stops[at];
    for (int rank = 0; rank < model->neighbour_count / 2; rank++)
        if (path->position[model->neighbours[from][rank]] > at)
            return model->neighbours[from][rank];
    int best = path->stops[at + 1];
    double least = INFINITY;
    for (int later = at + 1; later < model->size; later++) {
        double distance = distance_of(model, from, path->stops[later]);
        best = distance < least ? path->stops[later] : best;
        least = lesser(least, distance);
    }
    return best;
}

/* Goes from the depot to a random stop, and from there always to the nearest. */
static void order_by_nearness(path *path, run *run) {
    int size = path->model->size;
    for (int at = 1; at < size && !run_poll(run); at++) {
        int stop =
            at == 1 ? random_between(&run->random, 1, size - 1) : nearest_unvisited(path, at - 1);
        path->position[path->stops[path->position[stop]] = path->stops[at]] = path->position[stop];
        path->position[path->stops[at] = stop] = at;
    }
}

static void pack_better_direction(heist *heist) {
    pack_by_price(heist);
    outcome forward = heist->outcome;
    path_reverse(&heist->path, 1, heist->model->size - 1);
    pack_by_price(heist);
    if (outcome_beats(forward, heist->outcome, 0)) {
        path_reverse(&heist->path, 1, heist->model->size - 1);
        pack_by_price(heist);
    }
}

void start_short(thief_annealer *annealer, int kicks) {
    path *path = &annealer->heist.path;
    run *run = annealer->heist.run;
    order_by_nearness(path, run);
    annealer->shortener.longest_span = path->model->size;
    shorten_all(&annealer->shortener);
    path_set(path, path->stops);
    for (; kicks > 0 && !run_stopped(run); kicks--) {
        if (shorten_after_kick(&annealer->shortener) <= 0)
            path_keep(path);
        else
            path_undo(path);
    }
    pack_better_direction(&annealer->heist);
}

void start_at_random(thief_annealer *annealer) {
    heist *heist = &annealer->heist;
    random_shuffle(&heist->run->random, heist->path.stops + 1, heist->model->size - 1);
    pack_by_price(heist);
}

static void rank_stops(const thief_model *model, bool by_closing, ranked *order) {
    for (int stop = 1; stop < model->size; stop++)
        order[stop - 1] =
            (ranked){by_closing ? model->cities[stop].close : model->cities[stop].open, stop};
    ranking_sort(order, model->size - 1);
}

void start_by_windows(thief_annealer *annealer, double blend, int longest_span) {
    heist *heist = &annealer->heist;
    const thief_model *model = heist->model;
    arena memory = {0};
    ranked *order = arena_array(&memory, ranked, model->size);
    ranked *blended = arena_array(&memory, ranked, model->size);
    for (int pass = 0; !memory.failed && pass < 2; pass++) {
        rank_stops(model, pass, order);
        for (int rank = 0; rank < model->size - 1; rank++) {
            ranked *entry = &blended[order[rank].index - 1];
            *entry = (ranked){entry->key + rank * (pass ? blend : 1 - blend), order[rank].index};
        }
    }
    if (!memory.failed) {
        ranking_sort(blended, model->size - 1);
        for (int at = 1; at < model->size; at++)
            heist->path.stops[at] = blended[at - 1].index;
        path_set(&heist->path, heist->path.stops);
    }
    arena_finish(&memory);
    annealer->shortener.longest_span = longest_span;
    shorten_all(&annealer->shortener);
    pack_by_price(heist);
}

void start_by_crossing(thief_annealer *annealer, const int *donor) {
    const double shortest = 0.15;
    const double longest = 0.65;
    heist *heist = &annealer->heist;
    path *path = &heist->path;
    random_source *random = &heist->run->random;
    int size = heist->model->size;
    int length = (int)(size * random_real(random, shortest, longest));
    int centred = random_between(random, 1 - length / 2, size - length / 2);
    int first = max_int(1, min_int(centred, size - length));
    int *rest = heist->listed;
    int count = 0;
    for (int at = first; at < first + length; at++)
        path->stops[path->position[donor[at]]] = -1;
    for (int at = 0; at < size; at++)
        if (path->stops[at] >= 0)
            rest[count++] = path->stops[at];
    for (int at = 0; at < size; at++)
        path->stops[at] = at < first            ? rest[at]
                          : at < first + length ? donor[at]
                                                : rest[at - length];
    pack_by_price(heist);
}

/* With times stretched by the top speed, distances serve as travel times as they are. */
static wf_problem at_top_speed(const thief_model *model, wf_stop *stops, wf_window *windows) {
    for (int stop = 0; stop < model->size; stop++) {
        const city *city = &model->cities[stop];
        double close = city->close * model->max_speed;
        windows[stop] = (wf_window){city->open * model->max_speed,
                                    close <= WF_MAX_MAGNITUDE ? close : INFINITY};
        stops[stop] =
            (wf_stop){city->x, city->y, city->service * model->max_speed, &windows[stop], 1};
    }
    return (wf_problem){WF_TSPTW, stops, model->size, model->problem->travel,
                        .tsptw.objective = WF_MAKESPAN};
}

void start_on_time(thief_annealer *annealer) {
    enum {
        EVALUATIONS_PER_STOP = 6000,
        LEAST_EVALUATIONS = 1000000
    };
    uint64_t evaluations =
        (uint64_t)max_int(LEAST_EVALUATIONS, EVALUATIONS_PER_STOP * annealer->heist.model->size);
    heist *heist = &annealer->heist;
    run *run = heist->run;
    arena memory = {0};
    wf_stop *stops = arena_array(&memory, wf_stop, heist->model->size);
    wf_window *windows = arena_array(&memory, wf_window, heist->model->size);
    wf_result result = {0};
    if (!memory.failed) {
        wf_problem problem = at_top_speed(heist->model, stops, windows);
        wf_sequence start = {annealer->best.stops, heist->model->size};
        result = run_within(
            run, &problem,
            (wf_options){.max_evaluations = evaluations, .start_from = &(wf_plan){&start, 1}});
    }
    arena_finish(&memory);
    for (int at = 0; result.best && at < heist->model->size; at++)
        heist->path.stops[at] = result.best->routes[0].visits[at].stop;
    pack_by_price(heist);
    if (result.stop_reason == WF_STOP_INFEASIBLE) {
        heist_offer(heist);
        run_prove_infeasible(run, result.conflict.cause, result.conflict.stops,
                             result.conflict.stop_count);
    }
    wf_result_finish(&result);
}
