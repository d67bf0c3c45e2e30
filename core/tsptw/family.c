#include "tsptw/algorithms.h"
#include "tsptw/rules.h"

static bool maximises(const wf_problem *problem) {
    return problem->tsptw.objective == WF_SLACK;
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
    .memory = tsptw_search_memory,
    .algorithms = algorithms,
};
