#include "orienteering/algorithms.h"
#include "orienteering/heuristic/scan.h"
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
    return fields->break_count > 0 ? "breaks" : NULL;
}

/* The table of travel, the scan's two, and the exact search's subsets for each tour. */
static size_t memory(const wf_problem *problem) {
    enum {
        BYTES_PER_SLOT = 500,
        BYTES_PER_STOP_AND_TOUR = 400,
        EXACT_BYTES = 8 << 20,
        EXACT_BYTES_PER_TOUR = 3 << 20
    };
    size_t places = (size_t)problem->stop_count + 1;
    size_t tours = (size_t)orienteering_tour_count(problem);
    size_t slots = SCAN_BLOCK;
    for (int stop = 0; stop < problem->stop_count; stop++)
        slots += (size_t)list_slots(problem, stop, 0, NULL);
    size_t scanned = slots * places < SCAN_MOST_TABULATED ? slots * places : SCAN_MOST_TABULATED;
    return places * places * sizeof(double) + 2 * scanned * sizeof(float) + slots * BYTES_PER_SLOT +
           places * tours * BYTES_PER_STOP_AND_TOUR + EXACT_BYTES + tours * EXACT_BYTES_PER_TOUR;
}

static const algorithm algorithms[] = {
    {"auto", orienteering_search},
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
    .memory = memory,
    .algorithms = algorithms,
};
