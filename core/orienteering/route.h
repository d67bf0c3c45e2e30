/* One tour's route, with the times that make testing an insertion O(1). Stays are at their shortest
 * here: they take up whatever time is left, so they never decide what fits.
 *
 * A step that is reached late "warps" back to its deadline, as in search/segment.h, so that
 * lateness has a measure. Waiting is never priced here, so three numbers do for that file's four
 * each way. */
#ifndef ORIENTEERING_ROUTE_H
#define ORIENTEERING_ROUTE_H

#include "common/numbers.h"
#include "orienteering/comfort.h"
#include "orienteering/model.h"

typedef struct step {
    int node;
    int place; /* of a break, that of the step before */
    double leg, open, close, service;
    double departure;  /* the earliest */
    double latest;     /* arrival that makes the rest no later than it must be */
    double warp, busy; /* of the steps up to this one; busy with travel, visits and breaks */
} step;

/* With stays: the step as it is scheduled. */
typedef struct timed_step {
    double start, end;
    double log_price, price; /* of a moment there */
} timed_step;

/* What only the comparison of whole solutions needs. */
typedef struct route_figures {
    double stay_gain; /* within the cap on duration, and in steps if the model minds them */
    int kept, moved;  /* of the previous plan's stops: those that would be missed, and those from
                         other tours */
    day day;
} route_figures;

typedef struct route {
    int tour;
    int count; /* with the start and the end */
    step *steps;
    timed_step *timed;
    double score, stay_gain, travel;
    int bridges;
    unsigned breaks_taken;
    bool is_late;     /* or over a cap on its travel or duration */
    bool is_timed;    /* `timed` and `stay_gain` are up to date */
    bool is_measured; /* `figures` are */
    int start, end;   /* places */
    route_figures figures;
} route;

/* Where a visit could go. Breaks that follow move along to the new stop, which adds two terms, and
 * breaks on the way there add one. */
typedef struct gap {
    int from, to;
    double departure;
    double least_end, most_end; /* of the visit, as the breaks see it */
    double latest;              /* for that end plus the travel on */
    double least_start;
} gap;

bool route_init(route *route, const op_model *model, int tour, arena *memory);
void route_copy(route *to, const route *from, bool with_stays);

/* Works out everything from the steps' nodes, and the route's start and end. Drops breaks that
 * cannot be where they are. */
void route_rebuild(route *route, const op_model *model);

/* Puts a node after a position. */
void route_insert(route *route, const op_model *model, int after, int node);

/* Takes out `count` steps from position `first` on. */
void route_remove(route *route, const op_model *model, int first, int count);

/* Puts nodes in the place of `count` steps from position `first` on. For routes without breaks. */
void route_splice(route *route, const op_model *model, int first, int count, const int *nodes,
                  int node_count);

/* Lists the route for the scheduler, without its start, and with `node` after a position unless it
 * is -1. Returns how many activities there are. */
int route_activities(const route *route, const op_model *model, int after, int node,
                     activity *list);

/* Sets `timed` and `stay_gain` from what the scheduler made of the route as it now is. */
void route_take_schedule(route *route, const activity *list, double gain);

typedef struct route_totals {
    double score, travel;
    double overrun; /* the most by which a step starts late */
} route_totals;

/* For self-checks: from the steps' nodes and windows alone. */
route_totals route_recount(const route *route, const op_model *model);

static inline double route_warp(const route *route) {
    return route->steps[route->count - 1].warp;
}

/* The warp of the steps before this one, and what its arrival causes from there on. */
static inline double warp_up_to_arrival(const step *at) {
    return at[-1].warp + excess(at[-1].departure + at->leg, at->latest);
}

static inline bool step_is_late(const step *step, const op_model *model) {
    return step->warp > step[-1].warp + model->tolerance;
}

/* Travel, visits and breaks, without waits or extra stays. */
static inline double route_busy_time(const route *route) {
    return route->steps[route->count - 1].busy;
}

gap gap_by_break(const route *route, const op_model *model, int after);

static inline gap gap_after(const route *route, const op_model *model, int after) {
    const step *at = &route->steps[after];
    if (route->breaks_taken &&
        (model->nodes[at[1].node].due >= 0 || model->nodes[at->node].timing.en_route))
        return gap_by_break(route, model, after);
    return (gap){at->place, at[1].place, at->departure, 0, INFINITY, at[1].latest};
}

/* How much too late the node would make the route. It fits if that is at most the model's
 * tolerance. */
static inline double overrun_in(const gap *gap, const op_model *model, const node *node) {
    double start = greater(gap->departure + travel_of(model, gap->from, node->stop),
                           greater(node->timing.open, gap->least_start));
    double end = start + node->timing.service;
    double onward = greater(end, gap->least_end) + travel_of(model, node->stop, gap->to);
    return greater(greater(start - node->timing.close, end - gap->most_end), onward - gap->latest);
}

/* On the legs into the steps from `first` to `last`. */
static inline int count_bridges(const op_model *model, const step *first, const step *last) {
    int count = 0;
    for (const step *at = first; model->has_bridges && at <= last; at++)
        count += is_bridge(model, at[-1].place, at->place);
    return count;
}

static inline int bridges_added(const gap *gap, const op_model *model, int stop) {
    return is_bridge(model, gap->from, stop) + is_bridge(model, stop, gap->to) -
           is_bridge(model, gap->from, gap->to);
}

static inline double detour_in(const gap *gap, const op_model *model, int stop) {
    return travel_of(model, gap->from, stop) + travel_of(model, stop, gap->to) -
           travel_of(model, gap->from, gap->to);
}

#endif
