#include "orienteering/algorithms.h"
#include "orienteering/rules.h"

/* What of a problem the papers' models do not have, or NULL. */
static const char *beyond_the_papers(const wf_problem *problem) {
    const wf_orienteering *fields = &problem->orienteering;
    for (int stop = 0; stop < problem->stop_count; stop++)
        if (problem->stops[stop].required)
            return "required stops";
    if (fields->has_budget)
        return "a budget";
    if (fields->category_limit_count > 0)
        return "category limits";
    return fields->break_count > 0 ? "breaks" : orienteering_side_rule(problem);
}

static const algorithm algorithms[] = {
    {"auto", orienteering_search, .weighs_other_plans = true},
    {"habc", orienteering_habc, beyond_the_papers},
    {"habc-fast", orienteering_habc_fast, beyond_the_papers},
    {"sa", orienteering_sa, beyond_the_papers},
    {"halns", orienteering_halns, beyond_the_papers},
    {"halns-mcs", orienteering_halns_mcs, beyond_the_papers},
    {0},
};

const family orienteering_family = {
    .name = "orienteering",
    .check = orienteering_check,
    .tour_count = orienteering_tour_count,
    .maximises = family_always_maximises,
    .preprocess = orienteering_preprocess,
    .evaluate = orienteering_evaluate,
    .memory = orienteering_search_memory,
    .algorithms = algorithms,
};
