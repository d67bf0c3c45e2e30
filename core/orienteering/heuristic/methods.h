/* The ways to make a child. Which of them works depends on the problem, so each gets a share of the
 * effort that follows how often its children have brought something new and better, for what they
 * cost. */
#ifndef ORIENTEERING_HEURISTIC_METHODS_H
#define ORIENTEERING_HEURISTIC_METHODS_H

#include "orienteering/model.h"

/* A method is any combination of these. */
enum {
    BY_ASSEMBLY = 1, /* crossing by edge assembly, and not by one segment */
    BY_MOVES = 2,    /* annealing by small moves, and not by ruin and recreation */
    METHOD_COUNT = 4
};

typedef struct methods {
    int count;        /* of those that suit the problem */
    double looseness; /* the share of the hours in which a stop is open, on average */
    /* Sums in which old children fade. */
    double children[METHOD_COUNT], successes[METHOD_COUNT], evaluations[METHOD_COUNT];
} methods;

void methods_init(methods *methods, const op_model *model, bool allows_moves);

/* Among tight windows, small moves have many small successes that lead nowhere. So there they get
 * little effort, unless the search is making room for the last stops. */
int methods_choose(const methods *methods, bool seeks_room, random_source *random);

void methods_record(methods *methods, int method, bool has_succeeded, uint64_t evaluations);

#endif
