/* The rules of orienteering, apart from any search. Times here count from `origin`. */
#ifndef ORIENTEERING_RULES_H
#define ORIENTEERING_RULES_H

#include "common/numbers.h"
#include "common/precedence.h"
#include "common/problem.h"
#include "common/run.h"

#include <limits.h>
#include <wayfare/limits.h>

/* One way to visit a stop: one of its windows, cut by one period, with one constant factor. So
 * several windows and changing scores are both a choice among slots. */
typedef struct slot {
    int stop;
    double open, close; /* for the start */
    double last_departure;
    double factor;
} slot;

typedef struct tour_data {
    int start, end;
    wf_window window;
    int breaks[WF_MAX_BREAKS_PER_TOUR]; /* those that are due */
    int break_count;
    const int *ends; /* that it may choose from; `end` is the first */
    int end_count;
    bool continues;                  /* its start depends on the plan, and `start` is WF_OPEN_END */
    double max_duration, max_travel; /* INFINITY for any */
    int most_visits;                 /* beyond those already made; INT_MAX for any */
    int *category_room;              /* likewise, by limited category */
    int last_visited;                /* before the plan; -1 for none */
    double hours; /* for visits and travel; 0 if it is not one of the days to be evened out */
} tour_data;

/* What holds for every plan of a problem. */
typedef struct op_data {
    const wf_problem *problem;
    double origin;
    tour_data *tours;
    int tour_count;
    slot *slots;
    int *first_slot; /* by stop, and one more */

    /* By stop. */
    bool *is_end; /* it may start or end a tour, or was visited before, and so is never a visit */
    int *visited_on;           /* the tour that did so before the plan, or -1 */
    bool *is_required;         /* it or its group is, and that has not been met before the plan */
    bool *never_repeats;       /* its category is among `no_repeats` */
    uint64_t *allowed_on;      /* a bit for each tour that may visit it */
    uint64_t *open_on;         /* and for each of those in whose window it is open */
    wf_skip_reason *exclusion; /* what keeps it out of every plan, or WF_SKIP_CROWDED_OUT */
    int *previous_tour;        /* in the plan that is being revised, or -1 */
    bool *is_missed;           /* if it is dropped from that plan */

    precedence precedence;
    int *group_visitor; /* by group: the member that was visited before the plan, or -1 */
    double end_score;   /* of the tours' starts and ends */
    double spent_before;
    double budget;      /* what that leaves, with leeway; INFINITY if there is none */
    int previous_count; /* of the stops that would be missed */
    double change_cost;
    bool is_direct; /* no detour saves time, nor travel where that is limited or charged for */
    bool has_caps;  /* some tour has a max_duration or a max_travel */
    bool has_max_visits;
    bool has_en_route;             /* breaks */
    bool chooses_ends, has_chains; /* some tour has several ends, or `continues` */
    bool has_open_chains;          /* one of those continues from a last visit */
} op_data;

bool orienteering_check(const wf_problem *problem, wf_error *error);
/* check_rules.c: the part of that which concerns more than one stop or tour. */
bool orienteering_check_rules(const wf_problem *problem, wf_error *error);
/* Names one of those rules that the problem uses, or gives NULL. */
const char *orienteering_side_rule(const wf_problem *problem);
const void *orienteering_preprocess(const wf_problem *problem, arena *memory, run *run);
wf_solution *orienteering_evaluate(const wf_problem *problem, const void *data,
                                   const wf_plan *plan);

/* Fills in a stop's slots unless `slots` is NULL. Returns how many there are. */
int list_slots(const wf_problem *problem, int stop, double origin, slot *slots);

/* At least as many as there are ways for a visit to the stop to be a break. */
int count_break_visits(const wf_problem *problem, int stop);

/* tours.c: fills in the tours, and what follows from them alone. False if memory ran out. */
bool list_tours(op_data *data, arena *memory);

/* A bit for each tour that may make a visit in the slot, and has the hours for it. */
uint64_t tours_holding(const op_data *data, const slot *slot);

/* The earliest that a visit can end, or INFINITY. */
double leaves_after(const op_data *data, int stop, double arrival);

/* Marks as unreachable the open stops that no tour can get to and back from. */
void mark_unreachable(op_data *data, arena *memory, run *run);

/* Whether a tour has the ends and the window of the one before it. */
bool tour_repeats_last(const op_data *data, int index);

/* How many visits of a category the plan may give a tour. INT_MAX if there is no limit. */
static inline int category_room(const op_data *data, int tour, int category) {
    return category > 0 && category <= data->problem->orienteering.category_limit_count
               ? data->tours[tour].category_room[category - 1]
               : INT_MAX;
}

/* Whether two visits may not be in a row. Either may be -1, for none. */
static inline bool would_repeat(const op_data *data, int stop, int other) {
    return stop >= 0 && other >= 0 && data->never_repeats[stop] &&
           data->problem->stops[stop].category == data->problem->stops[other].category;
}

/* Whether a predecessor on one tour comes before every visit of another. */
static inline bool tour_precedes(const op_data *data, int tour, int other) {
    return data->problem->orienteering.is_itinerary && tour >= 0 && tour < other;
}

/* The last moment that meets a deadline. */
static inline double last_on_time(const op_data *data, double deadline) {
    return on_time_until(deadline, data->origin);
}

static inline bool window_holds(const op_data *data, wf_window window, double time) {
    return window.open <= last_on_time(data, time) && time <= last_on_time(data, window.close);
}

static inline wf_window counted_from(double origin, wf_window window) {
    return (wf_window){window.open - origin, window.close - origin};
}

#endif
