/* `dsea1`, `dsea2` and `dsea3`: the dual search evolutionary algorithm (Algorithm 1), with the
 * parameters of section 7. */
#include "thief/algorithms.h"
#include "thief/papers/candidate.h"

static const double SHARE_EVALUATED = 0.5; /* mu */

enum {
    MOVES_PER_OPERATOR = 1000,  /* theta */
    MOVES_PER_REPAIR = 10,      /* beta */
    BARREN_BEFORE_MUTATION = 5, /* rho */
    MOST_SWAPS = 10,            /* h */
    PAPERS_BUDGET = 1000000,    /* evaluations, where the caller sets no other */
};

typedef enum repair {
    NO_REPAIR,
    REPACK,
    INTEGRATED,
} repair;

typedef struct dsea {
    burglar burglar;
    repair repair;
    stash best, current;
} dsea;

static int random_position(dsea *search) {
    return random_between(&search->burglar.run->random, 1, search->burglar.model.size - 1);
}

/* Section 5.4: drops each item, taken before the first late stop, that does harm. Then packs on. */
static void repack(burglar *burglar) {
    const thief_model *model = &burglar->model;
    heist *heist = &burglar->heist;
    for (int at = 0; at < model->size && heist->legs[at].lateness == 0; at++) {
        const city *city = &model->cities[heist->path.stops[at]];
        for (int index = city->first_item; index < city->end_item; index++) {
            if (heist->is_taken[index]) {
                heist_flip(heist, index);
                burglar_try(burglar);
            }
        }
    }
    score_items(burglar, FIRST_POWER, 0, model->size - 1);
    pack_more(burglar);
}

/* Judges the changed tour, with its packing repaired if that is due. */
static void judge(dsea *search, int move) {
    burglar *burglar = &search->burglar;
    if (search->repair == NO_REPAIR || move % MOVES_PER_REPAIR != 0) {
        burglar_try(burglar);
        return;
    }
    outcome before = burglar->outcome;
    burglar_save(burglar, &search->current);
    for (int at = 0; at < burglar->model.size; at++)
        search->current.stops[at] = burglar->heist.path.kept[at];
    if (search->repair == INTEGRATED) {
        pack(burglar);
    } else {
        burglar->outcome = (outcome){INFINITY, -INFINITY};
        if (burglar_try(burglar) && !outcome_beats(burglar->outcome, before, 0))
            repack(burglar);
    }
    if (!outcome_beats(burglar->outcome, before, 0))
        burglar_load(burglar, &search->current);
}

/* Topo, or ITP. A reversal that is not evaluated stays, and is judged together with the next. */
static void reverse_at_random(dsea *search) {
    burglar *burglar = &search->burglar;
    for (int move = 1; move <= MOVES_PER_OPERATOR && !run_stopped(burglar->run); move++) {
        int one = random_position(search);
        int other = random_position(search);
        path_reverse(&burglar->heist.path, min_int(one, other), max_int(one, other));
        if (search->repair == INTEGRATED)
            score_items(burglar, FIRST_POWER, min_int(one, other), max_int(one, other));
        if (random_chance(&burglar->run->random, SHARE_EVALUATED))
            judge(search, move);
    }
    heist_undo(&burglar->heist);
}

/* Rain, or IIP. */
static void insert_at_random(dsea *search) {
    burglar *burglar = &search->burglar;
    for (int move = 1; move <= MOVES_PER_OPERATOR && !run_stopped(burglar->run); move++) {
        int from = random_position(search);
        int to = random_position(search);
        burglar_move(burglar, from, to);
        if (search->repair == INTEGRATED)
            score_items(burglar, FIRST_POWER, to, to);
        judge(search, move);
    }
}

static void mutate(dsea *search) {
    burglar *burglar = &search->burglar;
    for (int swaps = random_between(&burglar->run->random, 1, MOST_SWAPS); swaps > 0; swaps--) {
        int one = random_position(search);
        int other = random_position(search);
        path_reverse(&burglar->heist.path, min_int(one, other), max_int(one, other));
        path_reverse(&burglar->heist.path, min_int(one, other) + 1, max_int(one, other) - 1);
    }
    burglar->outcome = (outcome){INFINITY, -INFINITY};
    burglar_try(burglar);
}

/* Returns whether the candidate was better. */
static bool update_best(dsea *search) {
    if (!outcome_beats(search->burglar.outcome, search->best.outcome, 0))
        return false;
    burglar_save(&search->burglar, &search->best);
    return true;
}

static bool search_dsea(run *run, repair repair) {
    dsea search = {.repair = repair};
    burglar *burglar = &search.burglar;
    if (!burglar_init(burglar, run) || !stash_init(&search.best, &burglar->model, &run->memory) ||
        !stash_init(&search.current, &burglar->model, &run->memory))
        return !run->memory.failed;
    burglar_save(burglar, &search.best);
    for (int barren = 0;
         (run->options->max_evaluations || run->evaluations < PAPERS_BUDGET) && run_iterate(run);
         barren++) {
        burglar_load(burglar, &search.best);
        if (barren > BARREN_BEFORE_MUTATION)
            mutate(&search);
        score_items(burglar, FIRST_POWER, 0, burglar->model.size - 1);
        reverse_at_random(&search);
        insert_at_random(&search);
        barren = update_best(&search) ? 0 : barren;
        pack_iteratively(burglar);
        barren = update_best(&search) ? 0 : barren;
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
