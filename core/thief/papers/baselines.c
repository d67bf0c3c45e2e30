/* `s4`, `s5` and `c5` of Faulkner et al. (2015), from the paper's first tour. That tour has no
 * randomness, so the restarts of S5 and C5 would only repeat themselves, and each ends when it has
 * converged. */
#include "thief/algorithms.h"
#include "thief/papers/candidate.h"

/* Moves each stop, from the last to the first, to its best position. Returns whether any moved. */
static bool insertion_pass(burglar *burglar) {
    bool improved = false;
    for (int from = burglar->model.size - 1; from > 0 && !run_stopped(burglar->run); from--) {
        outcome best = burglar->outcome;
        int best_to = from;
        for (int to = 1; to < burglar->model.size && !run_stopped(burglar->run); to++) {
            burglar_move(burglar, from, to);
            outcome moved = to == from ? best : burglar_evaluate(burglar);
            heist_undo(&burglar->heist);
            best_to = outcome_beats(moved, best, 0) ? to : best_to;
            best = best_to == to ? moved : best;
        }
        burglar_move(burglar, from, best_to);
        improved |= best_to != from && burglar_try(burglar);
    }
    return improved;
}

static bool bit_flip_pass(burglar *burglar) {
    const thief_model *model = &burglar->model;
    heist *heist = &burglar->heist;
    bool improved = false;
    for (int index = 0; index < model->item_count; index++) {
        if (heist->is_taken[index] ||
            heist->weight + model->items[index].weight <= model->capacity) {
            heist_flip(heist, index);
            improved |= burglar_try(burglar);
        }
    }
    return improved;
}

static bool search_baseline(run *run, bool flips, bool inserts) {
    burglar burglar;
    for (bool improved = burglar_init(&burglar, run); improved && run_iterate(run);) {
        improved = flips && bit_flip_pass(&burglar);
        improved |= inserts && insertion_pass(&burglar);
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
