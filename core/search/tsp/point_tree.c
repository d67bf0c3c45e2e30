#include "search/tsp/point_tree.h"

enum {
    LEAF_POINTS = 12,
    MOST_DEPTH = 32
};

typedef struct point_box {
    tsp_point low, high;
    int first, end; /* in the order. The branches of box i are 2i and 2i + 1. */
} point_box;

static void split(point_tree *tree, int index) {
    point_box *box = &tree->boxes[index];
    ranked *entries = tree->order + box->first;
    int count = box->end - box->first;
    box->low = box->high = tree->points[entries->index];
    for (int at = 1; at < count; at++) {
        tsp_point point = tree->points[entries[at].index];
        box->low = (tsp_point){lesser(box->low.x, point.x), lesser(box->low.y, point.y)};
        box->high = (tsp_point){greater(box->high.x, point.x), greater(box->high.y, point.y)};
    }
    if (count <= LEAF_POINTS)
        return;
    bool is_wide = box->high.x - box->low.x > box->high.y - box->low.y;
    for (int at = 0; at < count; at++)
        entries[at].key =
            is_wide ? tree->points[entries[at].index].x : tree->points[entries[at].index].y;
    ranking_sort(entries, count);
    tree->boxes[2 * index] = (point_box){.first = box->first, .end = box->first + count / 2};
    tree->boxes[2 * index + 1] = (point_box){.first = box->first + count / 2, .end = box->end};
}

bool point_tree_init(point_tree *tree, const tsp_point *points, int first, int end, arena *memory) {
    int count = end - first;
    int box_count = 2 + 4 * count / LEAF_POINTS;
    *tree = (point_tree){points, arena_array(memory, ranked, count),
                         arena_array(memory, point_box, box_count)};
    if (memory->failed)
        return false;
    for (int at = 0; at < count; at++)
        tree->order[at].index = first + at;
    tree->boxes[1].end = count;
    for (int index = 1; index < box_count; index++)
        if (tree->boxes[index].end > 0)
            split(tree, index);
    return true;
}

static double squared_distance(tsp_point one, tsp_point other) {
    return (one.x - other.x) * (one.x - other.x) + (one.y - other.y) * (one.y - other.y);
}

/* Squared, and INFINITY if all of the box is at least as near to a rival. */
static double distance_to(const point_tree *tree, const point_query *query, tsp_point low,
                          tsp_point high) {
    tsp_point from = tree->points[query->from];
    for (int index = 0; index < query->rival_count; index++) {
        tsp_point rival = tree->points[query->rivals[index]];
        tsp_point corner = {rival.x > from.x ? low.x : high.x, rival.y > from.y ? low.y : high.y};
        if (squared_distance(corner, rival) <= squared_distance(corner, from))
            return INFINITY;
    }
    return squared_distance(from, (tsp_point){greater(low.x, lesser(from.x, high.x)),
                                              greater(low.y, lesser(from.y, high.y))});
}

static void search_leaf(const point_tree *tree, const point_box *box, point_query *query) {
    for (int at = box->first; at < box->end; at++) {
        int index = tree->order[at].index;
        double apart = distance_to(tree, query, tree->points[index], tree->points[index]);
        if (index != query->from && apart < INFINITY)
            query->count =
                ranking_keep(query->nearest, query->count, query->most, (ranked){apart, index});
    }
}

void point_tree_search(const point_tree *tree, point_query *query) {
    ranked waiting[MOST_DEPTH] = {{0, 1}};
    for (int count = 1; count > 0;) {
        ranked next = waiting[--count];
        const point_box *box = &tree->boxes[next.index];
        if (next.key >=
            (query->count < query->most ? INFINITY : query->nearest[query->most - 1].key))
            continue;
        if (box->end - box->first <= LEAF_POINTS) {
            search_leaf(tree, box, query);
            continue;
        }
        ranked branches[2];
        for (int side = 0; side < 2; side++) {
            const point_box *branch = &tree->boxes[2 * next.index + side];
            branches[side] = (ranked){distance_to(tree, query, branch->low, branch->high),
                                      2 * next.index + side};
        }
        bool second_is_nearer = branches[1].key < branches[0].key;
        waiting[count++] = branches[!second_is_nearer];
        waiting[count++] = branches[second_is_nearer];
    }
}
