/* The order that the stops' `after` lists ask for. */
#ifndef COMMON_PRECEDENCE_H
#define COMMON_PRECEDENCE_H

#include "common/arena.h"

#include <wayfare/problem.h>

typedef struct precedence {
    int *successors;      /* of each stop in turn */
    int *first_successor; /* by stop, and one more */
    int *order;           /* the stops that have either, each after all of its predecessors */
    int count;
} precedence;

/* That each list names real stops, and that there is no cycle. */
bool check_precedence(const wf_problem *problem, wf_error *error);

/* False if memory ran out. Stops on or behind a cycle are missing from the order. */
bool precedence_init(precedence *made, const wf_problem *problem, arena *memory);

static inline bool has_successors(const precedence *precedence, int stop) {
    return precedence->first_successor[stop + 1] > precedence->first_successor[stop];
}

#endif
