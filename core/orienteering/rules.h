/* The rules of orienteering, apart from any search. Times here count from `origin`. */
#ifndef ORIENTEERING_RULES_H
#define ORIENTEERING_RULES_H

#include "common/numbers.h"
#include "common/run.h"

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
} tour_data;

/* What holds for every plan of a problem. */
typedef struct op_data {
    const wf_problem *problem;
    double origin;
    tour_data *tours;
    int tour_count;
    slot *slots;
    int *first_slot;   /* by stop, and one more */
    bool *is_end;      /* by stop: it starts or ends a tour, and so is never a visit */
    uint64_t *open_on; /* by stop: a bit for each tour in whose window it is open */
    wf_skip_reason
        *exclusion; /* by stop: what keeps it out of every plan, or WF_SKIP_CROWDED_OUT */
    bool is_direct; /* no detour saves time */
} op_data;

bool orienteering_check(const wf_problem *problem, wf_error *error);
const void *orienteering_preprocess(const wf_problem *problem, arena *memory, run *run);
wf_solution *orienteering_evaluate(const wf_problem *problem, const void *data,
                                   const wf_plan *plan);

int orienteering_tour_count(const wf_problem *problem);
wf_tour orienteering_tour(const wf_problem *problem, int tour);
bool break_is_due(const wf_problem *problem, int index, int tour);

/* Fills in a stop's slots unless `slots` is NULL. Returns how many there are. */
int list_slots(const wf_problem *problem, int stop, double origin, slot *slots);

/* Marks as unreachable the open stops that no tour can get to and back from. */
void mark_unreachable(op_data *data, arena *memory, run *run);

/* Whether a tour has the ends and the window of the one before it. */
bool tour_repeats_last(const op_data *data, int index);

/* INT_MAX if there is none. */
int category_limit(const wf_problem *problem, int category);

static inline bool within_budget(const wf_problem *problem, double spent) {
    return !problem->orienteering.has_budget || spent <= with_leeway(problem->orienteering.budget);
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
