/* Filling a solution's routes with whatever fits: first what it must have, then what pays best. */
#ifndef ORIENTEERING_HEURISTIC_RECREATE_H
#define ORIENTEERING_HEURISTIC_RECREATE_H

#include "common/ranking.h"
#include "orienteering/heuristic/edits.h"
#include "orienteering/heuristic/focus.h"
#include "orienteering/heuristic/penalties.h"
#include "orienteering/heuristic/scan.h"
#include "orienteering/settings.h"
#include "orienteering/side_rules.h"

typedef struct gap_insertion {
    int tour, after;
    scan_result found;
} gap_insertion;

typedef struct recreator {
    op_solution *solution;
    const op_manner *manner;
    double time_per_score; /* as the search has found it to be */
    int recreations;
    int usual_visits; /* in a full solution; an alternative may share a part of them */

    focus focus;
    steering steering;
    editor editor;
    scan_table table;
    float *worth, *length; /* by node: in mean scores, and in time */
    float *cost_factor;    /* by node: 1 / a power of its worth */
    float *noise, *faint_noise;
    bool is_faint, takes_whole_sites;
    gap_insertion *insertions; /* gaps, each with the best visit that fitted when it was scanned */
    int insertion_count;
    int *followed_by; /* by node, in the kept routes */

    int *candidates; /* stops */
    ranked *ranking; /* scratch */
} recreator;

/* False if memory ran out or the run stopped. */
bool recreator_init(recreator *recreator, op_solution *solution);

/* After a ruin around `stop`. With OP_NO_STOP, it tries all stops in all routes. */
void recreate(recreator *recreator, int stop);

/* insertion.c: one stop at a time, at the least detour or for the most gain with stays. */
void place_cheapest(op_solution *solution, int stop);
void place_if_it_pays(op_solution *solution, int stop);

/* The same at one position, where the node fits. Returns whether it did. */
bool insert_if_it_pays(op_solution *solution, int tour, int after, int node);

/* In its best slot, and there at the least detour plus the tour's `tour_price`. */
void place_comfortably(op_solution *solution, int stop);

/* breaks.c: gives each tour the breaks that it lacks, where it can. One that has lost its host gets
 * it back with the probability `loyalty`. */
void place_breaks(op_solution *solution, double loyalty);

/* repair.c: puts in the stops that visited ones must come after. */
void place_predecessors(op_solution *solution);

/* Takes out visits until no side rule is broken. */
void restore_side_rules(op_solution *solution);

/* Lists the stops that the ruin took out as candidates. Returns how many. */
int list_dropped(recreator *recreator);

/* cost_factors.c: how much score counts against time, and waiting and money against travel. */
bool cost_factors_init(recreator *recreator);
void draw_cost_factors(recreator *recreator);

/* Hands those to the scan, with noise, for the stops that are unvisited and have their
 * predecessors. */
void add_noise(recreator *recreator);

/* For a stop that has just been put in. */
void leave_out_of_scan(recreator *recreator, int stop);
void admit_successors(recreator *recreator, int stop);

/* The two ways in which `recreate` adds what pays: gaps.c, and recreate_stays.c. */
void fill_by_gaps(recreator *recreator, int stop);
void recreate_among_stays(recreator *recreator, int stop);

#endif
