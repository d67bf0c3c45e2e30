#include "orienteering/heuristic/edits.h"

#include "common/self_check.h"

bool editor_init(editor *editor, op_solution *solution) {
    const op_model *model = solution->model;
    arena *memory = &solution->run->memory;
    *editor = (struct editor){solution, model,
                              .step_of = arena_array(memory, const step *, model->places),
                              .nodes = arena_array(memory, int, model->places)};
    return !memory->failed;
}

static void locate_from(editor *editor, const route *route, const step *first) {
    for (const step *at = first; at < route->steps + route->count - 1; at++)
        editor->step_of[at->place] = at;
}

void editor_locate_stops(editor *editor) {
    const route *routes = editor->solution->routes;
    for (const route *route = routes; route < routes + editor->model->tour_count; route++)
        locate_from(editor, route, route->steps + 1);
}

/* A route as an edit would make it, up to some step. */
typedef struct trial {
    int place, bridges;
    double time, busy, warp;
    int *next_node;
} trial;

/* Returns the arrival. */
static inline double travel_to(trial *trial, const op_model *model, int place) {
    double leg = travel_of(model, trial->place, place);
    trial->bridges += is_bridge(model, trial->place, place);
    trial->busy += leg;
    trial->place = place;
    return trial->time + leg;
}

/* False as soon as the warp is too much. */
static inline bool follow(trial *trial, const op_model *model, string string, double most_warp) {
    int direction = string.first <= string.last ? 1 : -1;
    for (const step *at = string.first; at != string.last + direction; at += direction) {
        double start = greater(travel_to(trial, model, at->place), at->open);
        trial->warp += excess(start, at->close);
        if (trial->warp > most_warp)
            return false;
        trial->time = lesser(start, at->close) + at->service;
        trial->busy += at->service;
        *trial->next_node++ = at->node;
    }
    return true;
}

typedef struct priced_edit {
    double cost; /* INFINITY if it is known to be above what was allowed */
    double warp; /* of the whole route */
    int *nodes;
    int count;
} priced_edit;

static double price_of_bridges_in(const editor *editor, const edit *edit) {
    return edit->route->bridges == 0
               ? 0
               : editor->solution->penalties.bridge *
                     count_bridges(editor->model, edit->before + 1, edit->after);
}

static priced_edit price(const editor *editor, const edit *edit, double allowance, int *nodes) {
    const op_model *model = editor->model;
    double warp_price = editor->warp_price[edit->route->tour];
    double old_warp = warp_up_to_arrival(edit->after);
    double old_busy = busy_between(edit->before, edit->after);
    double saved = price_of_bridges_in(editor, edit);
    double most_warp = old_warp + (allowance + saved + editor->time_price * old_busy) / warp_price;
    trial trial = {edit->before->place, 0, edit->before->departure, 0, edit->before->warp, nodes};
    for (int index = 0; index < edit->count; index++)
        if (!follow(&trial, model, edit->strings[index], most_warp))
            return (priced_edit){INFINITY};
    double arrival = travel_to(&trial, model, edit->after->place);
    double added_warp = trial.warp + excess(arrival, edit->after->latest) - old_warp;
    return (priced_edit){editor->time_price * (trial.busy - old_busy) + warp_price * added_warp +
                             editor->solution->penalties.bridge * trial.bridges - saved,
                         route_warp(edit->route) + added_warp, nodes,
                         (int)(trial.next_node - nodes)};
}

static void make(editor *editor, const edit *edit, const priced_edit *priced) {
    const route *route = edit->route;
    op_solution_splice(editor->solution, route->tour, (int)(edit->before - route->steps) + 1,
                       (int)(edit->after - edit->before) - 1, priced->nodes, priced->count);
    locate_from(editor, route, edit->before + 1);
    check_prediction(priced->warp, route_warp(route), route->count * editor->model->forbidden);
}

bool edit_if_within(editor *editor, const edit *one, const edit *other, double allowance) {
    editor->solution->run->evaluations += 2;
    double hoped = other ? screen(editor, other) - price_of_bridges_in(editor, other) : 0;
    priced_edit first = price(editor, one, allowance - hoped, editor->nodes);
    if (first.cost + hoped > allowance)
        return false;
    if (other) {
        priced_edit second =
            price(editor, other, allowance - first.cost, first.nodes + first.count);
        if (first.cost + second.cost > allowance)
            return false;
        make(editor, other, &second);
    }
    make(editor, one, &first);
    return true;
}
