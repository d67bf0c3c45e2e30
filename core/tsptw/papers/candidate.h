/* What the papers' algorithms share: a tour that is judged by its objective plus a penalty on being
 * late, and that they change on trial. */
#ifndef TSPTW_PAPERS_CANDIDATE_H
#define TSPTW_PAPERS_CANDIDATE_H

#include "search/time_windows/route.h"

typedef struct trial {
    run *run;
    tsptw_model model;
    tour tour;
    weights weights;
    int *buffer, *taken; /* each as long as a tour */
} trial;

typedef struct verdict {
    double value; /* the objective, as searches minimise it */
    double late;
} verdict;

/* Sets the tour to the run's `start_from`, or else a random one. `exact` asks for lateness in place
 * of time warp. False if memory ran out or the run stopped. */
bool trial_init(trial *trial, run *run, bool exact);

void trial_shuffle(trial *trial);

/* Judges the tour as it stands, whole or not. Counts one evaluation, and polls the run. */
verdict trial_judge(trial *trial);

static inline double trial_score(const trial *trial, verdict verdict) {
    return verdict.value + trial->weights.late * verdict.late;
}

/* Whether a score is lower by more than rounding. */
static inline bool improves(double score, double before) {
    return score < before - drift_noise(score);
}

/* Takes random nodes out of the tour, into `taken`. */
void trial_take_random(trial *trial, int count);

void trial_offer(trial *trial);

#endif
