/* What is to be planned. Fields are named as in the job document. The caller owns every array, and
 * the library never changes one. */
#ifndef WAYFARE_PROBLEM_H
#define WAYFARE_PROBLEM_H

#include <stdbool.h>
#include <wayfare/error.h>
#include <wayfare/export.h>

/* In place of a stop's index: the tour may begin or finish anywhere. */
#define WF_OPEN_END (-1)

typedef struct wf_window {
    double open;
    double close; /* INFINITY for no deadline */
} wf_window;

/* A visit of length z adds score * (1 - exp(-rate * z)). */
typedef struct wf_stay {
    double score, rate;
    double max;          /* the longest visit; INFINITY for any */
    bool has_last_start; /* it must start by `last_start`, though its window goes on */
    double last_start;
} wf_stay;

typedef struct wf_stop {
    double x, y; /* unused with a matrix */
    double service;
    /* A window bounds a visit's start, or the whole of a stay. A stay's window may be followed by
     * others that lie within it, and the stay must then start in one of those. */
    const wf_window *windows; /* sorted and apart; NULL is always open, from time 0 */
    int window_count;

    /* For orienteering. */
    double score;
    const double *factors; /* one per period; NULL if the score holds at any time */
    const wf_stay *stay;   /* NULL if the visit takes `service` */
    bool required;
    double price;
    int category; /* from 1; 0 for none */
    /* Stops that must all be visited before it, on its tour or, in an itinerary, an earlier one. */
    const int *after;
    int after_count;
    /* From 1 to stop_count; 0 for none. At most one member is visited, and one must be if any is
     * required. */
    int group;
    const int *tours; /* that may visit it; NULL for all */
    int tour_count;
} wf_stop;

typedef enum wf_rounding {
    WF_ROUND_NONE,
    WF_ROUND_NEAREST,
    WF_ROUND_UP,
    WF_ROUND_DOWN,
} wf_rounding;

/* Matrices have stop_count rows of stop_count entries, the row being the stop that is left.
 * INFINITY forbids an arc, and the diagonal is ignored. */
typedef struct wf_travel {
    const double *matrix; /* NULL for Euclidean distances */
    const double *costs;  /* NULL if an arc costs its travel time */
    wf_rounding rounding; /* of Euclidean distances */
    int decimals;
} wf_travel;

typedef enum wf_objective {
    WF_COST,     /* the sum of arc costs */
    WF_MAKESPAN, /* the arrival at the end */
    WF_DURATION, /* from the best departure to the arrival at the end */
    WF_SLACK,    /* the least time to spare at any stop; maximised */
} wf_objective;

/* Each arc may take longer by up to its delay, and all together by up to the budget. */
typedef struct wf_uncertainty {
    double budget;        /* 0 if travel times are certain */
    const double *delays; /* a matrix, or NULL to use the ratio */
    double delay_ratio;   /* of the travel time */
} wf_uncertainty;

typedef struct wf_tsptw {
    wf_objective objective;
    int start, end; /* indices of stops, or WF_OPEN_END */
    wf_uncertainty uncertainty;
} wf_tsptw;

typedef struct wf_tour {
    int start, end; /* indices of stops, or WF_OPEN_END */
    wf_window window;
    const int *ends; /* in place of `end`: the stops that the search chooses one from, or NULL */
    int end_count;
    bool continues; /* in place of `start`: where the tour before ended, or made its last visit */
    bool has_max_duration, has_max_travel, has_max_visits;
    double max_duration; /* from leaving to coming back, with the best departure */
    double max_travel;
    int max_visits;
    /* Stops that it has visited already, in order. They earn nothing more and are not planned
     * again, but they count for `after`, groups, the budget and the tour's limits. */
    const int *visited;
    int visited_count;
} wf_tour;

/* It is due on a tour whose window contains its own, and is taken where a visit ends. */
typedef struct wf_break {
    wf_window window; /* for its start */
    double service;
    int category; /* it directly follows a visit of this category, at that stop; 0 for anywhere */
    bool has_tour;
    int tour;      /* the only one that takes it */
    bool en_route; /* it may interrupt a leg */
    bool as_visit; /* the visit of its category is the break, and lasts the longer of the two */
} wf_break;

typedef struct wf_orienteering {
    const wf_tour *tours; /* NULL if each runs from and to stop 0, within its window */
    int tour_count;       /* 0 means 1 */
    const wf_window *periods;
    int period_count;
    bool has_budget; /* on the prices of all visits together */
    double budget;
    /* The most visits per tour: entry 0 is for category 1. Later categories have no limit. */
    const int *category_limits;
    int category_limit_count;
    const wf_break *breaks;
    int break_count;
    double travel_cost;    /* score lost per unit of travel */
    const int *no_repeats; /* categories of which no two visits of a tour are in a row */
    int no_repeat_count;
    /* The tours are one traveller's days, in order. A day starts late rather than wait, and among
     * plans of equal objective the search looks for little waiting as well as little travel. */
    bool is_itinerary;
    bool balance; /* and, in an itinerary, for even days */
    /* A stay exceeds its service by a multiple of this; 0 for any length. If every time that is
     * given is a multiple too, so is every time of a solution. */
    double time_step;
    /* A matrix of what each leg counts as among an itinerary's plans of equal objective. NULL for
     * its travel time. */
    const double *efforts;
} wf_orienteering;

typedef struct wf_item {
    int stop;
    double profit, weight;
} wf_item;

/* The tour runs from and to stop 0, and `travel` gives distances. */
typedef struct wf_thief {
    const wf_item *items;
    int item_count;
    double capacity;
    double min_speed, max_speed; /* when full, and when empty */
    double rent;                 /* per unit of time */
} wf_thief;

typedef enum wf_family {
    WF_TSPTW,
    WF_ORIENTEERING,
    WF_THIEF,
} wf_family;

typedef struct wf_problem {
    wf_family family; /* says which of the last members applies */
    const wf_stop *stops;
    int stop_count;
    wf_travel travel;
    wf_tsptw tsptw;
    wf_orienteering orienteering;
    wf_thief thief;
} wf_problem;

/* Whether the problem is well formed. wf_solve and wf_evaluate check this themselves. */
WF_API bool wf_problem_check(const wf_problem *problem, wf_error *error);

/* The time from one stop to another, without service. INFINITY if the arc is forbidden. */
WF_API double wf_travel_time(const wf_problem *problem, int from, int to);

#endif
