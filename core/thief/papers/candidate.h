/* What the paper's algorithms share: plain candidates, its evaluation, its tour initialisation, and
 * the Pack and PackIterative of Faulkner et al. (2015). */
#ifndef THIEF_PAPERS_CANDIDATE_H
#define THIEF_PAPERS_CANDIDATE_H

#include "common/ranking.h"
#include "thief/solution.h"

typedef struct burglar {
    run *run;
    thief_model model;
    heist heist;     /* the candidate being worked on */
    outcome outcome; /* its own, when last evaluated */
    outcome record;
    double *scores; /* by item: see score_items */
    ranked *ranking;
    stash trial;
} burglar;

/* Sets the candidate to the run's `start_from`, or else by section 5.2, with PackIterative. False
 * if memory ran out or there is nothing more to do. */
bool burglar_init(burglar *burglar, run *run);

/* One evaluation of the candidate, which is offered if it is the best so far. */
outcome burglar_evaluate(burglar *burglar);

/* Evaluates the candidate, and keeps the edits since the last call if it beats `outcome`. Else
 * undoes them. */
bool burglar_try(burglar *burglar);

void burglar_save(const burglar *burglar, stash *stash);
void burglar_load(burglar *burglar, const stash *stash);

/* Scores the items of the stops from one position to another: (profit / weight)^power over the
 * distance that they would be carried. */
void score_items(burglar *burglar, double power, int first, int last);

/* Tries each item that is not taken, by score, and keeps those that gain. */
void pack_more(burglar *burglar);

/* The same from an empty knapsack. */
void pack(burglar *burglar);

/* Packs with several powers, homing in on the best. */
void pack_iteratively(burglar *burglar);

/* The stop at position `from` goes to position `to`. */
void burglar_move(burglar *burglar, int from, int to);

#define FIRST_POWER 5.0

#endif
