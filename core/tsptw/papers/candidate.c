#include "tsptw/papers/candidate.h"

#include "search/time_windows/insertion.h"

static void shuffle_nodes(trial *trial) {
    for (int node = 0; node < trial->model.size; node++)
        trial->buffer[node] = node;
    random_shuffle(&trial->run->random, trial->buffer + 1, trial->model.size - 2);
}

void trial_shuffle(trial *trial) {
    shuffle_nodes(trial);
    tour_set(&trial->tour, trial->buffer, trial->model.size);
}

bool trial_init(trial *trial, run *run, bool exact) {
    *trial = (struct trial){.run = run};
    tsptw_model *model = &trial->model;
    if (!tsptw_model_init(model, run))
        return false;
    trial->weights = (weights){.late = 1, counts_waiting(model), exact || model->delay};
    trial->buffer = arena_array(&run->memory, int, model->size);
    trial->taken = arena_array(&run->memory, int, model->size);
    if (!tour_init(&trial->tour, model, &run->memory))
        return false;
    shuffle_nodes(trial);
    if (!run->best)
        tsptw_offer(model, run, trial->buffer);
    if (!tsptw_model_fill(model, run))
        return false;
    if (run->options->start_from)
        return construct_tour(&trial->tour, 1, run);
    tour_set(&trial->tour, trial->buffer, model->size);
    return true;
}

verdict trial_judge(trial *trial) {
    figures figures = tour_figures(&trial->tour, trial->weights.exact);
    trial->run->evaluations++;
    run_poll(trial->run);
    verdict verdict = {figures.cost + trial->weights.wait * figures.wait,
                       figures.late > trial->model.tolerance ? figures.late : 0};
    /* A part of a tour may have no deadline yet. */
    if (trial->model.objective == WF_SLACK)
        verdict.value = -lesser(tour_slack(&trial->tour), trial->model.forbidden);
    return verdict;
}

void trial_take_random(trial *trial, int count) {
    tour *tour = &trial->tour;
    for (int index = 0; index < count; index++) {
        int at = random_between(&trial->run->random, 1, tour->count - 2);
        trial->taken[index] = tour->nodes[at];
        tour_replace(tour, at, 1, trial->buffer, 0);
    }
}

void trial_offer(trial *trial) {
    tsptw_offer(&trial->model, trial->run, trial->tour.nodes);
}
