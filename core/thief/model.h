/* The problem as searches see it. Times count from the depot's opening. */
#ifndef THIEF_MODEL_H
#define THIEF_MODEL_H

#include "common/numbers.h"
#include "search/tsp/graph.h"

#include <wayfare/limits.h>

typedef struct city {
    double open;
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

    tsp_graph graph; /* without its neighbours, until a search asks for them */
} thief_model;

/* Offers a first plan, so that there is an answer however soon the run stops. False if memory ran
 * out or it has. */
bool thief_model_init(thief_model *model, run *run);

/* The same problem with every stop always open. False if memory ran out. */
bool thief_model_drop_windows(thief_model *copy, const thief_model *model, arena *memory);

/* Time per unit of distance. A load a little over the capacity may be tried, on the way to dropping
 * something. */
static inline double slowness_at(const thief_model *model, double load) {
    return 1 / (model->max_speed - model->slowing * lesser(load, model->capacity));
}

#endif
