/* `dsea1`, `dsea2` and `dsea3`: the dual search evolutionary algorithm (Algorithm 1), with the
 * parameters of section 7. */
#include "thief/algorithms.h"
#include "thief/papers/first_route.h"
#include "thief/papers/pack.h"

static const double SHARE_EVALUATED = 0.5; /* mu */

enum {
    MOVES_PER_OPERATOR = 1000,    /* theta */
    MOVES_PER_REPAIR = 10,        /* beta */
    STAGNANT_BEFORE_MUTATION = 5, /* rho */
    MOST_SWAPS = 10,              /* h */
    PAPERS_BUDGET = 1000000,      /* evaluations, where the caller sets no other */
};

typedef enum repair {
    NO_REPAIR,
    REPACK,
    INTEGRATED,
} repair;

typedef struct dsea {
    candidate candidate;
    repair repair;
    thief_snapshot best, current;
} dsea;

static int random_position(dsea *search) {
    return random_between(&search->candidate.run->random, 1, search->candidate.model.size - 1);
}

/* Section 5.4: drops each item, taken before the first late stop, that does harm. Then packs on. */
static void repack(candidate *candidate) {
    const thief_model *model = &candidate->model;
    thief_solution *solution = &candidate->solution;
    for (int at = 0; at < model->size && solution->legs[at].lateness == 0; at++) {
        const city *city = &model->cities[solution->route.stops[at]];
        for (int index = city->first_item; index < city->end_item; index++) {
            if (solution->is_taken[index]) {
                thief_solution_flip(solution, index);
                thief_candidate_try(candidate);
            }
        }
    }
    score_items(candidate, FIRST_POWER, 0, model->size - 1);
    pack_more(candidate);
}

/* Evaluates the changed route, with its packing repaired if that is due. */
static void evaluate_move(dsea *search, int move) {
    candidate *candidate = &search->candidate;
    if (search->repair == NO_REPAIR || move % MOVES_PER_REPAIR != 0) {
        thief_candidate_try(candidate);
        return;
    }
    thief_fitness before = candidate->fitness;
    thief_candidate_save(candidate, &search->current);
    for (int at = 0; at < candidate->model.size; at++)
        search->current.stops[at] = candidate->solution.route.kept[at];
    if (search->repair == INTEGRATED) {
        pack(candidate);
    } else {
        candidate->fitness = (thief_fitness){INFINITY, -INFINITY};
        if (thief_candidate_try(candidate) && !fitness_beats(candidate->fitness, before, 0))
            repack(candidate);
    }
    if (!fitness_beats(candidate->fitness, before, 0))
        thief_candidate_load(candidate, &search->current);
}

/* Topo, or ITP. A reversal that is not evaluated stays, and is judged together with the next. */
static void reverse_at_random(dsea *search) {
    candidate *candidate = &search->candidate;
    for (int move = 1; move <= MOVES_PER_OPERATOR && !run_stopped(candidate->run); move++) {
        int one = random_position(search);
        int other = random_position(search);
        tsp_route_reverse(&candidate->solution.route, min_int(one, other), max_int(one, other));
        if (search->repair == INTEGRATED)
            score_items(candidate, FIRST_POWER, min_int(one, other), max_int(one, other));
        if (random_chance(&candidate->run->random, SHARE_EVALUATED))
            evaluate_move(search, move);
    }
    thief_solution_undo(&candidate->solution);
}

/* Rain, or IIP. */
static void insert_at_random(dsea *search) {
    candidate *candidate = &search->candidate;
    for (int move = 1; move <= MOVES_PER_OPERATOR && !run_stopped(candidate->run); move++) {
        int from = random_position(search);
        int to = random_position(search);
        thief_candidate_move(candidate, from, to);
        if (search->repair == INTEGRATED)
            score_items(candidate, FIRST_POWER, to, to);
        evaluate_move(search, move);
    }
}

static void mutate(dsea *search) {
    candidate *candidate = &search->candidate;
    for (int swaps = random_between(&candidate->run->random, 1, MOST_SWAPS); swaps > 0; swaps--) {
        int one = random_position(search);
        int other = random_position(search);
        tsp_route_reverse(&candidate->solution.route, min_int(one, other), max_int(one, other));
        tsp_route_reverse(&candidate->solution.route, min_int(one, other) + 1,
                          max_int(one, other) - 1);
    }
    candidate->fitness = (thief_fitness){INFINITY, -INFINITY};
    thief_candidate_try(candidate);
}

/* Returns whether the candidate was better. */
static bool update_best(dsea *search) {
    if (!fitness_beats(search->candidate.fitness, search->best.fitness, 0))
        return false;
    thief_candidate_save(&search->candidate, &search->best);
    return true;
}

static bool search_dsea(run *run, repair repair) {
    dsea search = {.repair = repair};
    candidate *candidate = &search.candidate;
    if (!thief_candidate_init(candidate, run) ||
        !thief_snapshot_init(&search.best, &candidate->model, &run->memory) ||
        !thief_snapshot_init(&search.current, &candidate->model, &run->memory))
        return !run->memory.failed;
    if (!run->options->start_from)
        start_by_urgency(candidate);
    if (candidate->model.size <= 2)
        return true;
    thief_candidate_save(candidate, &search.best);
    for (int stagnant = 0;
         (run->options->max_evaluations || run->evaluations < PAPERS_BUDGET) && run_iterate(run);
         stagnant++) {
        thief_candidate_load(candidate, &search.best);
        if (stagnant > STAGNANT_BEFORE_MUTATION)
            mutate(&search);
        score_items(candidate, FIRST_POWER, 0, candidate->model.size - 1);
        reverse_at_random(&search);
        insert_at_random(&search);
        stagnant = update_best(&search) ? 0 : stagnant;
        pack_iteratively(candidate);
        stagnant = update_best(&search) ? 0 : stagnant;
    }
    return true;
}

bool thief_dsea1(run *run) {
    return search_dsea(run, NO_REPAIR);
}

bool thief_dsea2(run *run) {
    return search_dsea(run, REPACK);
}

bool thief_dsea3(run *run) {
    return search_dsea(run, INTEGRATED);
}
