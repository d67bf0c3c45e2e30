/* The selection strategies and the removal and insertion operators of HALNS, in the order of the
 * thesis (section 4.3.2), with its first solution and its local search. */
#ifndef ORIENTEERING_PAPERS_OPERATORS_H
#define ORIENTEERING_PAPERS_OPERATORS_H

#include "orienteering/solution.h"

/* Keeps a ratio finite, and its order. */
#define NEXT_TO_NOTHING 1e-9

typedef enum selection {
    SELECT_BY_GAIN_PER_TRAVEL,
    SELECT_BY_PROFIT,
    SELECT_AT_RANDOM,
    SELECT_LAST_REMOVED,
    SELECTIONS,
} selection;

typedef enum removal {
    REMOVE_AT_RANDOM,
    REMOVE_LOW_PROFIT,
    REMOVE_LONG_DETOUR,
    REMOVE_ROUTE,
    REMOVE_SEQUENCE,
    REMOVALS,
} removal;

typedef enum insertion {
    INSERT_FIRST,
    INSERT_LAST,
    INSERT_AT_RANDOM,
    INSERT_LEAST_DETOUR,
    INSERT_SHORTEST_LEGS,
    INSERTIONS,
} insertion;

typedef struct operators {
    op_solution *solution;
    double *profit;  /* by stop: what the thesis ranks by, score x rate x width of the window */
    int *removed_at; /* by stop: the count of removals when it was last removed */
    int removals;
    bool *is_tried;  /* by stop */
    double *weights; /* scratch, one per stop */
} operators;

bool operators_init(operators *operators, op_solution *solution);
void remove_stops(operators *operators, removal how, int count);

/* Selects so many stops, and inserts those that fit. With `until_misfit`, stops at the first that
 * does not. */
void insert_stops(operators *operators, selection which, insertion where, int count,
                  bool until_misfit);

/* local_search.c */
void build_first_routes(operators *operators);
void shorten_routes(op_solution *solution);

#endif
