/* `auto`. Which way round the tour goes, and where it ends, decide more than annealing can change.
 * So many starts, and children of the best, are annealed briefly, and a contest picks those that go
 * on for twice as long. */
#include "thief/algorithms.h"

#include "thief/exact/proofs.h"
#include "thief/heuristic/construction.h"
#include "thief/heuristic/population.h"

enum {
    RUNG_FOR_POLISH = 2,
    FINAL_LABELS = 5000,
    PATIENCE_PER_STOP = 400000,
    PATIENCE_FOR_FEW = 80000000 /* see RUN_FEW_STOPS */
};

/* A short tour needs little more than its ending put right, and Lin-Kernighan keeps it short. */
static const anneal_style POLISH = {.least_heat = 0.1,
                                    .most_heat = 0.5,
                                    .last_heat = 0.03,
                                    .stages = 5,
                                    .effort = 3000,
                                    .kick_share = 0.4,
                                    .usual_span = 60,
                                    .repacked_span = 20};
/* A tour that is shaped by windows needs long stretches moved, and what shortens it only makes it
 * wait. */
static const anneal_style RESHAPE = {.least_heat = 0.5,
                                     .most_heat = 1.5,
                                     .last_heat = 0.04,
                                     .stages = 10,
                                     .effort_per_stop = 30,
                                     .usual_span = 500,
                                     .repacked_span = 5};
/* Its child must keep most of what it has inherited. */
static const anneal_style MEND = {.least_heat = 0.12,
                                  .most_heat = 0.55,
                                  .last_heat = 0.04,
                                  .stages = 5,
                                  .effort_per_stop = 30,
                                  .usual_span = 500,
                                  .repacked_span = 5};
/* A few heavy items can be worth a tour that is far from any short one. */
static const anneal_style UPSET = {.least_heat = 0.7,
                                   .most_heat = 4,
                                   .last_heat = 0.05,
                                   .stages = 10,
                                   .effort = 5000,
                                   .usual_span = 500,
                                   .repacked_span = 5};

/* On a few stops, the prices are a poor guide to the packing, so it is made exact often. */
static const anneal_style EXPLORE = {.least_heat = 0.3,
                                     .most_heat = 3,
                                     .last_heat = 0.05,
                                     .stages = 20,
                                     .effort = 1000,
                                     .usual_span = 60,
                                     .repacked_span = 8};

static const double START_KICKS_PER_STOP = 0.3;
static const double CHILD_LENGTH = 0.3; /* of a start's annealing */
static const double SHARE_FOR_POLISH = 0.1;

/* With windows, short tours are given up once one trails the best by this share of its profit. */
static const double FAR_BEHIND = 0.3;

typedef enum start_kind {
    SHORT,
    BY_CLOSING,
    BY_BLEND,
    BY_TSPTW,
    START_KINDS,
} start_kind;

typedef struct search {
    thief_annealer annealer;
    contender contender;
    bool short_tours_fail;
} search;

/* These two set the heist to the start with this number, and return the style that suits it. */
static const anneal_style *start_without_windows(thief_annealer *annealer, int number) {
    int size = annealer->heist.model->size;
    if (size <= THIEF_SMALL_SIZE && number % START_KINDS != SHORT) {
        start_at_random(annealer);
        return &EXPLORE;
    }
    start_short(annealer, (int)(size * START_KICKS_PER_STOP));
    return number >= START_KINDS && number % 2 == 0 ? &UPSET : &POLISH;
}

static const anneal_style *start_with_windows(search *search, int number) {
    enum {
        SHORTEST_SPAN = 3,
        LONGEST_SPAN = 60
    };
    thief_annealer *annealer = &search->annealer;
    random_source *random = &annealer->heist.run->random;
    switch (search->short_tours_fail ? 1 + number % (START_KINDS - 1) : number % START_KINDS) {
    case SHORT:
        return start_without_windows(annealer, 0);
    case BY_CLOSING:
        start_by_windows(annealer, 1, 0);
        break;
    case BY_BLEND:
        start_by_windows(annealer, random_fraction(random),
                         (int)random_magnitude(random, SHORTEST_SPAN, LONGEST_SPAN));
        break;
    default:
        start_on_time(annealer);
    }
    return &RESHAPE;
}

