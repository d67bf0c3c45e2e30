/* `s4`, `s5` and `c5` of Faulkner et al. (2015), from the paper's first route. That route has no
 * randomness, so the restarts of S5 and C5 would only repeat themselves, and each ends when it has
 * converged. */
#include "thief/algorithms.h"
#include "thief/papers/candidate.h"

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

static bool search_baseline(run *run, bool flips, bool inserts) {
    candidate candidate;
    for (bool improved = thief_candidate_init(&candidate, run); improved && run_iterate(run);) {
        improved = flips && bit_flip_pass(&candidate);
        improved |= inserts && insertion_pass(&candidate);
    }
    return !run->memory.failed;
}

bool thief_s4(run *run) {
    return search_baseline(run, false, true);
}

bool thief_s5(run *run) {
    return search_baseline(run, false, false);
}

bool thief_c5(run *run) {
    return search_baseline(run, true, true);
}
