/* Building and comparing solutions. */
#ifndef COMMON_SOLUTION_H
#define COMMON_SOLUTION_H

#include "common/arena.h"

#include <wayfare/solution.h>

enum {
    MOST_BREACHES_PER_VISIT = 4, /* of the rules on time, arcs and repeats */
    VISITS_PER_NEW_VISIT = 4,    /* at most, in an alternative */
};

/* What sets a plan apart from others, beyond its public figures. All zero unless the family's
 * evaluator says more. */
typedef struct standing {
    double change_costs; /* count against the objective */
    int moved, dropped;  /* stops, against the plan that is being revised */
    double discomfort;
    int visit_count; /* without the tours' starts and ends */
} standing;

/* An empty, feasible solution with room for so many breaches. NULL if memory ran out. */
wf_solution *solution_new(int route_count, int most_breaches);

/* Where an evaluator takes the solution's arrays from. wf_solution_free releases it. */
arena *solution_memory(wf_solution *solution);

standing *solution_standing(const wf_solution *solution);

/* Each owner then calls wf_solution_free. Accepts NULL. */
wf_solution *solution_retain(wf_solution *solution);

void solution_add_breach(wf_solution *solution, wf_breach breach);

/* For a tour that must visit every stop once. `seen` is by stop, and all false. */
void solution_check_coverage(wf_solution *solution, int stop_count, wf_sequence between, int start,
                             int end, bool *seen);

/* Evaluators count times from an origin, to keep their precision. This adds it back. */
void solution_shift_times(wf_solution *solution, double origin);

/* Whether a search may report it: it may take too long, or lack a required stop or a break, but no
 * more. */
bool solution_is_usable(const wf_solution *solution);

/* Whether a quarter of its visits, and at least one, are to stops that each of the others skips. */
bool solution_differs(const wf_solution *solution, wf_solution *const *others, int count);

/* Less late first, then lacking less, then by objective, then by the rest of the standing, and last
 * by less travel. */
bool solution_is_better(const wf_solution *candidate, const wf_solution *other, bool maximises);

#endif
