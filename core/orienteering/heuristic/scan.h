/* Finding the best visit for a gap among all visits at once, in single precision and with the
 * widest vector instructions that the processor has. Every width gives the same answer. It is a
 * screen: the caller checks the answer exactly. */
#ifndef ORIENTEERING_HEURISTIC_SCAN_H
#define ORIENTEERING_HEURISTIC_SCAN_H

#include "orienteering/route.h"

/* Only the first categories have a bit. The caller catches the others. */
enum {
    SCAN_BLOCK = 16,
    SCAN_CATEGORIES = 32,
    SCAN_MOST_LISTED = 8 * SCAN_BLOCK
};

/* Past this many entries, rows are gathered when they are needed. */
enum {
    SCAN_MOST_TABULATED = 8 << 20
};

typedef struct scan_request scan_request;
typedef struct scan_kernels scan_kernels;

enum {
    SCAN_BUCKETS = 256
};

/* In whole blocks: the nodes before `first` have closed before the bucket, and those from `end` on
 * open after it. */
typedef struct scan_bucket {
    int first, end;
} scan_bucket;

/* Arrays are by node, padded to whole blocks. */
typedef struct scan_table {
    const op_model *model;
    int width;
    float *open, *close, *service, *price;
    uint32_t *category_bit;
    uint32_t *barred_tours; /* likewise for the first tours, with side rules */
    float *score;
    float detour_price;       /* that a visit's score must cover; the caller sets it */
    float *fixed_cost;        /* what a visit costs beyond its detour, as time */
    float *noisy_cost_factor; /* 1 / its worth, or INFINITY to leave it out; the caller sets these
                                 two */
    float wait_weight;
    float bridge_cost; /* as time */
    float least_gain;  /* that a visit must bring, unless it is put on a bridge */

    /* By place, then node; NULL if that would be too large. A bridge is negative. */
    float *outward, *inward;
    float *rows; /* in that case, room for one of each */
    int *stop_of, *sibling;
    scan_bucket buckets[SCAN_BUCKETS]; /* equal spans of time, up to the last opening */
    float buckets_per_time;
    const scan_kernels *kernels;
} scan_table;

typedef enum scan_width {
    SCAN_PLAIN,
    SCAN_AVX2,
    SCAN_AVX512,
} scan_width;

/* What a gap has left, beyond its time. */
typedef struct scan_room {
    double budget;
    uint32_t barred_categories;
    /* With side rules. */
    uint32_t tour_bit;
    double travel, duration;
    double bridge_price; /* which the visit's score must cover */
} scan_room;

typedef struct scan_list {
    int count;
    int nodes[SCAN_MOST_LISTED];
} scan_list;

typedef struct scan_result {
    int node;      /* -1 if none fits */
    int32_t price; /* orders finds: the lower the better */
} scan_result;

/* Uses no wider instructions than `widest`. False if memory ran out or the run stopped. */
bool scan_init(scan_table *table, const op_model *model, scan_width widest, run *run);

/* Sets each noisy cost factor to its cost factor times its noise, or to INFINITY if its stop is on
 * a tour. */
void scan_weigh(scan_table *table, const float *cost_factor, const float *noise,
                const int *tour_of);

/* The visit that fits with the least (detour + fixed cost + weighted wait) * noisy cost factor: of
 * those listed, or of all if `list` is NULL. */
scan_result scan_gap(scan_table *table, const gap *gap, const scan_room *room, scan_list *list,
                     uint64_t *evaluations);

#endif
