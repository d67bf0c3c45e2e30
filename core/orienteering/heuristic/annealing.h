/* Short simulated annealings of a solution. */
#ifndef ORIENTEERING_HEURISTIC_ANNEALING_H
#define ORIENTEERING_HEURISTIC_ANNEALING_H

#include "orienteering/heuristic/recreate.h"
#include "orienteering/settings.h"

/* Fills the solution, anneals it by ruin and recreation, and saves the best that was met in
 * `found`. Any solution that beats `best` is offered and saved there too. It ends early once it has
 * reached `enough`. */
void op_anneal(recreator *recreator, op_schedule schedule, op_snapshot *found, op_snapshot *best,
               double enough);

/* annealing_by_moves.c: the same by small moves, for a model that suits them. */
void op_anneal_by_moves(recreator *recreator, op_schedule schedule, op_snapshot *found,
                        op_snapshot *best, double enough);
bool suits_moves(const op_model *model);

/* refining.c: the same among solutions of the present one's score. */
void op_refine(recreator *recreator, op_schedule schedule, op_snapshot *found, op_snapshot *best);

/* Saves a solution of this fitness in each snapshot that it beats, and offers it if that is both.
 */
void op_note(op_solution *solution, op_fitness now, op_snapshot *found, op_snapshot *best);

static inline bool has_reached(const op_snapshot *found, double enough) {
    return found->fitness.violations == 0 && found->fitness.score >= enough;
}

#endif
