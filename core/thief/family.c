#include "common/problem.h"
#include "thief/algorithms.h"
#include "thief/exact/packing.h"
#include "thief/rules.h"

/* With windows, some starts come from a TSPTW search. */
static size_t memory(const wf_problem *problem) {
    enum {
        BYTES_PER_STOP = 1500,
        BYTES_PER_ITEM = 250
    };
    size_t stops = (size_t)problem->stop_count;
    return packer_memory() + stops * BYTES_PER_STOP +
           (size_t)problem->thief.item_count * BYTES_PER_ITEM +
           (thief_needs_table(problem) ? stops * stops * sizeof(double) : 0) +
           (has_binding_windows(problem) ? tsptw_family.memory(problem) : 0);
}

static const algorithm algorithms[] = {
    {"auto", thief_search}, {"dsea1", thief_dsea1}, {"dsea2", thief_dsea2}, {"dsea3", thief_dsea3},
    {"s4", thief_s4},       {"s5", thief_s5},       {"c5", thief_c5},       {0},
};

const family thief_family = {
    .name = "thief",
    .check = thief_check,
    .tour_count = family_has_one_tour,
    .maximises = family_always_maximises,
    .evaluate = thief_evaluate,
    .memory = memory,
    .algorithms = algorithms,
};
