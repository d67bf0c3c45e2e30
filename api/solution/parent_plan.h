/* The best plan of a revision's parent, in the terms of the revised problem. */
#ifndef API_SOLUTION_PARENT_PLAN_H
#define API_SOLUTION_PARENT_PLAN_H

#include "api/document/instance.h"

/* In place of a tour. */
enum {
    NOT_PLANNED = -1,
    PLANNED_AS_END = -2,
    ON_A_LOST_TOUR = -3,
};

typedef struct parent_plan {
    const wf_plan *plan; /* NULL if the parent had none */
    int *tour_of;        /* by stop */
    const bool *is_end;  /* by stop, in the revised problem */
    const char *removed; /* the ids of its visits that are no stops now, as JSON list entries */
} parent_plan;

/* From what solution_json gave, or NULL. It lives as long as the instance. NULL on failure. */
parent_plan *parent_plan_read(instance *instance, const text *solution, wf_error *error);

#endif
