/* Small random TSPTW problems, and their answers by trying every order. The rules are written out
 * again here, so that the evaluator is tested too. */
#ifndef TESTS_TSPTW_SAMPLES_H
#define TESTS_TSPTW_SAMPLES_H

#include <wayfare/wayfare.h>

enum {
    TSPTW_SAMPLE_MOST_STOPS = 40
};

typedef struct tsptw_sample {
    wf_problem problem;
    wf_stop stops[TSPTW_SAMPLE_MOST_STOPS];
    wf_window windows[TSPTW_SAMPLE_MOST_STOPS];
    double times[TSPTW_SAMPLE_MOST_STOPS * TSPTW_SAMPLE_MOST_STOPS];
    double costs[TSPTW_SAMPLE_MOST_STOPS * TSPTW_SAMPLE_MOST_STOPS];
    double delays[TSPTW_SAMPLE_MOST_STOPS * TSPTW_SAMPLE_MOST_STOPS];
} tsptw_sample;

/* The seed decides on asymmetry, detours, forbidden arcs, fractions, service, ends and tightness.
 */
void tsptw_sample_init(tsptw_sample *sample, int seed, int stop_count, wf_objective objective,
                       bool robust);

typedef struct answer {
    bool exists; /* a tour without a forbidden arc */
    double late, objective, travel;
} answer;

/* For a whole route, with its ends. */
answer tsptw_recount(const wf_problem *problem, const int *route, int count);

/* The least late tour, then the best, then that of least travel. */
answer tsptw_optimum(const wf_problem *problem);

/* Whether some route serves these stops on time, visiting any of the others or not. */
bool can_serve(const wf_problem *problem, const int *stops, int count);

#endif
