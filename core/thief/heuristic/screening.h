/* Turning a move away before it is made, in a time that does not depend on its span. */
#ifndef THIEF_HEURISTIC_SCREENING_H
#define THIEF_HEURISTIC_SCREENING_H

#include "thief/heuristic/acceptance.h"
#include "thief/settings.h"

/* A few stops that a move carries far, past others whose packing can stay as it is. */
typedef struct shift {
    span from, to; /* both empty if the move is of another kind */
} shift;

#define NO_SHIFT ((struct shift){{1, 0}, {1, 0}})

shift shift_in(const three_opt *move);

/* Whether the move might lose less than `allowance`. */
bool is_promising(const thief_solution *solution, const three_opt *move, shift shift,
                  double allowance);

#endif
