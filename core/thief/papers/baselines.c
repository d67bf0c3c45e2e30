/* `s4`, `s5` and `c5` of Faulkner et al. (2015). Without windows they are as published: each starts
 * from a chained Lin-Kernighan route, and S5 and C5 start again until the time is up.
 *
 * With windows such a route is hardly ever on time, so they take DSEA's first route, as its paper
 * does. That has no randomness, and starting again would only repeat it. */
#include "thief/algorithms.h"
#include "thief/papers/first_route.h"

enum {
    PACK_BATCHES = 100, /* tau */
    PATIENCE = 20000,   /* evaluations without a gain, where the caller sets no limit */
};

typedef struct baseline {
    bool flips, inserts, restarts;
} baseline;

/* Moves each stop, from the last to the first, to its best position. Returns whether any moved. */
static bool insertion_pass(candidate *candidate) {
    bool improved = false;
    for (int from = candidate->model.size - 1; from > 0 && !run_stopped(candidate->run); from--) {
        thief_fitness best = candidate->fitness;
        int best_to = from;
        for (int to = 1; to < candidate->model.size && !run_stopped(candidate->run); to++) {
            thief_candidate_move(candidate, from, to);
            thief_fitness moved = to == from ? best : thief_candidate_evaluate(candidate);
            thief_solution_undo(&candidate->solution);
            best_to = fitness_beats(moved, best, 0) ? to : best_to;
            best = best_to == to ? moved : best;
        }
        thief_candidate_move(candidate, from, best_to);
        improved |= best_to != from && thief_candidate_try(candidate);
    }
    return improved;
}

static bool bit_flip_pass(candidate *candidate) {
    const thief_model *model = &candidate->model;
    thief_solution *solution = &candidate->solution;
    bool improved = false;
    for (int index = 0; index < model->item_count; index++) {
        if (solution->is_taken[index] ||
            solution->weight + model->items[index].weight <= model->capacity) {
            thief_solution_flip(solution, index);
            improved |= thief_candidate_try(candidate);
        }
    }
    return improved;
}

static void descend(candidate *candidate, baseline baseline) {
    for (bool improved = candidate->model.size > 2; improved && run_iterate(candidate->run);) {
        improved = baseline.flips && bit_flip_pass(candidate);
        improved |= baseline.inserts && insertion_pass(candidate);
    }
}

static bool search_baseline(run *run, baseline baseline) {
    candidate candidate;
    thief_model *model = &candidate.model;
    if (!thief_candidate_init(&candidate, run) ||
        (!model->has_windows && !tsp_graph_find_neighbours(&model->graph, run)))
        return !run->memory.failed;
    candidate.pack_batch = model->has_windows ? 0 : model->item_count / PACK_BATCHES;
    if (!run->options->start_from)
        (model->has_windows ? start_by_urgency : start_by_lin_kernighan)(&candidate);
    descend(&candidate, baseline);
    while (baseline.restarts && !model->has_windows && model->size > 2 && !run_stopped(run) &&
           !run_has_converged(run, PATIENCE)) {
        start_by_lin_kernighan(&candidate);
        descend(&candidate, baseline);
    }
    return true;
}

bool thief_s4(run *run) {
    return search_baseline(run, (baseline){.inserts = true});
}

bool thief_s5(run *run) {
    return search_baseline(run, (baseline){.restarts = true});
}

bool thief_c5(run *run) {
    return search_baseline(run, (baseline){.flips = true, .inserts = true, .restarts = true});
}
