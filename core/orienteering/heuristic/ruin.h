/* The ways to shake a solution up before it is filled again. Each leaves the limits kept, and the
 * routes on time unless a shortcut has gone. */
#ifndef ORIENTEERING_HEURISTIC_RUIN_H
#define ORIENTEERING_HEURISTIC_RUIN_H

#include "orienteering/settings.h"
#include "orienteering/side_rules.h"

/* Makes one random change, most often around this stop. */
void ruin_around(op_solution *solution, int stop, const op_manner *manner);

/* The stop of any step between the starts and ends, or OP_NO_STOP for a break or if there is none.
 */
int random_visit(op_solution *solution);

/* Takes out a few strings of visits near a stop, most of them no longer than `longest`. */
void remove_strings(op_solution *solution, int stop, int longest, const op_manner *manner);

/* Makes one change to how the routes are joined or where they end. Returns whether it did. */
bool rearrange(op_solution *solution);

/* Takes out a stop that is visited. */
void remove_stop(op_solution *solution, int stop);

/* Takes out the stop, or another of its group, if one is visited. */
void make_way_for(op_solution *solution, int stop);

/* Puts an unvisited stop where it fits least badly, on any tour that may have it. */
void force_visit(op_solution *solution, int stop);

/* Puts a node on a tour where it fits least badly, and drops steps around it. A break that needs a
 * host goes in with `host` before it; else that is -1. */
void force_into(op_solution *solution, int tour, int host, int node);

/* Drops steps on either side of those from `first` up to `end` until the route is on time, and then
 * any that break a limit. */
void remove_until_feasible(op_solution *solution, int tour, int first, int end);

/* reconnect.c: joins a stop to a neighbour, by swapping tails or by a reversal, if both are visited
 * and that would cost no more than a visit or so. Returns whether it did. */
bool reconnect(op_solution *solution, int stop);

/* days.c: gives a tour another of its ends, and shares the visits anew with the next tour if that
 * continues. Returns whether it did. */
bool move_night(op_solution *solution);

/* How much later the same time of day is on another tour. 0 unless the tours are an itinerary. */
static inline double day_shift(const op_model *model, int from, int to) {
    const tour_data *tours = model->data->tours;
    return model->problem->orienteering.is_itinerary
               ? tours[to].window.open - tours[from].window.open
               : 0;
}

/* The node that does on one tour what this one, from `start` on, does on another. -1 if none can.
 */
int counterpart(const op_model *model, int node, double start, int from, int to);

/* Each of two tours takes over what it can of the other's steps after a position, at their times of
 * day. Nothing may have been touched before. */
void swap_day_tails(op_solution *solution, int tour, int cut, int other, int other_cut);

/* As remove_until_feasible, but for a route that is too long as a whole. */
void thin_out(op_solution *solution, int tour);
void thin_out_all(op_solution *solution);

#endif
