/* Small random thief problems, and their optima by trying every tour and packing. The rules are
 * written out again here, so that the evaluator is tested too. */
#ifndef TESTS_THIEF_SAMPLES_H
#define TESTS_THIEF_SAMPLES_H

#include <wayfare/wayfare.h>

enum {
    THIEF_SAMPLE_MOST_STOPS = 40,
    THIEF_SAMPLE_MOST_ITEMS = 60
};

typedef struct thief_sample {
    wf_problem problem;
    wf_stop stops[THIEF_SAMPLE_MOST_STOPS];
    wf_window windows[THIEF_SAMPLE_MOST_STOPS];
    wf_item items[THIEF_SAMPLE_MOST_ITEMS];
    double matrix[THIEF_SAMPLE_MOST_STOPS * THIEF_SAMPLE_MOST_STOPS];
} thief_sample;

typedef struct worth {
    double lateness, value;
} worth;

/* The seed's low bits choose windows, rent, and distances that differ by direction. */
void thief_sample_init(thief_sample *sample, int seed, int stop_count, int item_count);

/* `taken` has a bit per item. The lateness is INFINITY if the plan is too heavy, or uses a
 * forbidden arc. */
worth thief_recount(const wf_problem *problem, const int *order, uint64_t taken);

/* The least late plan, and then the best. */
worth thief_optimum(const wf_problem *problem);

#endif
