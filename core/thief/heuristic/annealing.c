#include "thief/heuristic/annealing.h"

#include "thief/heuristic/screening.h"

enum {
    LOCAL_KICK_SPAN = 100,
};

typedef struct packing_effort {
    int quick_labels;
    int thorough_work; /* labels times items, for a packing that may beat the best */
} packing_effort;

/* On a small problem the tour is soon found, and the packing decides. */
static const packing_effort USUAL_PACKING = {6, 30000}, SMALL_PACKING = {50, 4000000};

/* The share of its profit by which a quick packing may trail the best, and still get a thorough
 * one. */
static const double WITHIN_REACH = 0.002;

static const double LOCAL_KICK_SHARE = 0.3;
static const double LEAST_WAIT_DISCOUNT = 0.2, MOST_WAIT_DISCOUNT = 0.75;
static const double LAST_DISCOUNT_SHARE = 0.2; /* of the first stage's */

bool thief_annealer_init(thief_annealer *annealer, const thief_model *model, run *run) {
    return heist_init(&annealer->heist, model, run) &&
           shortener_init(&annealer->shortener, &annealer->heist.path, run) &&
           packer_init(&annealer->packer, model, &run->memory) &&
           stash_init(&annealer->best, model, &run->memory);
}

void thief_settle(thief_annealer *annealer, stash *found) {
    heist *heist = &annealer->heist;
    const outcome *best = &annealer->best.outcome;
    packing_effort effort = heist->model->size <= THIEF_SMALL_SIZE ? SMALL_PACKING : USUAL_PACKING;
    heist_discount_waiting(heist, 0);
    pack_exactly(&annealer->packer, heist, effort.quick_labels, -INFINITY);
    if (outcome_beats(heist->outcome, *best, -WITHIN_REACH * heist->profit))
        pack_exactly(
            &annealer->packer, heist,
            max_int(effort.quick_labels, effort.thorough_work / (1 + heist->model->item_count)),
            best->lateness > 0 ? -INFINITY : best->value);
    if (outcome_beats(heist->outcome, found->outcome, 0))
        heist_save(heist, found);
    if (outcome_beats(heist->outcome, annealer->best.outcome, 0)) {
        heist_save(heist, &annealer->best);
        heist_offer(heist);
    }
    const wf_solution *offered = heist->run->best;
    if (offered && offered->feasible &&
        offered->objective >= heist->run->bound - rounding_error(heist->run->bound))
        run_prove_optimal(heist->run);
}

typedef enum move_kind {
    TWO_OPT,
    THREE_OPT,
    SHORT_SHIFT,
    LONG_SHIFT,
} move_kind;

static rejoining draw_move(const path *path, random_source *random) {
    const thief_model *model = path->model;
    uint64_t bits = random_bits(random);
    int stop = random_below(random, model->size);
    int near = model->neighbours[stop][random_below(random, model->neighbour_count)];
    bool is_after = bits & 1;
    int one = path_arc_at(path, stop, is_after);
    move_kind kind = (move_kind)(bits >> 8 & 3);
    int other = path_arc_at(path, near, kind == TWO_OPT ? is_after : bits >> 1 & 1);
    if (kind == TWO_OPT)
        return path_best_rejoining(path, one, other, other);
    if (kind == THREE_OPT) {
        int loose = path->stops[other] == near ? path->stops[other + 1] : path->stops[other];
        int third = model->neighbours[loose][random_below(random, model->neighbour_count)];
        return path_best_rejoining(path, one, other, path_arc_at(path, third, bits >> 2 & 1));
    }
    int length = 1 + random_below(random, kind == SHORT_SHIFT ? 2 : LONGEST_SHIFTED);
    return path_best_rejoining(
        path, one, other,
        max_int(0, min_int(model->size - 1, is_after ? one - length : one + length)));
}

static span whole_or_none(const heist *heist, const anneal_style *style, int length) {
    bool repacks = random_below(&heist->run->random, style->repacked_span) < length;
    return (span){1, repacks ? heist->model->size : 0};
}

static void try_move(heist *heist, const anneal_style *style, double allowance) {
    enum {
        MOVE_COST = 6
    }; /* evaluations */
    random_source *random = &heist->run->random;
    rejoining move = draw_move(&heist->path, random);
    heist->run->evaluations += MOVE_COST;
    if (isinf(move.added))
        return;
    /* Windows hold the other stops in place. Without them, repacking all does better. */
    shift shift = heist->model->has_windows ? shift_in(&move) : NO_SHIFT;
    if (heist->outcome.lateness == 0 && !is_promising(heist, &move, shift, allowance))
        return;
    int length = move.third - move.first;
    if (length > style->usual_span && random_below(random, length) > style->usual_span)
        return;
    path_rejoin(&heist->path, &move);
    judge_change(heist, span_is_empty(shift.to) ? whole_or_none(heist, style, length) : shift.to,
                 allowance);
}

static void try_kick(thief_annealer *annealer, const anneal_style *style, double allowance) {
    heist *heist = &annealer->heist;
    random_source *random = &heist->run->random;
    bool is_local = heist->model->has_windows || random_chance(random, LOCAL_KICK_SHARE);
    annealer->shortener.longest_span = is_local ? LOCAL_KICK_SPAN : heist->model->size;
    shorten_after_kick(&annealer->shortener);
    judge_change(heist, whole_or_none(heist, style, heist->path.high - heist->path.low), allowance);
}

void thief_anneal(thief_annealer *annealer, const anneal_style *style, double length,
                  stash *found) {
    heist *heist = &annealer->heist;
    const thief_model *model = heist->model;
    run *run = heist->run;
    double step_rent = heist->rent * model->mean_step / model->max_speed;
    double heat = random_magnitude(&run->random, style->least_heat, style->most_heat);
    double discount = random_real(&run->random, LEAST_WAIT_DISCOUNT, MOST_WAIT_DISCOUNT);
    double effort = length * (style->effort + style->effort_per_stop * model->size);
    uint64_t began = run->evaluations;
    uint64_t kicking = 0;
    price_capacity(heist);
    for (int stage = 0; stage < style->stages && !run_stopped(run); stage++) {
        double progress = (double)stage / (style->stages - 1);
        double temperature = step_rent * heat * pow(style->last_heat / heat, progress);
        heist_discount_waiting(heist, discount * pow(LAST_DISCOUNT_SHARE, progress));
        uint64_t end = run->evaluations + (uint64_t)(effort * model->size / style->stages);
        while (run->evaluations < end && run_iterate(run)) {
            double allowance = temperature * random_exponential(&run->random);
            uint64_t before = run->evaluations;
            if ((double)kicking < style->kick_share * (double)(before - began)) {
                try_kick(annealer, style, allowance);
                kicking += run->evaluations - before;
            } else {
                try_move(heist, style, allowance);
            }
        }
        thief_settle(annealer, found);
    }
}
