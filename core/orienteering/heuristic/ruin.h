/* The ways to shake a solution up before it is filled again. Each leaves the limits kept, and the
 * routes on time unless a shortcut has gone. */
#ifndef ORIENTEERING_HEURISTIC_RUIN_H
#define ORIENTEERING_HEURISTIC_RUIN_H

#include "orienteering/side_rules.h"

/* Makes one random change, most often around this stop. */
void ruin_around(op_solution *solution, int stop);

/* Takes out a few strings of visits near a stop, most of them no longer than `longest`. */
void remove_strings(op_solution *solution, int stop, int longest);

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

/* Each of two tours takes over what it can of the other. Nothing may have been touched before. */
void swap_days(op_solution *solution, int tour, int other);

/* As remove_until_feasible, but for a route that is too long as a whole. */
void thin_out(op_solution *solution, int tour);

#endif
