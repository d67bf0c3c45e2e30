#include "tsptw/papers/descent.h"

#include <limits.h>

enum {
    BALAS_SIMONETTI_DEPTH = 6
};

/* Positions as tour_exchange takes them, or a reversal if `middle` is 0. */
typedef struct move {
    int first, middle, last;
} move;

typedef struct scan {
    trial *trial;
    bool keeps_feasible;
    bool takes_first;
    verdict verdict; /* of the best move so far, or of the tour */
    move best;       /* `first` is 0 if there is none */
} scan;

static void make(trial *trial, move move) {
    if (move.middle)
        tour_exchange(&trial->tour, move.first, move.middle, move.last, trial->buffer);
    else
        tour_reverse(&trial->tour, move.first, move.last, trial->buffer);
}

/* Returns whether the scan should go on. */
static bool consider(scan *scan, move move, double added_cost) {
    trial *trial = scan->trial;
    double to_beat = trial_score(trial, scan->verdict);
    /* Section 4.4. But for slack, no score is below the cost. */
    if (trial->model.objective != WF_SLACK && !improves(trial->tour.cost + added_cost, to_beat)) {
        trial->run->evaluations++;
        return !run_stopped(trial->run);
    }
    make(trial, move);
    verdict verdict = trial_judge(trial);
    tour_undo(&trial->tour);
    if (improves(trial_score(trial, verdict), to_beat) &&
        !(scan->keeps_feasible && verdict.late > 0)) {
        scan->verdict = verdict;
        scan->best = move;
    }
    return !run_stopped(trial->run) && !(scan->takes_first && scan->best.first);
}

/* Whether the windows let the node at one position come before that at another. */
static bool may_precede(const tour *tour, int position, int other) {
    const tsptw_model *model = tour->model;
    int from = tour->nodes[position];
    int to = tour->nodes[other];
    double leg = leg_of(model, from, to);
    return model->windows[from].open + (leg < model->forbidden ? leg : 0) <=
           model->windows[to].close + model->pruning_margin;
}

/* Tries `length` nodes from position `at` at every place behind them, or ahead of them. */
static void scan_chain(scan *scan, int at, int length, bool backward) {
    const tour *tour = &scan->trial->tour;
    int end = at + length - 1;
    for (int other = backward ? at - 1 : end + 1; other > 0 && other < tour->count - 1;
         other += backward ? -1 : 1) {
        move move = backward ? (struct move){other, at, end} : (struct move){at, end + 1, other};
        if (!(backward ? may_precede(tour, end, other) : may_precede(tour, other, at)) ||
            !consider(scan, move, exchange_cost(tour, move.first, move.middle, move.last)))
            return;
    }
}

static void scan_reversals(scan *scan, int first, int longest) {
    const tour *tour = &scan->trial->tour;
    double flipped = 0;
    for (int last = first + 1; last < tour->count - 1 && last - first < longest; last++) {
        flipped += tour_cost_at(tour, last, last - 1) - tour_cost_at(tour, last - 1, last);
        if (!may_precede(tour, last, first) ||
            !consider(scan, (move){first, 0, last}, reversal_cost(tour, first, last) + flipped))
            return;
    }
}

/* Returns whether the scan had found a move. */
static bool take_best(scan *scan) {
    if (!scan->best.first)
        return false;
    make(scan->trial, scan->best);
    tour_keep(&scan->trial->tour);
    scan->best.first = 0;
    return true;
}

static bool is_late_at(trial *trial, int at) {
    bool exact = trial->weights.exact;
    return tour_late_until(&trial->tour, at, exact) > tour_late_until(&trial->tour, at - 1, exact);
}

verdict descend_by_relocation(trial *trial) {
    static const struct {
        bool late, backward;
    } order[] = {{true, true}, {false, false}, {false, true}, {true, false}};
    tour_keep(&trial->tour);
    scan scan = {trial, .takes_first = true, .verdict = trial_judge(trial)};
    for (int kind = 0; kind < COUNT_OF(order) && !run_stopped(trial->run);) {
        bool improved = false;
        for (int at = 1; at < trial->tour.count - 1 && !run_stopped(trial->run); at++) {
            if (is_late_at(trial, at) == order[kind].late)
                scan_chain(&scan, at, 1, order[kind].backward);
            improved |= take_best(&scan);
        }
        kind = improved ? 0 : kind + 1;
    }
    return scan.verdict;
}

static bool try_balas_simonetti(scan *scan, beam *beam) {
    trial *trial = scan->trial;
    tour *tour = &trial->tour;
    beam_pass pass = {INT_MAX, scan->verdict.value, .around = tour->nodes, BALAS_SIMONETTI_DEPTH};
    if (!beam_search(beam, &pass).found)
        return false;
    tour_replace(tour, 1, tour->count - 2, beam->tour + 1, tour->count - 2);
    verdict verdict = trial_judge(trial); /* the beam knows nothing of delays */
    if (verdict.late > 0 || !improves(verdict.value, scan->verdict.value)) {
        tour_undo(tour);
        return false;
    }
    tour_keep(tour);
    scan->verdict = verdict;
    return true;
}

verdict descend_through_neighbourhoods(trial *trial, beam *beam) {
    static const struct {
        int chain; /* Or-opt with this many nodes, or else... */
        bool backward;
        int reversed; /* ...reversals of up to this many; 1-opt swaps two */
    } order[] = {{1, true}, {1, false}, {.reversed = 2},
                 {2, true}, {2, false}, {.reversed = INT_MAX}};
    scan scan = {trial, .keeps_feasible = true, .verdict = trial_judge(trial)};
    for (int kind = 0; kind < COUNT_OF(order) && !run_stopped(trial->run);) {
        for (int at = 1; at + order[kind].chain < trial->tour.count && !run_stopped(trial->run);
             at++) {
            if (order[kind].chain)
                scan_chain(&scan, at, order[kind].chain, order[kind].backward);
            else
                scan_reversals(&scan, at, order[kind].reversed);
        }
        kind = take_best(&scan) ? 0 : kind + 1;
        if (kind == COUNT_OF(order) && beam && try_balas_simonetti(&scan, beam))
            kind = 0;
    }
    return scan.verdict;
}
