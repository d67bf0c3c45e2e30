#include "thief/papers/first_route.h"

#include "search/tsp/chained_lin_kernighan.h"
#include "thief/papers/pack.h"

static const double PRIORITY = 10000; /* the M of section 5.2 */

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

static void choose_by_urgency(candidate *candidate, thief_snapshot *best) {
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

void start_by_urgency(candidate *candidate) {
    thief_candidate_save(candidate, &candidate->first);
    candidate->first.fitness = (thief_fitness){INFINITY, -INFINITY};
    choose_by_urgency(candidate, &candidate->first);
    thief_candidate_load(candidate, &candidate->first);
    pack_iteratively(candidate);
}

void start_by_lin_kernighan(candidate *candidate) {
    tsp_route *route = &candidate->solution.route;
    lin_kernighan lin_kernighan;
    run_step step;
    run_step_begin(&step, candidate->run, 0);
    if (lin_kernighan_init(&lin_kernighan, route, &step.run)) {
        chained_lin_kernighan_start(&lin_kernighan);
        /* As many kicks as stops is the default of the program that they use. */
        chained_lin_kernighan_improve(&lin_kernighan, route->graph->size);
    }
    step.run.evaluations = 0;
    run_step_finish(&step);
    thief_candidate_save(candidate, &candidate->first);
    thief_candidate_load(candidate, &candidate->first);
    pack_iteratively(candidate);
}
