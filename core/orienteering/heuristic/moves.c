/* Each move is written for a stop that is to follow the anchor. With a `side` of -1, all of it is
 * mirrored, and the stop comes before. */
#include "orienteering/heuristic/moves.h"

#include "orienteering/settings.h"

typedef struct attempt {
    editor *editor;
    const route *route;
    const step *anchor;
    int side;
    int room;         /* visits on that side of the anchor */
    double allowance; /* in score */
    double leeway;    /* for the screen, which knows nothing of bridges */
    uint64_t bits;    /* random, and not yet used */
} attempt;

SPECIALISED int draw_bits(attempt *attempt, int count) {
    int drawn = (int)(attempt->bits & ((1U << count) - 1));
    attempt->bits >>= count;
    return drawn;
}

/* Mostly short. */
SPECIALISED int draw_length(attempt *attempt, int most) {
    static const unsigned char LENGTHS[16] = {1, 1, 1, 2, 2, 2, 2, 2, 3, 3, 3, 4, 5, 6, 8, 12};
    return min_int(LENGTHS[draw_bits(attempt, 4)], most);
}

SPECIALISED int visits_beside(const route *route, const step *at, int side) {
    int position = (int)(at - route->steps);
    return side > 0 ? route->count - 2 - position : position - 1;
}

/* Up to two strings between two steps, all of it in the direction of `side`. */
SPECIALISED edit edit_of(int side, const route *route, const step *from, const step *to, int count,
                         string one, string two) {
    if (side > 0)
        return (edit){route, from, to, count, {one, two}};
    string first = count == 2 ? two : one;
    return (edit){route, to, from, count, {{first.last, first.first}, {one.last, one.first}}};
}

/* In the place of the `out` visits beside the anchor. */
SPECIALISED edit edit_beside(const attempt *attempt, int out, int count, string in) {
    return edit_of(attempt->side, attempt->route, attempt->anchor,
                   attempt->anchor + attempt->side * (out + 1), count, in, in);
}

/* The copies keep the edits in registers for as long as they are only screened. */
SPECIALISED bool try_edit(const attempt *attempt, edit one, double gain) {
    double allowance = attempt->allowance + gain;
    if (__builtin_expect(screen(attempt->editor, &one) > allowance + attempt->leeway, 1))
        return false;
    edit copy = one;
    return edit_if_within(attempt->editor, &copy, NULL, allowance);
}

SPECIALISED bool try_edits(const attempt *attempt, edit one, edit other, double gain) {
    double allowance = attempt->allowance + gain;
    double cost = screen(attempt->editor, &one) + screen(attempt->editor, &other);
    if (__builtin_expect(cost > allowance + attempt->leeway, 1))
        return false;
    edit copies[] = {one, other};
    return edit_if_within(attempt->editor, &copies[0], &copies[1], allowance);
}

SPECIALISED double worth_of(const editor *editor, const step *visit) {
    return editor->model->nodes[visit->node].score +
           editor->solution->penalties.absence[visit->place];
}

SPECIALISED bool try_drop(attempt *attempt) {
    int count = draw_length(attempt, attempt->room);
    double worth = 0;
    for (int at = 1; at <= count; at++)
        worth += worth_of(attempt->editor, attempt->anchor + attempt->side * at);
    return count > 0 && try_edit(attempt, edit_beside(attempt, count, 0, (string){0}), -worth);
}

/* As well as the next visits, or instead of one or two. */
SPECIALISED bool try_new_visit(attempt *attempt, int stop) {
    const editor *editor = attempt->editor;
    const op_model *model = editor->model;
    int node = model->first_node[stop];
    if (model->nodes[node].sibling >= 0)
        node = random_node(model, stop, -1, &editor->solution->run->random);
    const activity *timing = &model->nodes[node].timing;
    step added = {node, stop, 0, timing->open, timing->close, timing->service};
    string in = {&added, &added};
    double gain = worth_of(editor, &added);
    if (try_edit(attempt, edit_beside(attempt, 0, 1, in), gain))
        return true;
    if (attempt->room < 1)
        return false;
    gain -= worth_of(editor, attempt->anchor + attempt->side);
    if (try_edit(attempt, edit_beside(attempt, 1, 1, in), gain))
        return true;
    if (attempt->room < 2)
        return false;
    gain -= worth_of(editor, attempt->anchor + 2 * attempt->side);
    return try_edit(attempt, edit_beside(attempt, 2, 1, in), gain);
}

/* A string of another route, from `near` on in the direction `reach`, changes places with the `out`
 * visits beside the anchor. */
SPECIALISED bool try_exchange(const attempt *attempt, const route *other, const step *near,
                              int reach, int in, int out) {
    string comes = {near, near + reach * (in - 1)};
    string goes = {attempt->anchor + attempt->side, attempt->anchor + attempt->side * out};
    edit here = edit_beside(attempt, out, 1, comes);
    const step *from = near - reach;
    const step *to = comes.last + reach;
    return out == 0 ? try_edits(attempt, here, edit_of(reach, other, from, to, 0, goes, goes), 0)
                    : try_edits(attempt, here, edit_of(reach, other, from, to, 1, goes, goes), 0);
}

/* The stop comes over, and the visit whose place it takes is dropped. */
SPECIALISED bool try_ejection(const attempt *attempt, const route *other, const step *near) {
    string comes = {near, near};
    return attempt->room > 0 &&
           try_edits(attempt, edit_beside(attempt, 1, 1, comes),
                     edit_of(1, other, near - 1, near + 1, 0, comes, comes),
                     -worth_of(attempt->editor, attempt->anchor + attempt->side));
}

