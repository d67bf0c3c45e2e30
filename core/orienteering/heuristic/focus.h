/* Where an annealing is to work. A child differs from its parents in a few places, and the rest of
 * it is as good as they are. Heating all of a large one would undo that, and cost in proportion. */
#ifndef ORIENTEERING_HEURISTIC_FOCUS_H
#define ORIENTEERING_HEURISTIC_FOCUS_H

#include "orienteering/solution.h"

typedef struct focus {
    int *stops;
    int count;          /* 0 if the annealing is of the whole solution */
    int size;           /* how many sites its effort is reckoned for */
    int *successors[2]; /* scratch: by node, in each parent */
} focus;

/* False if memory ran out. */
bool focus_init(focus *focus, const op_model *model, arena *memory);

void focus_on_all(focus *focus, const op_model *model);

/* On the visits beside a leg that neither parent has, unless that comes to most of the problem. */
void focus_on_seams(focus *focus, op_solution *solution, const op_snapshot *host,
                    const op_snapshot *donor);

/* A stop in the focus or near it, or OP_NO_STOP if this turn is for anywhere. */
int draw_in_focus(const focus *focus, op_solution *solution);

/* A factor on the temperature for a turn for which that was drawn. */
double heat_for(const focus *focus, int drawn);

#endif
