/* A plan says what to do. A solution is a plan with its schedule and figures. */
#ifndef WAYFARE_SOLUTION_H
#define WAYFARE_SOLUTION_H

#include <wayfare/problem.h>

typedef struct wf_pause {
    int index;         /* among the problem's breaks */
    int after;         /* the position, in the stops or visits of its route, that it follows */
    double start, end; /* those of its visit, if that is the break */
    double wait;       /* idle time before it */
    double travelled;  /* how much of the next leg lies behind, if it is taken on the way */
} wf_pause;

typedef struct wf_sequence {
    const int *stops; /* in order of visit; the tour's start and end may be left out */
    int stop_count;
    /* Optional, for orienteering: a time for each stop, which picks its window and period, and the
     * places of the breaks. Where these are absent or do not work, the best are chosen. */
    const double *starts;
    const wf_pause *breaks;
    int break_count;
} wf_sequence;

typedef struct wf_plan {
    const wf_sequence *routes;
    int route_count;
    const int *items; /* that the thief takes, as indices */
    int item_count;
} wf_plan;

typedef struct wf_visit {
    int stop;
    double arrival, start, departure;
    double late;          /* past the deadline, in the worst case if travel is uncertain */
    double worst_arrival; /* equals arrival if travel is certain */
    double score;         /* collected, in orienteering */
    double load;          /* that the thief leaves with */
    const int *items;     /* that are taken here */
    int item_count;
    double travel; /* on the leg before it, in orienteering */
} wf_visit;

typedef struct wf_route {
    wf_visit *visits; /* with the start and the end */
    int visit_count;
    wf_pause *breaks;
    int break_count;
} wf_route;

typedef enum wf_rule {
    WF_RULE_LATE,          /* by `amount` */
    WF_RULE_MISSING,       /* the stop must be visited */
    WF_RULE_REPEATED,      /* the stop is visited again */
    WF_RULE_FORBIDDEN_ARC, /* from `other` to the stop; scheduled as if it took no time */
    WF_RULE_REQUIRED,      /* the stop is required and left out */
    WF_RULE_CLOSED,        /* the stop is visited and has no window */
    WF_RULE_BREAK,         /* the break `other` is not taken on tour `amount`; there is no stop */
    WF_RULE_BUDGET,        /* exceeded by `amount`; there is no stop */
    WF_RULE_CATEGORY,      /* the stop is one too many of its category on tour `other` */
    WF_RULE_CAPACITY,      /* exceeded by `amount`; there is no stop */
    WF_RULE_AFTER,         /* the stop does not come after `other` */
    WF_RULE_GROUP,         /* the stop is of the same group as `other`, which is visited too */
    WF_RULE_TOUR,          /* tour `other` may not visit the stop */
    WF_RULE_MAX_DURATION,  /* of tour `other`, exceeded by `amount`; there is no stop */
    WF_RULE_MAX_TRAVEL,    /* likewise */
    WF_RULE_MAX_VISITS,    /* likewise */
    WF_RULE_NO_REPEATS,    /* the stop directly follows `other`, of the same category */
    WF_RULE_CONTINUES,     /* a route starts at the stop, but the one before ended at `other` */
} wf_rule;

typedef struct wf_breach {
    wf_rule rule;
    int stop, other; /* -1 for no stop */
    double amount;
} wf_breach;

typedef enum wf_skip_reason {
    WF_SKIP_CLOSED,      /* no visit fits its windows within those of a tour that may make it */
    WF_SKIP_UNREACHABLE, /* not even on a tour of its own */
    WF_SKIP_OVER_BUDGET,
    WF_SKIP_CATEGORY_FULL,
    WF_SKIP_CROWDED_OUT,
    WF_SKIP_GROUP_TAKEN,   /* by `other` */
    WF_SKIP_AFTER_SKIPPED, /* it comes after `other`, which is left out too */
    /* Wherever it could go in the plan, this rule or one above it stands in the way. */
    WF_SKIP_MAX_VISITS,
    WF_SKIP_MAX_TRAVEL,
    WF_SKIP_MAX_DURATION,
    WF_SKIP_NO_REPEATS,
    WF_SKIP_TRAVEL_COST, /* the way there costs more than it earns */
} wf_skip_reason;

typedef struct wf_skip {
    int stop;
    wf_skip_reason reason;
    int other; /* a stop, where the reason names one */
} wf_skip;

typedef struct wf_solution {
    double objective;
    bool feasible;    /* no rule is broken */
    double violation; /* the sum of lateness, with delays carried forward, and of time over caps */
    double travel;    /* time on the move, which breaks ties */
    bool optimal;     /* proved */
    double bound;     /* no feasible plan has a better objective; NAN if none is known */
    double found_after; /* seconds of search */
    int improvements;   /* how many the search had made; 0 for the plan it was started from */
    wf_route *routes;
    int route_count;
    wf_breach *breaches;
    int breach_count;

    /* For orienteering. */
    wf_skip *skipped;
    int skipped_count;
    double spent; /* of the budget */

    /* For the thief. */
    int *items; /* in rising order */
    int item_count;
    double profit;
} wf_solution;

/* Schedules a plan and lists every rule that it breaks. Free the result with wf_solution_free. */
WF_API wf_solution *wf_evaluate(const wf_problem *problem, const wf_plan *plan, wf_error *error);

/* Accepts NULL. */
WF_API void wf_solution_free(wf_solution *solution);

#endif