static void try_start(search *search, int number) {
    thief_annealer *annealer = &search->annealer;
    contender *contender = &search->contender;
    const thief_model *model = annealer->heist.model;
    const outcome *found = &contender->stash.outcome;
    const outcome *best = &annealer->best.outcome;
    contender->style = model->has_windows ? start_with_windows(search, number)
                                          : start_without_windows(annealer, number);
    heist_save(&annealer->heist, &contender->stash);
    thief_settle(annealer, &contender->stash);
    search->short_tours_fail |= contender->style == &POLISH &&
                                outcome_beats(*best, *found, FAR_BEHIND * annealer->heist.profit);
    bool is_hopeless =
        best->lateness == 0 && found->lateness > model->size * model->mean_step / model->max_speed;
    if (!is_hopeless)
        thief_anneal(annealer, contender->style, 1, &contender->stash);
}

static void try_child(search *search) {
    contender *child = &search->contender;
    start_by_crossing(&search->annealer, child->stash.stops);
    heist_save(&search->annealer.heist, &child->stash);
    child->style = child->style == &RESHAPE ? &MEND
                   : child->style == &UPSET ? &POLISH
                                            : child->style;
    thief_anneal(&search->annealer, child->style, CHILD_LENGTH, &child->stash);
}

static void polish_best(thief_annealer *annealer, double length, stash *scratch) {
    if (run_catch_up(annealer->heist.run))
        heist_adopt_best(&annealer->heist);
    else
        heist_load(&annealer->heist, &annealer->best);
    pack_exactly(&annealer->packer, &annealer->heist, FINAL_LABELS, -INFINITY);
    thief_settle(annealer, scratch);
    thief_anneal(annealer, &POLISH, length, scratch);
}

static void hold_contest(search *search) {
    thief_annealer *annealer = &search->annealer;
    contender *contender = &search->contender;
    run *run = annealer->heist.run;
    uint64_t size = (uint64_t)annealer->heist.model->size;
    uint64_t patience = size <= RUN_FEW_STOPS ? PATIENCE_FOR_FEW : PATIENCE_PER_STOP * size;
    uint64_t polishing = 0;
    int highest = 0;
    while (!run_stopped(run) && !run_has_converged(run, patience)) {
        turn turn = contest_next(&annealer->heist, contender);
        if (turn.kind == TURN_START)
            try_start(search, turn.start);
        else if (turn.kind == TURN_CHILD)
            try_child(search);
        else
            thief_anneal(annealer, contender->style, 1 << contender->rung, &contender->stash);
        contest_enter(&annealer->heist, contender);
        highest = max_int(highest, contender->rung);
        uint64_t before = run->evaluations;
        if (highest >= RUNG_FOR_POLISH && (double)polishing < SHARE_FOR_POLISH * (double)before &&
            !run_stopped(run))
            polish_best(annealer, 1 << highest, &contender->stash);
        polishing += run->evaluations - before;
    }
}

/* A plan to go on from, or else one that is as quick to make as it is likely to be on time. */
static void begin(thief_annealer *annealer, stash *scratch) {
    heist *heist = &annealer->heist;
    if (heist->run->options->start_from)
        heist_adopt(heist, heist->run->options->start_from);
    else if (heist->model->has_windows)
        start_by_windows(annealer, 1, 0);
    else
        start_short(annealer, 0);
    if (heist->model->rent == 0)
        thief_bound_by_knapsack(annealer);
    thief_settle(annealer, scratch);
    if (heist->run->options->start_from || heist->model->has_windows)
        thief_anneal(annealer, &POLISH, 1, scratch);
}

bool thief_search(run *run) {
    thief_model model;
    search search = {0};
    if (!thief_model_init(&model, run) || !thief_model_relate(&model, run) ||
        !thief_annealer_init(&search.annealer, &model, run))
        return !run->memory.failed;
    if (model.size <= THIEF_MOST_ENUMERATED) {
        thief_enumerate(&search.annealer);
        run_stop(run, WF_STOP_CONVERGED);
        return true;
    }
    if (!stash_init(&search.contender.stash, &model, &run->memory) || !contest_init(&model, run))
        return false;
    begin(&search.annealer, &search.contender.stash);
    hold_contest(&search);
    return !run->memory.failed;
}
