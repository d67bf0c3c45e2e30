/* The routes of all tours, being edited. Edits can be kept or undone together. */
#ifndef ORIENTEERING_SOLUTION_H
#define ORIENTEERING_SOLUTION_H

#include "orienteering/route.h"

/* Ordered as the evaluator orders solutions. */
typedef struct standing {
    int flaws; /* required stops and breaks that are left out; a late route counts for many */
    double score, travel;
} standing;

typedef struct team {
    const op_model *model;
    run *run;
    route *routes;
    route *kept;      /* for each route that is touched, as it was */
    uint64_t touched; /* a bit per tour */
    int *tour_of;     /* by stop; -1 if it is not visited */
    int *in_category; /* by tour, then by limited category */
    double spent;
    int required_left;
    double least_time_price; /* that a visit among stays must pay, however much time is free */
    activity *activities;    /* scratch */
    int *listed;             /* scratch for an offer */
    double *starts;
} team;

/* A team's nodes, route after route, each with its start and end. */
typedef struct snapshot {
    int *nodes;
    standing standing;
} snapshot;

/* With empty routes. False if memory ran out. */
bool team_init(team *team, const op_model *model, run *run);
bool snapshot_init(snapshot *snapshot, const op_model *model, arena *memory);
void snapshot_copy(snapshot *to, const snapshot *from, const op_model *model);

/* Call before changing a route's steps by hand, and team_rebuild after. Between the two, its stops
 * count as not visited. */
route *team_release(team *team, int tour);
void team_rebuild(team *team, int tour);

void team_insert(team *team, int tour, int after, int node);

/* Takes out `count` steps from position `first` on. */
void team_remove(team *team, int tour, int first, int count);
void team_reverse(team *team, int tour, int first, int last);
void team_clear(team *team);

void team_keep(team *team);
void team_undo(team *team);

/* Whether the stop is unvisited, affordable, and within its category's limit on the tour. */
bool team_admits(const team *team, int tour, int stop);

/* A position on the tour whose visit breaks the budget or a category's limit, or 0. */
int team_find_excess(const team *team, int tour);

/* Brings the route's stays up to date, if the model has any. */
void team_schedule(team *team, int tour);

standing team_standing(team *team);
bool standing_beats(standing a, standing b);

void team_save(team *team, snapshot *snapshot);
void team_load(team *team, const snapshot *snapshot);

/* Fills empty routes with what fits of the run's `start_from`, if it has one. */
void team_adopt(team *team);

/* Returns whether the team is the run's best so far. */
bool team_offer(team *team);

/* The position of a stop that is on the route. */
static inline int position_in(const route *route, int stop) {
    int at = 1;
    while (route->steps[at].place != stop)
        at++;
    return at;
}

#endif
