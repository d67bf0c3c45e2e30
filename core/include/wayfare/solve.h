/* Running a search. */
#ifndef WAYFARE_SOLVE_H
#define WAYFARE_SOLVE_H

#include <stddef.h>
#include <stdint.h>
#include <wayfare/limits.h>
#include <wayfare/solution.h>

/* With none of the three limits, a search ends when it has converged. One thread, one seed and
 * max_iterations give one result. Callbacks run on the thread that called wf_solve. */
typedef struct wf_options {
    double time_limit; /* seconds */
    uint64_t max_iterations;
    uint64_t max_evaluations;
    bool has_target; /* end at a feasible plan that is as good as `target` */
    double target;
    uint64_t seed;
    const char *algorithm;     /* NULL for "auto" */
    const wf_plan *start_from; /* feasible or not; stops that it leaves out are added */
    double time_spent;         /* by an earlier search that this one carries on from */

    /* Gets ever better solutions, at most one per report_interval seconds, and always the last.
     * The solution is valid during the call only. */
    void (*on_solution)(const wf_solution *solution, void *context);
    double report_interval;
    bool (*should_stop)(void *context); /* asked about every millisecond */
    void *context;

    /* That search together, and share max_iterations and max_evaluations. 0 means 1. */
    int threads;

    /* For orienteering: the plan that this search revises. Among plans of equal objective it moves
     * the fewest stops to another tour, and then drops the fewest. Each move and each drop counts
     * as `change_cost` against the objective in choosing a plan, but is not part of it. */
    const wf_plan *previous;
    double change_cost;

    /* For orienteering: how many other plans to look for. They share the limits. */
    int alternatives;

    /* End at a feasible plan whose objective is within this share of the bound: from 0, which is
     * never, to 1. Only "auto" finds bounds. */
    double gap;
} wf_options;

typedef enum wf_stop_reason {
    WF_STOP_NONE,
    WF_STOP_OPTIMAL,
    WF_STOP_INFEASIBLE, /* proved */
    WF_STOP_CONVERGED,
    WF_STOP_TARGET,
    WF_STOP_TIME_LIMIT,
    WF_STOP_MAX_ITERATIONS,
    WF_STOP_MAX_EVALUATIONS,
    WF_STOP_CANCELLED,
    WF_STOP_GAP,
} wf_stop_reason;

typedef enum wf_cause {
    WF_CAUSE_WINDOWS,  /* no order serves these stops in time */
    WF_CAUSE_ARCS,     /* forbidden arcs leave no way through these stops */
    WF_CAUSE_REQUIRED, /* no plan has these required stops, if any, and every break, on time */
} wf_cause;

/* Stops that cannot all be served. */
typedef struct wf_conflict {
    wf_cause cause;
    int *stops;
    int stop_count;
} wf_conflict;

typedef struct wf_result {
    wf_stop_reason stop_reason;
    wf_solution *best;    /* the least late if none is feasible; NULL if there is no plan at all */
    wf_conflict conflict; /* with WF_STOP_INFEASIBLE */
    uint64_t iterations, evaluations;
    /* Feasible, and best first. A quarter or more of each one's visits are to stops that `best`
     * leaves out, and likewise for each alternative before it. */
    wf_solution *alternatives[WF_MAX_ALTERNATIVES];
    int alternative_count;
} wf_result;

/* Whether the options suit a well-formed problem. wf_solve checks this itself. */
WF_API bool wf_options_check(const wf_problem *problem, const wf_options *options, wf_error *error);

/* The most bytes, roughly, that wf_solve will take for a well-formed problem. */
WF_API size_t wf_memory_needed(const wf_problem *problem, const wf_options *options);

/* Searches until a limit is met. After success, release the result with wf_result_finish. */
WF_API bool wf_solve(const wf_problem *problem, const wf_options *options, wf_result *result,
                     wf_error *error);

WF_API void wf_result_finish(wf_result *result);

/* The name in the HTTP API, such as "time_limit". NULL for WF_STOP_NONE. */
WF_API const char *wf_stop_reason_name(wf_stop_reason reason);

WF_API const char *wf_version(void);

#endif