/* The last takes both routes to their ends, and so swaps their tails. */
SPECIALISED bool try_exchanges(attempt *attempt, const route *other, const step *near, int reach) {
    int most = 1 + visits_beside(other, near, reach);
    int in = draw_length(attempt, most);
    int out = draw_length(attempt, attempt->room);
    return try_exchange(attempt, other, near, reach, in, 0) ||
           try_exchange(attempt, other, near, reach, in, out) ||
           try_exchange(attempt, other, near, reach, most, attempt->room);
}

SPECIALISED bool try_other_route(attempt *attempt, const route *other, const step *near) {
    int side = attempt->side;
    return try_exchange(attempt, other, near, side, 1, 0) ||
           try_exchange(attempt, other, near, side, 1, min_int(1, attempt->room)) ||
           try_ejection(attempt, other, near) || try_exchanges(attempt, other, near, side) ||
           try_exchanges(attempt, other, near, -side);
}

SPECIALISED bool try_order(const attempt *attempt, const step *from, const step *to, int count,
                           string one, string two) {
    return try_edit(attempt, edit_of(attempt->side, attempt->route, from, to, count, one, two), 0);
}

/* For a stop that is further on: Or-opt of the strings that begin or end with it, and 2-opt. */
SPECIALISED bool try_bringing_forward(attempt *attempt, const step *near) {
    int side = attempt->side;
    const step *anchor = attempt->anchor;
    const step *next = anchor + side;
    int between = side * (int)(near - next);
    if (between == 0)
        return false;
    const step *last =
        near + side * draw_length(attempt, visits_beside(attempt->route, near, side));
    const step *first = near - side * draw_length(attempt, between - 1);
    return try_order(attempt, anchor, near + side, 2, (string){near, near},
                     (string){next, near - side}) ||
           try_order(attempt, anchor, near + side, 1, (string){near, next}, (string){0}) ||
           try_order(attempt, anchor, last + side, 2, (string){near, last},
                     (string){next, near - side}) ||
           try_order(attempt, anchor, last + side, 2, (string){near, last},
                     (string){near - side, next}) ||
           try_order(attempt, anchor, near + side, 2, (string){near, first},
                     (string){next, first - side});
}

/* The same for a stop that comes before the anchor. */
SPECIALISED bool try_putting_off(attempt *attempt, const step *near) {
    int side = attempt->side;
    const step *anchor = attempt->anchor;
    const step *next = anchor + side;
    const step *last = near + side * draw_length(attempt, side * (int)(anchor - near) - 1);
    const step *first =
        near - side * draw_length(attempt, visits_beside(attempt->route, near, -side));
    return try_order(attempt, near - side, next, 2, (string){near + side, anchor},
                     (string){near, near}) ||
           (near + side != anchor &&
            try_order(attempt, near, next, 1, (string){anchor, near + side}, (string){0})) ||
           try_order(attempt, near - side, next, 2, (string){last + side, anchor},
                     (string){near, last}) ||
           try_order(attempt, first - side, next, 2, (string){near + side, anchor},
                     (string){near, first});
}

SPECIALISED bool try_stop(attempt *attempt, int stop) {
    const op_solution *solution = attempt->editor->solution;
    int tour = solution->tour_of[stop];
    if (tour < 0)
        return try_new_visit(attempt, stop);
    const route *other = &solution->routes[tour];
    const step *near = attempt->editor->step_of[stop];
    attempt->leeway =
        solution->penalties.bridge * min_int(2, attempt->route->bridges + other->bridges);
    if (other != attempt->route)
        return try_other_route(attempt, other, near);
    if (attempt->side * (near - attempt->anchor) > 0)
        return try_bringing_forward(attempt, near);
    return near != attempt->anchor && try_putting_off(attempt, near);
}

/* Likelier the nearer it is. A tour's ends have no neighbours of their own. */
SPECIALISED int draw_stop(attempt *attempt) {
    const op_model *model = attempt->editor->model;
    const step *centre = attempt->anchor;
    if (centre->node >= model->visit_count)
        centre += attempt->side;
    if (centre->node >= model->visit_count || draw_bits(attempt, 8) % FAR_STOP_PERIOD == 0 ||
        model->neighbours.count == 0)
        return model->stops[draw_bits(attempt, 16) * model->stop_count >> 16];
    int one = draw_bits(attempt, 8);
    int other = draw_bits(attempt, 8);
    int rank = one * other * model->neighbours.count >> 16;
    return neighbours_of(&model->neighbours, centre->place)[rank];
}

SPECIALISED bool try_all(editor *editor, const route *route, const step *anchor, int side,
                         const cooling *cooling) {
    run *run = editor->solution->run;
    attempt attempt = {editor, route, anchor, side, visits_beside(route, anchor, side)};
    for (int turn = 0; turn <= STOPS_PER_ANCHOR; turn++) {
        attempt.allowance = cooling_allowance(cooling, &run->random);
        attempt.leeway = editor->solution->penalties.bridge * min_int(2, route->bridges);
        attempt.bits = random_bits(&run->random);
        run->evaluations += 5;
        if (turn < STOPS_PER_ANCHOR ? try_stop(&attempt, draw_stop(&attempt)) : try_drop(&attempt))
            return true;
    }
    return false;
}

bool move_beside(editor *editor, const route *route, const step *anchor, int side,
                 const cooling *cooling) {
    return side > 0 ? try_all(editor, route, anchor, 1, cooling)
                    : try_all(editor, route, anchor, -1, cooling);
}
