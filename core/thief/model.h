/* The problem as searches see it. Times count from the depot's opening. */
#ifndef THIEF_MODEL_H
#define THIEF_MODEL_H

#include "common/numbers.h"
#include "common/run.h"

#include <wayfare/limits.h>

enum {
    THIEF_NEIGHBOURS = 10
};

typedef struct city {
    double x, y, open;
    double
        close; /* with half of the evaluator's tolerance, so that on time here is on time there */
    double service;
    int first_item, end_item;
} city;

typedef struct item {
    double profit, weight;
    double ratio; /* INFINITY without weight */
    int stop, index;
} item;

typedef struct thief_model {
    const wf_problem *problem;
    int size;
    city *cities;
    item *items; /* those worth having, by stop, the best ratio first */
    int item_count;
    double capacity, max_speed, slowing; /* speed lost per unit of weight */
    double rent;
    bool has_windows;

    double *distances;     /* NULL if they are worked out from the coordinates each time */
    double forbidden;      /* stands for a forbidden arc */
    double rounding_shift; /* added to a distance before it is cut to a whole number */
    bool is_symmetric;

    int (*neighbours)[THIEF_NEIGHBOURS];      /* nearest first, with some on every side */
    double (*near_lengths)[THIEF_NEIGHBOURS]; /* to those: see length_between */
    int neighbour_count;
    double mean_step; /* the mean distance to a near neighbour */
} thief_model;

/* Offers a first plan, so that there is an answer however soon the run stops. False if memory ran
 * out or it has. */
bool thief_model_init(thief_model *model, run *run);

/* Fills in the neighbours. False likewise. */
bool thief_model_relate(thief_model *model, run *run);

/* Whether distances are looked up, and not worked out each time. */
bool thief_needs_table(const wf_problem *problem);

/* For thousands of stops, a square root costs less than a miss in the cache. This agrees with
 * wf_travel_time, without its calls of ceil and floor. */
static inline double distance_of(const thief_model *model, int from, int to) {
    if (model->distances)
        return model->distances[(size_t)from * (size_t)model->size + (size_t)to];
    double dx = model->cities[from].x - model->cities[to].x;
    double dy = model->cities[from].y - model->cities[to].y;
    double distance = sqrt(dx * dx + dy * dy);
    if (model->problem->travel.rounding == WF_ROUND_NONE)
        return distance;
    double shifted = distance + model->rounding_shift;
    double whole = (double)(int64_t)shifted;
    return model->problem->travel.rounding == WF_ROUND_UP && whole < shifted ? whole + 1 : whole;
}

/* Reversals need an arc to be as long in both directions. */
static inline double length_between(const thief_model *model, int one, int other) {
    double forward = distance_of(model, one, other);
    return model->is_symmetric ? forward : (forward + distance_of(model, other, one)) / 2;
}

/* Time per unit of distance. A load a little over the capacity may be tried, on the way to dropping
 * something. */
static inline double slowness_at(const thief_model *model, double load) {
    return 1 / (model->max_speed - model->slowing * lesser(load, model->capacity));
}

#endif
