/* The storage of the dynamic program: one layer of partial routes, grouped by the set of nodes that
 * they have visited, and the candidates for the next. */
#ifndef SEARCH_BEAM_LABELS_H
#define SEARCH_BEAM_LABELS_H

#include "common/arena.h"

#include <stdint.h>

typedef struct label {
    double time;      /* the earliest start at the last node */
    double value;     /* the objective so far */
    double departure; /* the latest from the start, for the duration objective */
    double travel;
    double left;     /* a bound on the cost of the arcs still to come */
    double priority; /* the beam keeps the lowest */
    double bound;    /* on the value of any completion */
    int node;
    int member; /* the node's bit in a set */
    int parent; /* in the trail */
    int set;    /* of a candidate: its parent's */
} label;

typedef struct visited_set {
    uint64_t hash;
    int first_label, label_count;
} visited_set;

typedef struct layer {
    label *labels;
    visited_set *sets;
    uint64_t *bits; /* `words` per set */
    int label_count, set_count;
} layer;

typedef struct trail_step {
    int parent, node;
} trail_step;

typedef struct labels {
    int size, words, most_width;
    arena memory;
    int room; /* the width that it is enough for */
    layer current, next;
    label *candidates;
    int candidate_count;
    trail_step *trail; /* every kept label, so that a route can be read back */
    int trail_count;

    int width;
    double cutoff;    /* candidates that promise no less have no chance */
    double least_cut; /* the lowest bound of those that were dropped; INFINITY if none was */

    label *front; /* scratch: the labels of one state, while they are being compared */
    double *keys;
    int *slots;
} labels;

/* The widest pass will take about `bytes`. */
void labels_init(labels *labels, int size, size_t bytes);
void labels_finish(labels *labels);

/* Begins a pass with one label, whose set is empty. False if memory ran out. */
bool labels_begin(labels *labels, int width, label first);

void labels_add(labels *labels, const label *candidate);

/* Makes the most promising candidates the current layer. A current label's `parent` is then its own
 * place in the trail. */
void labels_advance(labels *labels);

static inline const uint64_t *set_bits(const labels *labels, int set) {
    return labels->current.bits + (size_t)set * (size_t)labels->words;
}

#endif
