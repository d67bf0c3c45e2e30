/* What the paper's algorithms share: plain candidates, its evaluation, its route initialisation,
 * and the Pack and PackIterative of Faulkner et al. (2015). */
#ifndef THIEF_PAPERS_CANDIDATE_H
#define THIEF_PAPERS_CANDIDATE_H

#include "common/ranking.h"
#include "thief/solution.h"

typedef struct candidate {
    run *run;
    thief_model model;
    thief_solution solution; /* the candidate being worked on */
    thief_fitness fitness;   /* its own, when last evaluated */
    thief_fitness best_fitness;
    double *scores; /* by item: see score_items */
    ranked *ranking;
    thief_snapshot scratch;
} candidate;

/* Sets the candidate to the run's `start_from`, or else by section 5.2, with PackIterative. False
 * if memory ran out or there is nothing more to do. */
bool thief_candidate_init(candidate *candidate, run *run);

/* One evaluation of the candidate, which is offered if it is the best so far. */
thief_fitness thief_candidate_evaluate(candidate *candidate);

/* Evaluates the candidate, and keeps the edits since the last call if it beats `fitness`. Else
 * undoes them. */
bool thief_candidate_try(candidate *candidate);

void thief_candidate_save(const candidate *candidate, thief_snapshot *snapshot);
void thief_candidate_load(candidate *candidate, const thief_snapshot *snapshot);

/* Scores the items of the stops from one position to another: (profit / weight)^power over the
 * distance that they would be carried. */
void score_items(candidate *candidate, double power, int first, int last);

/* Tries each item that is not taken, by score, and keeps those that gain. */
void pack_more(candidate *candidate);

/* The same from an empty knapsack. */
void pack(candidate *candidate);

/* Packs with several powers, homing in on the best. */
void pack_iteratively(candidate *candidate);

/* The stop at position `from` goes to position `to`. */
void thief_candidate_move(candidate *candidate, int from, int to);

#define FIRST_POWER 5.0

#endif
