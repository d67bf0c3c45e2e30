/* What the parts of the evaluator share while they go through one plan. */
#ifndef ORIENTEERING_EVALUATION_H
#define ORIENTEERING_EVALUATION_H

#include "common/solution.h"
#include "orienteering/ends.h"

typedef struct tally {
    const op_data *data;
    wf_solution *solution;
    const planned_route *routes; /* by tour */
    int *tour_of, *position_of;  /* by stop: of its first visit; -1 if it has none */
    int *group_visitor;          /* by group: its first member that is visited, or -1 */
    uint64_t *full_on; /* by limited category: a bit for each tour that has no more room */
    double spent;      /* by the plan */
    double travel[WF_MAX_TOURS], duration[WF_MAX_TOURS];
} tally;

static inline void breach(const tally *tally, wf_rule rule, int stop, int other, double amount) {
    solution_add_breach(tally->solution, (wf_breach){rule, stop, other, amount});
}

/* breaches.c: the rules that do not depend on the timetable. False if memory ran out. */
bool check_visits(tally *tally, arena *scratch);

/* skips.c: lists the stops that are left out, each with its reason. */
void list_skipped(const tally *tally);

#endif
