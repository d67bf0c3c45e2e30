#include "search/beam/conflict.h"
#include "tsptw/algorithms.h"
#include "tsptw/heuristic/plain_tsp.h"
#include "tsptw/rules.h"

static bool maximises(const wf_problem *problem) {
    return problem->tsptw.objective == WF_SLACK;
}

/* Tables of legs and of earliest arrivals; one more each for costs, delays, an open start and
 * the search of plain.h. */
static size_t memory(const wf_problem *problem) {
    enum {
        BYTES_PER_STOP = 4000,
        TINY = 8 /* stops, whose proof needs next to nothing */
    };
    size_t stops = (size_t)problem->stop_count + 2;
    size_t tables = 1U + tsptw_needs_cost_table(problem) + (problem->tsptw.uncertainty.budget > 0) +
                    maximises(problem) + (problem->travel.matrix && is_plain_tsp(problem));
    return stops * stops * (tables * sizeof(double) + sizeof(float) + 1) + stops * BYTES_PER_STOP +
           (problem->stop_count > TINY ? PROVER_BYTES + CONFLICT_BYTES : CONFLICT_BYTES);
}

static const algorithm algorithms[] = {
    {"auto", tsptw_search}, {"gvns-s", tsptw_gvns_speed}, {"gvns-q", tsptw_gvns_quality},
    {"lns", tsptw_lns},     {"vns", tsptw_vns},           {0},
};

const family tsptw_family = {
    .name = "tsptw",
    .check = tsptw_check,
    .tour_count = family_has_one_tour,
    .maximises = maximises,
    .evaluate = tsptw_evaluate,
    .memory = memory,
    .algorithms = algorithms,
};
