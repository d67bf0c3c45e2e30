/* A short simulated annealing of a solution by ruin and recreation. */
#ifndef ORIENTEERING_HEURISTIC_ANNEALING_H
#define ORIENTEERING_HEURISTIC_ANNEALING_H

#include "orienteering/heuristic/recreate.h"
#include "orienteering/settings.h"

/* Fills the solution, anneals it, and saves the best that was met in `found`. Any solution that
 * beats `best` is offered and saved there too. It ends early once it has reached `enough`. */
void op_anneal(recreator *recreator, op_schedule schedule, op_snapshot *found, op_snapshot *best,
               double enough);

/* refining.c: the same among solutions of the present one's score. */
void op_refine(recreator *recreator, op_schedule schedule, op_snapshot *found, op_snapshot *best);

/* Saves a solution of this fitness in each snapshot that it beats, and offers it if that is both.
 */
void op_note(op_solution *solution, op_fitness now, op_snapshot *found, op_snapshot *best);

#endif
