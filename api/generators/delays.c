/* Robust TSPTW instances, after the two groups of Bartolini et al. */
#include "api/generators/generators.h"
#include "api/support/fields.h"

enum {
    BUDGET,
    SIZE
};

static json_t *set_budget(generation *job, wf_error *error) {
    json_t *uncertainty = json_pack("{so}", "budget", number_json(job->values[BUDGET]));
    job->draft->matrices[MATRIX_DELAYS] = (matrix){0};
    return field_set(job->draft->root, "uncertainty", uncertainty, error) ? uncertainty : NULL;
}

static bool make_proportional(generation *job, wf_error *error) {
    json_t *uncertainty = set_budget(job, error);
    return uncertainty &&
           field_set(uncertainty, "delay_ratio", number_json(job->values[SIZE]), error);
}

static bool make_independent(generation *job, wf_error *error) {
    int count = job->base->problem.stop_count;
    double *delays =
        set_budget(job, error) ? draft_add_matrix(job->draft, MATRIX_DELAYS, count, error) : NULL;
    for (int from = 0; delays && from < count; from++)
        for (int to = 0; to < count; to++)
            *delays++ = from == to ? 0 : random_between(&job->random, 0, (int)job->values[SIZE]);
    return delays != NULL;
}

#define BUDGET_SETTING [BUDGET] = {"budget", "for all delays together", 40, 0, WF_MAX_MAGNITUDE}

const generator proportional_delays_generator = {
    "delays-proportional",
    "Adds delays in proportion to travel times.",
    "tsptw",
    make_proportional,
    {BUDGET_SETTING, [SIZE] = {"ratio", "of each travel time", 0.5, 0, 1e6}},
};

const generator independent_delays_generator = {
    "delays-independent",
    "Adds a random whole delay to each arc.",
    "tsptw",
    make_independent,
    {BUDGET_SETTING, [SIZE] = {"most", "that one arc is delayed", 10, 0, 1e9}},
};
