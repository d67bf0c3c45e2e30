/* Random problems of one route and few windows, of any size, in the shapes that its search tells
 * apart. */
#ifndef TESTS_PATH_SAMPLES_H
#define TESTS_PATH_SAMPLES_H

#include "common/random.h"

#include <wayfare/wayfare.h>

enum {
    PATH_MOST_STOPS = 200
};

typedef enum path_shape {
    ON_A_PLANE,
    IN_A_TABLE, /* the same distances, as a matrix */
    ONE_WAY,    /* each direction is longer by an amount of its own */
    MANY_EQUAL, /* one way too, with only a few different lengths */
    PATH_SHAPES
} path_shape;

typedef struct path_sample {
    wf_problem problem;
    wf_stop stops[PATH_MOST_STOPS];
    wf_window windows[PATH_MOST_STOPS]; /* each stop's, and open at first */
    double matrix[PATH_MOST_STOPS * PATH_MOST_STOPS];
    wf_tour tour;
    random_source random;
} path_sample;

/* A round trip from stop 0, with whole distances and a score for each stop. The caller frees it. */
path_sample *path_sample_new(int seed, int stop_count, path_shape shape);

/* Makes it an orienteering problem with the same ends. */
void path_sample_limit(path_sample *sample, double limit);

#endif
