/* Small random orienteering problems, their optima by trying everything, and a check of a solution.
 * The rules are written out again here, so that the evaluator is tested too. */
#ifndef TESTS_ORIENTEERING_SAMPLES_H
#define TESTS_ORIENTEERING_SAMPLES_H

#include <wayfare/wayfare.h>

enum {
    OP_SAMPLE_MOST_STOPS = 40,
    OP_SAMPLE_MOST_TOURS = 2,
    OP_SAMPLE_PERIODS = 3
};

typedef enum feature {
    WINDOWS = 1, /* none, one or two per stop */
    PERIODS = 2,
    STAYS = 4,
    OWN_TOURS = 8, /* with their own ends and hours */
    MATRIX = 16,   /* asymmetric, with detours and forbidden arcs */
    REQUIRED = 32,
    BUDGET = 64,
    CATEGORIES = 128,
    BREAKS = 256,
    FEATURES_END = 512,
} feature;

typedef struct op_sample {
    wf_problem problem;
    wf_stop stops[OP_SAMPLE_MOST_STOPS];
    wf_window windows[OP_SAMPLE_MOST_STOPS][2], periods[OP_SAMPLE_PERIODS];
    wf_stay stays[OP_SAMPLE_MOST_STOPS];
    double factors[OP_SAMPLE_MOST_STOPS][OP_SAMPLE_PERIODS];
    double times[OP_SAMPLE_MOST_STOPS * OP_SAMPLE_MOST_STOPS];
    wf_tour tours[OP_SAMPLE_MOST_TOURS];
    wf_break breaks[2];
    int limits[2];
} op_sample;

void op_sample_init(op_sample *sample, int seed, int stop_count, unsigned features);

/* -INFINITY if no plan is feasible. For up to seven stops. */
double op_optimum(const wf_problem *problem);

/* What the solution's own times earn, or NAN if they break a rule. */
double op_recount(const wf_problem *problem, const wf_solution *solution);

#endif
