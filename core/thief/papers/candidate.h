/* What the papers' algorithms share: a plain candidate, and its evaluation. */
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
    thief_snapshot scratch, first;
    int pack_batch; /* how many items Pack adds between evaluations at first; 0 for one at a time */
} candidate;

/* Sets the candidate to the run's `start_from`, if there is one. False if memory ran out or the run
 * stopped. */
bool thief_candidate_init(candidate *candidate, run *run);

/* One evaluation of the candidate, which is offered if it is the best so far. */
thief_fitness thief_candidate_evaluate(candidate *candidate);

/* Evaluates the candidate, and keeps the edits since the last call if it beats `fitness`. Else
 * undoes them. */
bool thief_candidate_try(candidate *candidate);

/* Keeps the edits without an evaluation. */
void thief_candidate_keep(candidate *candidate);

void thief_candidate_save(const candidate *candidate, thief_snapshot *snapshot);
void thief_candidate_load(candidate *candidate, const thief_snapshot *snapshot);

/* The stop at position `from` goes to position `to`. */
void thief_candidate_move(candidate *candidate, int from, int to);

#endif
