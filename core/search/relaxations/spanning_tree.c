#include "search/relaxations/spanning_tree.h"

#include "search/relaxations/settings.h"

#include <string.h>

/* A listed arc, seen from one of its nodes. */
typedef struct tree_link {
    int other, arc;
} tree_link;

bool spanning_tree_init(spanning_tree *tree, const tw_graph *graph, const double *leaving,
                        const double *entering, run *run, arena *memory) {
    int size = graph->size;
    int room = size * TREE_ARCS_PER_NODE;
    *tree = (spanning_tree){
        .graph = graph,
        .run = run,
        .leaving = leaving,
        .entering = entering,
        .arcs = arena_array(memory, tree_arc, room),
        .room = room,
        .links = arena_array(memory, tree_link, 2 * room),
        .first_link = arena_array(memory, int, size + 1),
        .nodes = arena_array(memory, tree_node, size),
        .order = arena_array(memory, int, size),
        .heap = arena_array(memory, int, size),
        .open_weight = arena_array(memory, double, size),
        .heaviest = arena_array(memory, double, size),
    };
    return !memory->failed;
}

static void link_arcs(spanning_tree *tree) {
    int *first = tree->first_link;
    memset(first, 0, (size_t)(tree->graph->size + 1) * sizeof *first);
    for (const tree_arc *arc = tree->arcs; arc < tree->arcs + tree->arc_count; arc++) {
        first[arc->from]++;
        first[arc->to]++;
    }
    for (int node = 1; node <= tree->graph->size; node++)
        first[node] += first[node - 1];
    for (int index = 0; index < tree->arc_count; index++) {
        const tree_arc *arc = &tree->arcs[index];
        tree->links[--first[arc->from]] = (tree_link){arc->to, index};
        tree->links[--first[arc->to]] = (tree_link){arc->from, index};
    }
    tree->linked_count = tree->arc_count;
}

static void put(spanning_tree *tree, int node, int place) {
    tree->heap[place] = node;
    tree->nodes[node].place = place;
}

static void sift_up(spanning_tree *tree, int node, int place) {
    const double *weight = tree->open_weight;
    for (; place > 0 && weight[tree->heap[(place - 1) / 2]] > weight[node]; place = (place - 1) / 2)
        put(tree, tree->heap[(place - 1) / 2], place);
    put(tree, node, place);
}

/* From a heap that is left with `count`. */
static int take_lightest(spanning_tree *tree, int count) {
    const int *heap = tree->heap;
    const double *weight = tree->open_weight;
    int lightest = heap[0];
    int last = heap[count];
    int place = 0;
    for (int child = 1; child < count; place = child, child = 2 * child + 1) {
        child += (child + 1 < count) & (weight[heap[child + 1]] < weight[heap[child]]);
        put(tree, heap[child], place);
    }
    sift_up(tree, last, place);
    return lightest;
}

/* Returns the heap's new count. */
static int offer_arcs_of(spanning_tree *tree, int node, int count) {
    const tree_link *end = tree->links + tree->first_link[node + 1];
    for (const tree_link *link = tree->links + tree->first_link[node]; link < end; link++) {
        const tree_arc *arc = &tree->arcs[link->arc];
        double weight = arc->cost - tree->leaving[arc->from] - tree->entering[arc->to];
        if (weight >= tree->open_weight[link->other])
            continue;
        tree_node *other = &tree->nodes[link->other];
        tree->open_weight[link->other] = weight;
        sift_up(tree, link->other, other->arc < 0 ? count++ : other->place);
        other->arc = link->arc;
    }
    return count;
}

void spanning_tree_grow(spanning_tree *tree) {
    int inner = tree->graph->size - 2;
    if (tree->linked_count != tree->arc_count)
        link_arcs(tree);
    for (int node = 1; node <= inner; node++) {
        tree->nodes[node].arc = -1;
        tree->open_weight[node] = INFINITY;
    }
    for (int place = 0, waiting = 0, root = 1; place < inner; place++) {
        while (tree->open_weight[root] == -INFINITY)
            root++;
        int node = waiting > 0 ? take_lightest(tree, --waiting) : root;
        tree->nodes[node].weight = tree->open_weight[node];
        tree->nodes[node].place = place;
        tree->order[place] = node;
        tree->open_weight[node] = -INFINITY;
        waiting = offer_arcs_of(tree, node, waiting);
    }
    tree->run->evaluations += (uint64_t)(TREE_EVALUATIONS_PER_NODE * inner + tree->arc_count / 2);
}

/* The heaviest arc on the tree's way between two nodes is the heaviest that Prim's algorithm took
 * after the one, up to the other. */
static void find_heaviest_from(spanning_tree *tree, int from) {
    int inner = tree->graph->size - 2;
    double heaviest = -INFINITY;
    for (int place = tree->nodes[from].place + 1; place < inner; place++) {
        int node = tree->order[place];
        tree->heaviest[node] = heaviest = greater(heaviest, tree->nodes[node].weight);
    }
    tree->heaviest[from] = heaviest = -INFINITY;
    for (int place = tree->nodes[from].place; place > 0; place--) {
        heaviest = greater(heaviest, tree->nodes[tree->order[place]].weight);
        tree->heaviest[tree->order[place - 1]] = heaviest;
    }
}

/* Lists the arcs out of a node that could replace one of the tree's. */
static void list_lighter_from(spanning_tree *tree, int from, double tolerance) {
    const tw_graph *graph = tree->graph;
    const double *costs = graph->cost + arc(graph, from, 0);
    const double *entering = tree->entering;
    const double *heaviest = tree->heaviest;
    double leaving = tree->leaving[from];
    int end = graph->size - 1;
    find_heaviest_from(tree, from);
    for (int to = 1; to < end; to++)
        if (costs[to] - leaving - entering[to] + tolerance < heaviest[to] &&
            arc_is_usable(graph, from, to))
            spanning_tree_list(tree, from, to);
    tree->run->evaluations += 1 + (uint64_t)graph->size / TREE_ARCS_PER_EVALUATION;
}

/* Grows the tree anew. Of the arcs past the first `settled`, only its own stay listed. */
static void take_in(spanning_tree *tree, int settled) {
    spanning_tree_grow(tree);
    int count = settled;
    for (int index = settled; index < tree->arc_count; index++) {
        tree_arc arc = tree->arcs[index];
        tree_node *joined = &tree->nodes[tree->nodes[arc.from].arc == index ? arc.from : arc.to];
        if (joined->arc == index) {
            joined->arc = count;
            tree->arcs[count++] = arc;
        }
    }
    tree->arc_count = count;
    tree->linked_count = -1;
}

/* An arc that cannot lighten a tree cannot lighten a better one either, so each is read once. */
bool spanning_tree_complete(spanning_tree *tree, double tolerance) {
    int inner = tree->graph->size - 2;
    int settled = tree->arc_count;
    if (settled + (TREE_UNSETTLED_PER_NODE + 1) * inner > tree->room)
        return false;
    spanning_tree_grow(tree);
    for (int row = 0; row < inner; row++) {
        if (run_stopped(tree->run))
            return false;
        list_lighter_from(tree, 1 + (int)((int64_t)row * TREE_ROW_STRIDE % inner), tolerance);
        if (tree->arc_count > settled + TREE_UNSETTLED_PER_NODE * inner)
            take_in(tree, settled);
    }
    take_in(tree, settled);
    return true;
}
