/* Pricing a move before it is made. A move edits one route or two, and an edit puts strings of
 * present steps between two that stay. Routes may be late meanwhile, at a price for their warp.
 *
 * A screen in O(1) overlooks the windows within the strings. Few moves pass it, and only those are
 * followed step by step. */
#ifndef ORIENTEERING_HEURISTIC_EDITS_H
#define ORIENTEERING_HEURISTIC_EDITS_H

#include "orienteering/solution.h"

/* So that each move's own copy knows its direction and its number of strings. */
#define SPECIALISED __attribute__((always_inline)) static inline

typedef struct editor {
    op_solution *solution;
    const op_model *model;
    double time_price;               /* of travel and service */
    double warp_price[WF_MAX_TOURS]; /* by tour */
    const step **step_of;            /* by stop that is visited */
    int *nodes;                      /* scratch */
} editor;

/* Steps of one route in the order in which they would be visited, which may be backwards. */
typedef struct string {
    const step *first, *last;
} string;

enum {
    MOST_EDITED_STRINGS = 2
};

typedef struct edit {
    const route *route;
    const step *before, *after;
    int count;
    string strings[MOST_EDITED_STRINGS];
} edit;

/* False if memory ran out. */
bool editor_init(editor *editor, op_solution *solution);

/* Call when anything else has changed the solution. */
void editor_locate_stops(editor *editor);

/* Makes the edits, of which `other` may be NULL, if they cost at most `allowance`. Returns whether
 * it did. */
bool edit_if_within(editor *editor, const edit *one, const edit *other, double allowance);

SPECIALISED double busy_between(const step *before, const step *after) {
    return after[-1].busy + after->leg - before->busy;
}

/* No more than the edit's cost, if travel is the same both ways and there are no bridges. */
SPECIALISED double screen(const editor *editor, const edit *edit) {
    int place = edit->before->place;
    double busy = 0;
    for (int index = 0; index < edit->count; index++) {
        string next = edit->strings[index];
        busy += travel_of(editor->model, place, next.first->place) +
                greater(next.last->busy - next.first->busy + next.first->service,
                        next.first->busy - next.last->busy + next.last->service);
        place = next.last->place;
    }
    busy += travel_of(editor->model, place, edit->after->place);
    double warp = edit->before->warp + excess(edit->before->departure + busy, edit->after->latest);
    return editor->time_price * (busy - busy_between(edit->before, edit->after)) +
           editor->warp_price[edit->route->tour] * (warp - warp_up_to_arrival(edit->after));
}

#endif
