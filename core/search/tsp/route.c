#include "search/tsp/route.h"

#include <limits.h>

bool path_init(path *path, const thief_model *model, arena *memory) {
    *path = (struct path){model, arena_array(memory, int, model->size + 1),
                          arena_array(memory, int, model->size),
                          arena_array(memory, int, model->size + 1)};
    if (memory->failed)
        return false;
    for (int at = 0; at < model->size; at++)
        path->stops[at] = at;
    path_set(path, path->stops);
    return true;
}

void path_set(path *path, const int *stops) {
    for (int at = 0; at < path->model->size; at++) {
        path->kept[at] = path->stops[at] = stops[at];
        path->position[stops[at]] = at;
    }
    path->low = INT_MAX;
    path->high = 0;
}

void path_reverse(path *path, int first, int last) {
    path->low = min_int(path->low, first);
    path->high = max_int(path->high, last);
    for (; first < last; first++, last--) {
        int one = path->stops[first];
        int other = path->stops[last];
        path->stops[path->position[one] = last] = one;
        path->stops[path->position[other] = first] = other;
    }
}

void path_rejoin(path *path, const rejoining *move) {
    /* Reversing both together swaps them and flips each. */
    if (move->flips_front != move->swaps)
        path_reverse(path, move->first + 1, move->second);
    if (move->flips_back != move->swaps)
        path_reverse(path, move->second + 1, move->third);
    if (move->swaps)
        path_reverse(path, move->first + 1, move->third);
}

static void consider(rejoining *best, bool swaps, bool flips_front, bool flips_back,
                     double length) {
    if (length < best->added)
        *best = (rejoining){best->first, best->second, best->third, swaps,
                            flips_front, flips_back,   length};
}

rejoining path_best_rejoining(const path *path, int one, int other, int another) {
    const thief_model *model = path->model;
    int first = min_int(one, min_int(other, another));
    int third = max_int(one, max_int(other, another));
    int second = one + other + another - first - third;
    rejoining best = {first, second == first ? third : second, third, .added = INFINITY};
    if (third - first < 2)
        return best;
    /* The tour is a b...c d...e f. */
    int a = path->stops[first];
    int b = path->stops[first + 1];
    int c = path->stops[best.second];
    int d = path->stops[best.second + 1];
    int e = path->stops[third];
    int f = path->stops[third + 1];
    double removed = distance_of(model, a, b) + distance_of(model, e, f);
    if (best.second == third) {
        consider(&best, false, true, false, distance_of(model, a, e) + distance_of(model, b, f));
    } else {
        double ad = distance_of(model, a, d);
        double cf = distance_of(model, c, f);
        removed += distance_of(model, c, d);
        consider(&best, true, false, false, ad + distance_of(model, e, b) + cf);
        consider(&best, true, true, false,
                 ad + distance_of(model, e, c) + distance_of(model, b, f));
        consider(&best, true, false, true,
                 distance_of(model, a, e) + distance_of(model, d, b) + cf);
        if (third - first > 2)
            consider(&best, false, true, true,
                     distance_of(model, a, c) + distance_of(model, b, e) +
                         distance_of(model, d, f));
    }
    best.added -= removed;
    return best;
}

bool path_has_changed(path *path) {
    while (path->low <= path->high && path->stops[path->low] == path->kept[path->low])
        path->low++;
    while (path->low <= path->high && path->stops[path->high] == path->kept[path->high])
        path->high--;
    if (path->low <= path->high)
        return true;
    path_keep(path);
    return false;
}

void path_keep(path *path) {
    for (int at = path->low; at <= path->high; at++)
        path->kept[at] = path->stops[at];
    path->low = INT_MAX;
    path->high = 0;
}

void path_undo(path *path) {
    for (int at = path->low; at <= path->high; at++)
        path->position[path->stops[at] = path->kept[at]] = at;
    path->low = INT_MAX;
    path->high = 0;
}
