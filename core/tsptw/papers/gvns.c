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
    STAGNANT_SWEEPS = 10,   /* eta_rep, of section 5.5.1 */
    BEAM_BYTES = 32 << 20,
};

typedef struct gvns {
    candidate candidate;
    descent descent;
    beam *beam; /* NULL for gvns-s */
    int *incumbent;
    candidate_fitness fitness;
} gvns;

static void adopt(gvns *search, candidate_fitness fitness) {
    candidate *candidate = &search->candidate;
    memcpy(search->incumbent, candidate->route.nodes, (size_t)candidate->graph.size * sizeof(int));
    search->fitness = fitness;
    candidate_offer(candidate);
}

/* Section 4.1.1. */
static void perturb(gvns *search, int strength) {
    candidate *candidate = &search->candidate;
    tw_route *route = &candidate->route;
    int count = min_int(strength * NODES_PER_STRENGTH, candidate->graph.size - 2);
    tw_route_set(route, search->incumbent, candidate->graph.size);
    candidate_take_random(candidate, count);
    for (int index = 0; index < count; index++)
        if (run_stopped(candidate->run) ||
            !insert_cheapest(route, candidate->taken[index],
                             (insertion_rules){&candidate->weights, INFINITY}, candidate->run))
            tw_route_insert(route, route->count - 2, candidate->taken[index]);
    tw_route_keep(route);
}

/* A perturbed route that is late is repaired first, as the descent moves among feasible ones. */
static candidate_fitness improve(gvns *search) {
    candidate *candidate = &search->candidate;
    candidate_fitness fitness = candidate_evaluate(candidate);
    if (fitness.late > 0)
        fitness = descend_by_relocation(&search->descent);
    return fitness.late > 0 ? fitness
                            : descend_through_neighbourhoods(&search->descent, search->beam);
}

/* The inner loop of Algorithms 1 and 2. */
static void raise_strength(gvns *search, bool constructing) {
    candidate *candidate = &search->candidate;
    int strongest = max_int(1, (candidate->graph.size - 2) / NODES_PER_STRENGTH);
    for (int strength = 1; strength <= strongest && run_iterate(candidate->run); strength++) {
        perturb(search, strength);
        candidate_fitness fitness =
            constructing ? descend_by_relocation(&search->descent) : improve(search);
        if ((constructing || fitness.late == 0) &&
            improves(candidate_score(candidate, fitness),
                     candidate_score(candidate, search->fitness))) {
            adopt(search, fitness);
            strength = 0;
        }
    }
}

/* Algorithm 2. */
static void construct(gvns *search) {
    candidate *candidate = &search->candidate;
    candidate->weights.late = FIRST_PENALTY;
    for (int round = 1; !run_stopped(candidate->run); round++) {
        adopt(search, descend_by_relocation(&search->descent));
        raise_strength(search, true);
        if (search->fitness.late == 0 || candidate->graph.size < 4)
            return;
        if (round % ROUNDS_PER_PENALTY == 0)
            candidate->weights.late =
                lesser(MOST_PENALTY, candidate->weights.late * PENALTY_GROWTH);
        candidate_shuffle(candidate);
    }
}

/* Algorithm 1. */
static bool search_gvns(run *run, beam *beam) {
    gvns search = {.beam = beam};
    candidate *candidate = &search.candidate;
    if (!candidate_init(candidate, run, false) || !descent_init(&search.descent, candidate) ||
        !(search.incumbent = arena_array(&run->memory, int, candidate->graph.size)) ||
        (beam &&
         !beam_init(beam, &candidate->graph, run_has_feasible(run), run, BEAM_BYTES, &run->memory)))
        return !run->memory.failed;
    construct(&search);
    if (search.fitness.late > 0 || run_stopped(run))
        return true;
    tw_route_set(&candidate->route, search.incumbent, candidate->graph.size);
    adopt(&search, improve(&search));
    for (int stagnant = 0; stagnant < STAGNANT_SWEEPS && !run_stopped(run); stagnant++) {
        double before = search.fitness.value;
        raise_strength(&search, false);
        stagnant = search.fitness.value < before ? -1 : stagnant;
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
