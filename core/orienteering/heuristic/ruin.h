/* The ways to shake a solution up before it is filled again. Each leaves the limits kept, and the
 * routes on time unless a shortcut has gone. */
#ifndef ORIENTEERING_HEURISTIC_RUIN_H
#define ORIENTEERING_HEURISTIC_RUIN_H

#include "orienteering/solution.h"

/* Makes one random change, most often around this stop. */
void ruin_around(op_solution *solution, int stop);

/* Puts a node on a tour where it fits least badly, and drops steps around it. A break that needs a
 * host goes in with `host` before it; else that is -1. */
void force_into(op_solution *solution, int tour, int host, int node);

/* Drops steps on either side of those from `first` up to `end` until the route is on time, and then
 * any that break a limit. */
void remove_until_feasible(op_solution *solution, int tour, int first, int end);

/* reconnect.c: joins a stop to a neighbour, by swapping tails or by a reversal, if both are visited
 * and that would cost no more than a visit or so. Returns whether it did. */
bool reconnect(op_solution *solution, int stop);

#endif
