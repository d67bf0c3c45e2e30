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

typedef struct decoder {
    run *run;
    op_model model;
    op_solution solution;
    int length;
    int *flexible; /* the stops that have several nodes */
    int flexible_count;
    string neighbour;
    double best_score;
} decoder;

/* False if memory ran out, the run stopped, or there is nothing to search. */
bool decoder_init(decoder *decoder, run *run);

/* A random string, or one in the order of the run's `start_from`. False if memory ran out. */
bool string_init(decoder *decoder, string *string, bool uses_start);

void string_copy(const decoder *decoder, string *to, const string *from);

/* Decodes a string and sets its score, which is one evaluation. Offers it if it is the best. */
void string_evaluate(decoder *decoder, string *string);

/* Sets `neighbour` to a random neighbour, evaluated. */
void string_try_neighbour(decoder *decoder, const string *string);

/* Makes the neighbour the string. */
void string_accept(decoder *decoder, string *string);

/* The moves: the entry at `from` goes to `to`, or changes places with that there. */
void string_move(string *string, int from, int to);
void string_swap(string *string, int from, int to);

#endif
