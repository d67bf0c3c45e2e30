#include "path_samples.h"

#include "check.h"

static double length_of(path_sample *sample, path_shape shape, int from, int to) {
    const wf_stop *one = &sample->stops[from];
    const wf_stop *other = &sample->stops[to];
    if (from == to)
        return 0;
    if (shape == MANY_EQUAL)
        return fmax(0, floor(other->x / 50) - floor(one->y / 50)) +
               random_below(&sample->random, 2);
    return wf_travel_time(&sample->problem, from, to) +
           (shape == ONE_WAY ? random_below(&sample->random, 60) : 0);
}

path_sample *path_sample_new(int seed, int stop_count, path_shape shape) {
    path_sample *sample = calloc(1, sizeof *sample);
    check(seed, sample && stop_count <= PATH_MOST_STOPS);
    random_source *random = &sample->random;
    *random = (random_source){(uint64_t)seed};
    sample->problem =
        (wf_problem){WF_TSPTW, sample->stops, stop_count, .travel.rounding = WF_ROUND_NEAREST};
    for (int stop = 0; stop < PATH_MOST_STOPS; stop++) {
        sample->windows[stop] = (wf_window){0, INFINITY};
        sample->stops[stop] = (wf_stop){.windows = &sample->windows[stop], .window_count = 1};
        sample->stops[stop].x = random_below(random, 1000);
        sample->stops[stop].y = random_below(random, 1000);
        sample->stops[stop].score = stop > 0 ? random_between(random, 1, 30) : 0;
    }
    for (int from = 0; from < stop_count; from++)
        for (int to = 0; to < stop_count; to++)
            sample->matrix[from * stop_count + to] = length_of(sample, shape, from, to);
    sample->problem.travel.matrix = shape == ON_A_PLANE ? NULL : sample->matrix;
    return sample;
}

void path_sample_limit(path_sample *sample, double limit) {
    wf_problem *problem = &sample->problem;
    sample->tour = (wf_tour){problem->tsptw.start, problem->tsptw.end, {0, limit}};
    problem->family = WF_ORIENTEERING;
    problem->orienteering = (wf_orienteering){&sample->tour, 1};
}
