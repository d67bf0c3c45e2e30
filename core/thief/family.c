#include "thief/algorithms.h"
#include "thief/rules.h"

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
    .memory = thief_search_memory,
    .algorithms = algorithms,
};
