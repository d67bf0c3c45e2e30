/* The encoding of Lin and Yu (2012), as the HABC paper extends it: an order of all stops with
 * dividers between the tours, and for each stop the period that it aims for. */
#ifndef ORIENTEERING_PAPERS_ENCODING_H
#define ORIENTEERING_PAPERS_ENCODING_H

#include "orienteering/solution.h"

enum {
    DIVIDER = -1
};

typedef struct string {
    int *order;   /* stops and dividers */
    int *node_of; /* by stop */
    double score;
} string;

typedef struct coder {
    run *run;
    op_model model;
    team team;
    int length;
    int *flexible; /* the stops that have several nodes */
    int flexible_count;
    string trial;
    double best_score;
} coder;

/* False if memory ran out, the run stopped, or there is nothing to search. */
bool coder_init(coder *coder, run *run);

/* A random string, or one in the order of the run's `start_from`. False if memory ran out. */
bool string_init(coder *coder, string *string, bool uses_start);

void string_copy(const coder *coder, string *to, const string *from);

/* Decodes a string and sets its score, which is one evaluation. Offers it if it is the best. */
void string_evaluate(coder *coder, string *string);

/* Sets `trial` to a random neighbour, evaluated. */
void string_try_neighbour(coder *coder, const string *string);

/* Makes the trial the string. */
void string_accept(coder *coder, string *string);

/* The moves: the entry at `from` goes to `to`, or changes places with that there. */
void string_move(string *string, int from, int to);
void string_swap(string *string, int from, int to);

#endif
