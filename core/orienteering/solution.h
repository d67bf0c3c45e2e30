/* The routes of all tours, being edited. Edits can be kept or undone together. */
#ifndef ORIENTEERING_SOLUTION_H
#define ORIENTEERING_SOLUTION_H

#include "orienteering/route.h"

/* Ordered as the evaluator orders solutions. */
typedef struct op_fitness {
    int violations; /* required stops and breaks that are left out; a late route counts for many */
    double score;   /* less the costs of travel and of changes */
    double travel;
    int moved, dropped;
    double discomfort; /* the travel, unless the tours are an itinerary */
    int unpriced;      /* those of the violations that have no penalty */
    double penalty;    /* for the others, give or take a constant */
} op_fitness;

/* What an annealing charges, in score, for the rules that it may break for a while. */
typedef struct penalties {
    double bridge;
    const double *absence; /* by stop */
} penalties;

typedef struct op_solution {
    const op_model *model;
    run *run;
    route *routes;
    route *kept;      /* for each route that is touched, as it was */
    uint64_t touched; /* a bit per tour */
    int *tour_of;     /* by stop; -1 if it is not visited */
    int *in_category; /* by tour, then by limited category */
    double spent;
    int required_left;
    double absences_avoided; /* the penalties of the stops that are visited */

    /* With side rules. */
    int *in_group; /* visits, by group */
    int visits[WF_MAX_TOURS], visit_total;
    int shared[WF_MAX_ALTERNATIVES]; /* visits that are not new to each earlier plan */
    int most_shared;                 /* that may be added up to */

    penalties penalties;
    double tour_price[WF_MAX_TOURS]; /* see place_comfortably */
    double least_time_price; /* that a visit among stays must pay, however much time is free */
    double detour_price;     /* the cost of travel, as an insertion sees it */
    activity *activities;    /* scratch */
    int *listed;             /* scratch for an offer */
    double *starts;
} op_solution;

/* A solution's nodes, route after route, each with its start and end. */
typedef struct op_snapshot {
    int *nodes;
    op_fitness fitness;
    int ends[WF_MAX_TOURS]; /* places */
} op_snapshot;

/* With empty routes. False if memory ran out. */
bool op_solution_init(op_solution *solution, const op_model *model, run *run);
bool op_snapshot_init(op_snapshot *snapshot, const op_model *model, arena *memory);
void op_snapshot_copy(op_snapshot *to, const op_snapshot *from, const op_model *model);

/* Call before changing a route's steps by hand, and op_solution_rebuild after. Between the two, its
 * stops count as not visited. */
route *op_solution_release(op_solution *solution, int tour);
void op_solution_rebuild(op_solution *solution, int tour);

void op_solution_insert(op_solution *solution, int tour, int after, int node);

/* Takes out `count` steps from position `first` on. */
void op_solution_remove(op_solution *solution, int tour, int first, int count);

/* Puts nodes in their place, and takes those over from any other tour, which must lose them next or
 * have lost them just before. */
void op_solution_splice(op_solution *solution, int tour, int first, int count, const int *nodes,
                        int node_count);

void op_solution_reverse(op_solution *solution, int tour, int first, int last);
void op_solution_clear(op_solution *solution);

/* Changes where a tour ends, and so where the next starts if it continues. Either may be late. */
void op_solution_set_end(op_solution *solution, int tour, int place);

/* Sets all the ends of empty routes, to the nearest or to any that can be reached. */
void op_solution_choose_ends(op_solution *solution, bool by_chance);

void op_solution_keep(op_solution *solution);
void op_solution_undo(op_solution *solution);

/* fitness.c: schedules the first `count` of `activities`, and returns the gain of their stays. */
double op_solution_schedule_listed(op_solution *solution, int tour, int count);

/* The same for the route as it is. */
double op_solution_recount_stays(op_solution *solution, int tour);

/* Brings the route's stays up to date, if the model has any. */
void op_solution_schedule(op_solution *solution, int tour);

/* The route's figures, brought up to date. */
const route_figures *op_solution_measure(op_solution *solution, int tour);

op_fitness op_solution_fitness(op_solution *solution);

/* Above 0 if `a` is better by its violations or its score, below 0 if `b` is, and else 0. */
int op_score_order(op_fitness a, op_fitness b);

/* The same, and then by the changes. */
int op_change_order(op_fitness a, op_fitness b);

/* And then by discomfort. */
bool op_fitness_beats(op_fitness a, op_fitness b);

void op_solution_save(op_solution *solution, op_snapshot *snapshot);
void op_solution_load(op_solution *solution, const op_snapshot *snapshot);

/* Fills empty routes with what fits of a plan, which may be NULL. */
void op_solution_adopt(op_solution *solution, const wf_plan *plan);

/* Returns whether the solution is the run's best so far. */
bool op_solution_offer(op_solution *solution);

/* Whether the stop is required, and neither it nor another of its group is visited. */
static inline bool op_solution_lacks(const op_solution *solution, int stop) {
    int group = solution->model->has_side_rules ? solution->model->problem->stops[stop].group : 0;
    return solution->tour_of[stop] < 0 && solution->model->data->is_required[stop] &&
           !(group && solution->in_group[group] > 0);
}

/* NULL if the stop's category has no limit. */
static inline int *category_count(const op_solution *solution, int tour, int stop) {
    const wf_problem *problem = solution->model->problem;
    int category = problem->stops[stop].category;
    int limited = problem->orienteering.category_limit_count;
    return category > 0 && category <= limited
               ? &solution->in_category[tour * limited + category - 1]
               : NULL;
}

/* The position of a stop that is on the route. */
static inline int position_in(const route *route, int stop) {
    int at = 1;
    while (route->steps[at].place != stop)
        at++;
    return at;
}

#endif
