#include "search/time_windows/route.h"

#include <string.h>

bool tour_init(tour *tour, const tsptw_model *model, arena *memory) {
    *tour = (struct tour){
        .model = model,
        .windows = arena_array(memory, wf_window, model->size),
        .nodes = arena_array(memory, int, model->size),
        .heads = arena_array(memory, segment, model->size),
        .tails = arena_array(memory, segment, model->size),
        .progress = arena_array(memory, progress, model->size),
        .kept = arena_array(memory, int, model->size),
        .kept_position = arena_array(memory, int, model->size),
    };
    if (memory->failed)
        return false;
    tour->progress[0] = progress_at_start(model);
    tour_require_slack(tour, 0);
    return true;
}

/* All but so many nodes at each end have changed. */
static void forget(tour *tour, int front, int back) {
    tour->known_heads = min_int(tour->known_heads, front);
    tour->known_progress = min_int(tour->known_progress, front);
    tour->known_tails = min_int(tour->known_tails, back);
    tour->same_front = min_int(tour->same_front, front);
    tour->same_back = min_int(tour->same_back, back);
}

void tour_require_slack(tour *tour, double slack) {
    int end = tour->model->size - 1;
    for (int node = 0; node <= end; node++) {
        tour->windows[node] = tour->model->windows[node];
        tour->windows[node].close -= node > 0 ? slack : 0;
    }
    tour->heads[0] = segment_of(tour->windows[0]);
    tour->tails[0] = segment_of(tour->windows[end]);
    tour->known_heads = tour->known_tails = tour->known_progress = 1;
}

double tour_cost_between(const tour *tour, int first, int last) {
    double cost = 0;
    for (int at = first; at < last; at++)
        cost += tour_cost_at(tour, at, at + 1);
    return cost;
}

void tour_set(tour *tour, const int *nodes, int count) {
    memmove(tour->nodes, nodes, (size_t)count * sizeof *nodes);
    tour->count = count;
    tour->cost = tour_cost_between(tour, 0, count - 1);
    forget(tour, 1, 1);
    tour->on_time_back = tour->same_front = tour->same_back = 0;
    if (count == tour->model->size)
        tour_keep(tour);
}

void tour_replace(tour *tour, int first, int old_count, const int *nodes, int count) {
    int back = tour->count - first - old_count;
    int *place = tour->nodes + first;
    double removed = tour_cost_between(tour, first - 1, first + old_count);
    memmove(place + count, place + old_count, (size_t)back * sizeof *place);
    memcpy(place, nodes, (size_t)count * sizeof *place);
    tour->count += count - old_count;
    tour->cost += tour_cost_between(tour, first - 1, first + count) - removed;
    forget(tour, first, back);
}

void tour_reverse(tour *tour, int first, int last, int *buffer) {
    for (int at = first; at <= last; at++)
        buffer[last - at] = tour->nodes[at];
    tour_replace(tour, first, last - first + 1, buffer, last - first + 1);
}

void tour_exchange(tour *tour, int first, int middle, int last, int *buffer) {
    int moved = last - middle + 1;
    memcpy(buffer, tour->nodes + middle, (size_t)moved * sizeof *buffer);
    memcpy(buffer + moved, tour->nodes + first, (size_t)(middle - first) * sizeof *buffer);
    tour_replace(tour, first, last - first + 1, buffer, last - first + 1);
}

void tour_insert(tour *tour, int after, int node) {
    const tsptw_model *model = tour->model;
    int back = tour->count - after - 1;
    int *place = tour->nodes + after + 1;
    tour->cost += cost_of(model, place[-1], node) + cost_of(model, node, place[0]) -
                  cost_of(model, place[-1], place[0]);
    memmove(place + 1, place, (size_t)back * sizeof *place);
    *place = node;
    tour->count++;
    forget(tour, after + 1, back);
}

static progress progress_at(tour *tour, int position) {
    for (int at = tour->known_progress; at <= position; at++) {
        tour->progress[at] = tour->progress[at - 1];
        progress_step(&tour->progress[at], tour->model, tour->nodes[at - 1], tour->nodes[at]);
        tour->known_progress = at + 1;
    }
    return tour->progress[position];
}

