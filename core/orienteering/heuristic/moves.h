/* The small moves that put one stop next to another. */
#ifndef ORIENTEERING_HEURISTIC_MOVES_H
#define ORIENTEERING_HEURISTIC_MOVES_H

#include "orienteering/heuristic/edits.h"
#include "search/cooling.h"

/* Tries moves that change what follows a step, if `side` is 1, or what precedes it, if that is -1.
 * Makes the first that the cooling allows, and returns whether there was one. */
bool move_beside(editor *editor, const route *route, const step *anchor, int side,
                 const cooling *cooling);

#endif
