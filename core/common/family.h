/* What a problem family gives the rest of the core. */
#ifndef COMMON_FAMILY_H
#define COMMON_FAMILY_H

#include "common/arena.h"

#include <wayfare/solve.h>

struct run;

typedef struct algorithm {
    const char *name;
    /* Offers plans to the run until it stops. False only if memory ran out. */
    bool (*search)(struct run *run);
    /* Optional: names a part of the problem that it cannot handle, or gives NULL. */
    const char *(*lacks)(const wf_problem *problem);
    bool weighs_other_plans; /* it takes the options `alternatives` and `change_cost` */
} algorithm;

typedef struct family {
    const char *name;
    bool (*check)(const wf_problem *problem, wf_error *error);
    int (*tour_count)(const wf_problem *problem);
    bool (*maximises)(const wf_problem *problem);
    /* Optional: works out once what evaluating any plan needs. NULL if memory ran out. It polls the
     * run, if there is one. */
    const void *(*preprocess)(const wf_problem *problem, arena *memory, struct run *run);
    /* The plain evaluator, behind every reported figure. NULL if memory ran out. */
    wf_solution *(*evaluate)(const wf_problem *problem, const void *preprocessed,
                             const wf_plan *plan);
    /* The most bytes, roughly, that one thread of any of its algorithms takes. */
    size_t (*memory)(const wf_problem *problem);
    const algorithm *algorithms; /* "auto" first; ends with a NULL name */
} family;

extern const family tsptw_family, orienteering_family, thief_family;

/* For families whose answer does not depend on the problem. */
int family_has_one_tour(const wf_problem *problem);
bool family_always_maximises(const wf_problem *problem);

/* NULL if the problem names no family. */
const family *family_of(const wf_problem *problem);

/* NULL if the family has none of that name. A NULL name is "auto". */
const algorithm *family_algorithm(const family *family, const char *name);

#endif
