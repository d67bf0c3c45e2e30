/* `gvns-s` and `gvns-q`: the two-phase general variable neighbourhood search, with the paper's
 * configuration 5. docs/algorithms.md says how its open points are read. */
#include "search/time_windows/insertion.h"
#include "tsptw/algorithms.h"
#include "tsptw/papers/descent.h"

#include <string.h>

static const double FIRST_PENALTY = 10, PENALTY_GROWTH = 1.2, MOST_PENALTY = 1000;

enum {
    ROUNDS_PER_PENALTY = 5, /* eta */
    NODES_PER_STRENGTH = 4, /* 1 / mu */
    BARREN_SWEEPS = 10,     /* eta_rep, of section 5.5.1 */
    BEAM_BYTES = 32 << 20,
};

typedef struct gvns {
    trial trial;
    beam *beam; /* NULL for gvns-s */
    int *incumbent;
    verdict verdict;
} gvns;

static void adopt(gvns *search, verdict verdict) {
    trial *trial = &search->trial;
    memcpy(search->incumbent, trial->tour.nodes, (size_t)trial->model.size * sizeof(int));
    search->verdict = verdict;
    trial_offer(trial);
}

/* Section 4.1.1. */
static void perturb(gvns *search, int strength) {
    trial *trial = &search->trial;
    tour *tour = &trial->tour;
    int count = min_int(strength * NODES_PER_STRENGTH, trial->model.size - 2);
    tour_set(tour, search->incumbent, trial->model.size);
    trial_take_random(trial, count);
    for (int index = 0; index < count; index++)
        if (run_stopped(trial->run) ||
            !insert_cheapest(tour, trial->taken[index], (placing){&trial->weights, INFINITY},
                             trial->run))
            tour_insert(tour, tour->count - 2, trial->taken[index]);
    tour_keep(tour);
}

/* A perturbed tour that is late is repaired first, as the descent moves among feasible ones. */
static verdict improve(gvns *search) {
    trial *trial = &search->trial;
    verdict verdict = trial_judge(trial);
    if (verdict.late > 0)
        verdict = descend_by_relocation(trial);
    return verdict.late > 0 ? verdict : descend_through_neighbourhoods(trial, search->beam);
}

/* The inner loop of Algorithms 1 and 2. */
static void raise_strength(gvns *search, bool constructing) {
    trial *trial = &search->trial;
    int strongest = max_int(1, (trial->model.size - 2) / NODES_PER_STRENGTH);
    for (int strength = 1; strength <= strongest && run_iterate(trial->run); strength++) {
        perturb(search, strength);
        verdict verdict = constructing ? descend_by_relocation(trial) : improve(search);
        if ((constructing || verdict.late == 0) &&
            improves(trial_score(trial, verdict), trial_score(trial, search->verdict))) {
            adopt(search, verdict);
            strength = 0;
        }
    }
}

/* Algorithm 2. */
static void construct(gvns *search) {
    trial *trial = &search->trial;
    trial->weights.late = FIRST_PENALTY;
    for (int round = 1; !run_stopped(trial->run); round++) {
        adopt(search, descend_by_relocation(trial));
        raise_strength(search, true);
        if (search->verdict.late == 0 || trial->model.size < 4)
            return;
        if (round % ROUNDS_PER_PENALTY == 0)
            trial->weights.late = lesser(MOST_PENALTY, trial->weights.late * PENALTY_GROWTH);
        trial_shuffle(trial);
    }
}

/* Algorithm 1. */
static bool search_gvns(run *run, beam *beam) {
    gvns search = {.beam = beam};
    trial *trial = &search.trial;
    if (!trial_init(trial, run, false) ||
        !(search.incumbent = arena_array(&run->memory, int, trial->model.size)) ||
        (beam && !beam_init(beam, &trial->model, run, BEAM_BYTES, &run->memory)))
        return !run->memory.failed;
    construct(&search);
    if (search.verdict.late > 0 || run_stopped(run))
        return true;
    tour_set(&trial->tour, search.incumbent, trial->model.size);
    adopt(&search, improve(&search));
    for (int barren = 0; barren < BARREN_SWEEPS && !run_stopped(run); barren++) {
        double before = search.verdict.value;
        raise_strength(&search, false);
        barren = search.verdict.value < before ? -1 : barren;
    }
    return true;
}

bool tsptw_gvns_speed(run *run) {
    return search_gvns(run, NULL);
}

bool tsptw_gvns_quality(run *run) {
    beam beam = {0};
    bool searched = search_gvns(run, &beam);
    beam_finish(&beam);
    return searched;
}