static int count_on_time_back(tour *tour) {
    double lateness = progress_at(tour, tour->count - 1).lateness;
    int at = tour->count - 1;
    while (at > 0 && tour->progress[at - 1].lateness == lateness)
        at--;
    return tour->count - 1 - at;
}

void tour_keep(tour *tour) {
    for (int at = tour->same_front; at < tour->count - tour->same_back; at++) {
        tour->kept[at] = tour->nodes[at];
        tour->kept_position[tour->nodes[at]] = at;
    }
    tour->kept_cost = tour->cost;
    if (tour->model->delay)
        tour->on_time_back = count_on_time_back(tour);
    tour->same_front = tour->same_back = tour->count;
}

void tour_undo(tour *tour) {
    int size = tour->model->size;
    int front = tour->same_front;
    /* With nodes missing, the unchanged back has moved too. */
    int end = tour->count == size ? size - tour->same_back : size;
    if (front < end)
        memcpy(tour->nodes + front, tour->kept + front, (size_t)(end - front) * sizeof(int));
    forget(tour, front, tour->same_back);
    tour->count = size;
    tour->cost = tour->kept_cost;
    tour->same_front = tour->same_back = size;
}

void tour_extend_heads(tour *tour, int position) {
    const int *nodes = tour->nodes;
    segment head = tour->heads[tour->known_heads - 1];
    for (int at = tour->known_heads; at <= position; at++) {
        double leg = leg_of(tour->model, nodes[at - 1], nodes[at]);
        head = head_extended(head, leg, tour->windows[nodes[at]]);
        tour->heads[at] = head;
    }
    tour->known_heads = position + 1;
}

void tour_extend_tails(tour *tour, int position) {
    const int *nodes = tour->nodes;
    int last = tour->count - 1;
    segment tail = tour->tails[tour->known_tails - 1];
    for (int at = last - tour->known_tails; at >= position; at--) {
        double leg = leg_of(tour->model, nodes[at], nodes[at + 1]);
        tail = tail_extended(tail, leg, tour->windows[nodes[at]]);
        tour->tails[last - at] = tail;
    }
    tour->known_tails = last - position + 1;
}

double tour_lateness_with(tour *tour, int after, int node, double enough, uint64_t *steps) {
    progress state = progress_at(tour, after);
    progress_step(&state, tour->model, tour->nodes[after], node);
    /* Delays that begin after here were harmless in the kept tour, and so still are. */
    int settled = tour->count - min_int(tour->same_back, tour->on_time_back);
    int at = after + 1;
    for (; at < tour->count && state.lateness < enough; at++) {
        progress_step(&state, tour->model, node, tour->nodes[at]);
        node = tour->nodes[at];
        if (at >= settled && progress_at_worst(&state) <= tour_tail(tour, at).latest)
            break;
    }
    *steps += (uint64_t)(at - after);
    return state.lateness;
}

double tour_slack(tour *tour) {
    return progress_at(tour, tour->count - 1).slack;
}

double tour_late_until(tour *tour, int position, bool exact) {
    return exact ? progress_at(tour, position).lateness : tour_head(tour, position).warp;
}

figures tour_figures(tour *tour, bool exact) {
    int at = min_int(tour->known_heads, tour->count - 1) - 1;
    double leg = leg_of(tour->model, tour->nodes[at], tour->nodes[at + 1]);
    timing whole = segments_joined(tour_head(tour, at), leg, tour_tail(tour, at + 1));
    double late = exact ? progress_at(tour, tour->count - 1).lateness : whole.warp;
    return (figures){tour->cost, late, whole.wait};
}

bool tour_scores(const tour *tour, const weights *weights, double predicted) {
    segment head = segment_of(tour->windows[0]);
    for (int at = 1; at < tour->count; at++)
        head = head_extended(head, leg_of(tour->model, tour->nodes[at - 1], tour->nodes[at]),
                             tour->windows[tour->nodes[at]]);
    figures afresh = {tour_cost_between(tour, 0, tour->count - 1), head.warp, head.wait};
    /* Running totals have had forbidden arcs added and taken away. */
    double noise = 1e-9 * (1 + weights->late) * tour->model->forbidden;
    return fabs(weighed(afresh, weights) - predicted) <= noise;
}
