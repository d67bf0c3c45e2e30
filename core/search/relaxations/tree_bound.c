#include "search/relaxations/tree_bound.h"

#include "common/ranking.h"
#include "search/relaxations/settings.h"

/* The part of each arc's cost that is service at its first node. */
static double service_in_cost(const tw_graph *graph, const wf_problem *problem, int node) {
    return graph->rules.has_cost_table ? 0 : problem->stops[graph->stop_of[node]].service;
}

bool seems_symmetric(const tw_graph *graph, const wf_problem *problem) {
    for (int node = 1; node < graph->size - 2; node++) {
        double there = cost_of(graph, node, node + 1);
        double back = cost_of(graph, node + 1, node);
        double services =
            service_in_cost(graph, problem, node) - service_in_cost(graph, problem, node + 1);
        if (fabs(there - back - services) > drift_noise(there + back))
            return false;
    }
    return true;
}

static bool is_among(const ranked *entries, int count, int index) {
    while (count > 0 && entries[count - 1].index != index)
        count--;
    return count > 0;
}

static bool takes_no_travel(const spanning_tree *tree, int from, int to) {
    return cost_of(tree->graph, from, to) <= service_in_cost(tree->graph, tree->run->problem, from);
}

static bool repeats_a_place(const spanning_tree *tree, const ranked *entries, int count,
                            ranked entry) {
    for (const ranked *kept = entries; kept < entries + count; kept++)
        if (kept->key == entry.key && takes_no_travel(tree, kept->index, entry.index))
            return true;
    return false;
}

/* One arc to each of the nearest places, or a crowded one would fill the list. Returns how many. */
static int find_lightest_from(const spanning_tree *tree, int from, ranked *lightest) {
    const tw_graph *graph = tree->graph;
    const double *costs = graph->cost + arc(graph, from, 0);
    double heaviest = INFINITY;
    int count = 0;
    for (int to = 1, end = graph->size - 1; to < end; to++) {
        ranked entry = {costs[to] - tree->entering[to], to};
        if (entry.key >= heaviest || !arc_is_usable(graph, from, to) ||
            repeats_a_place(tree, lightest, count, entry))
            continue;
        count = ranking_keep(lightest, count, TREE_FIRST_ARCS, entry);
        heaviest = count < TREE_FIRST_ARCS ? INFINITY : lightest[count - 1].key;
    }
    return count;
}

/* Where both directions weigh the same, one is enough. */
static void list_lightest_arcs(tree_bound *trees, ranked (*lightest)[TREE_FIRST_ARCS], run *run) {
    spanning_tree *tree = &trees->tree;
    int end = tree->graph->size - 1;
    for (int from = 1; from < end && !run_stopped(run); from++) {
        int count = find_lightest_from(tree, from, lightest[from]);
        int nearest = count > 0 ? lightest[from]->index : from;
        bool joins = nearest < from && takes_no_travel(tree, from, nearest);
        trees->place[from] = joins ? trees->place[nearest] : from;
        for (const ranked *to = lightest[from]; to < lightest[from] + count; to++)
            if (!trees->is_symmetric || !is_among(lightest[to->index], TREE_FIRST_ARCS, from))
                spanning_tree_list(tree, from, to->index);
        run->evaluations += 1 + (uint64_t)end / TREE_ARCS_PER_EVALUATION;
    }
}

static double cost_if_usable(const tw_graph *graph, int from, int to) {
    return arc_is_usable(graph, from, to) ? cost_of(graph, from, to) : INFINITY;
}

void tree_bound_init(tree_bound *trees, const tw_graph *graph, const double *leaving,
                     const double *entering, run *run) {
    int size = graph->size;
    arena *memory = &trees->memory;
    *trees = (tree_bound){.is_symmetric = !leaving, .is_spent = true, .bound = -INFINITY};
    trees->from_start = arena_array(memory, double, size);
    trees->to_end = arena_array(memory, double, size);
    trees->place = arena_array(memory, int, size);
    ranked(*lightest)[TREE_FIRST_ARCS] = arena_take(memory, (size_t)size, sizeof *lightest);
    if (!ascent_init(&trees->ascent, 2 * size, TREE_ASCENT, memory))
        return;
    double *prices = trees->ascent.prices;
    if (!spanning_tree_init(&trees->tree, graph, prices, prices + size, run, memory))
        return;
    for (int node = 1; node < size - 1; node++) {
        prices[node] = leaving ? leaving[node] : service_in_cost(graph, run->problem, node);
        prices[size + node] = entering ? entering[node] : 0;
        trees->from_start[node] = cost_if_usable(graph, 0, node);
        trees->to_end[node] = cost_if_usable(graph, node, size - 1);
    }
    list_lightest_arcs(trees, lightest, run);
    trees->is_spent = run_stopped(run);
}

void tree_bound_finish(tree_bound *trees) {
    arena_finish(&trees->memory);
}

/* The lightest arc from the start, or to the end. */
static ranked lightest_end(const double *costs, const double *prices, int size) {
    ranked lightest = {INFINITY, 1};
    for (int node = 1; node < size - 1; node++)
        if (costs[node] - prices[node] < lightest.key)
            lightest = (ranked){costs[node] - prices[node], node};
    return lightest;
}

/* Which node of a place takes an arc, and in which direction, is chance. Only the total tells. */
static void share_shortfalls(tree_bound *trees) {
    int size = trees->tree.graph->size;
    double *not_left = trees->ascent.shortfall;
    double *not_entered = not_left + size;
    for (int node = 1; node < size - 1; node++) {
        double own = (not_left[node] + not_entered[node]) / 2;
        not_left[node] = 0;
        not_left[trees->place[node]] += own;
    }
    for (int node = 1; node < size - 1; node++)
        not_left[node] = not_entered[node] = not_left[trees->place[node]];
}

typedef struct priced_tree {
    double value;
    double size; /* of all its weights, without their signs */
} priced_tree;

/* Of the tree that was last grown, with its ends. Fills in the shortfalls. */
static priced_tree price_tree(tree_bound *trees) {
    const spanning_tree *tree = &trees->tree;
    int size = tree->graph->size;
    double *not_left = trees->ascent.shortfall;
    double *not_entered = not_left + size;
    ranked first = lightest_end(trees->from_start, tree->entering, size);
    ranked last = lightest_end(trees->to_end, tree->leaving, size);
    priced_tree priced = {first.key + last.key, fabs(first.key) + fabs(last.key)};
    for (int node = 1; node < size - 1; node++) {
        not_left[node] = node != last.index;
        not_entered[node] = node != first.index;
        priced.value += tree->leaving[node] + tree->entering[node];
    }
    for (const tree_node *node = tree->nodes + 1; node < tree->nodes + size - 1; node++) {
        if (node->arc < 0)
            continue;
        not_left[tree->arcs[node->arc].from]--;
        not_entered[tree->arcs[node->arc].to]--;
        priced.value += node->weight;
        priced.size += fabs(node->weight);
    }
    if (trees->is_symmetric)
        share_shortfalls(trees);
    return priced;
}

/* On the listed arcs, whose tree is no bound. Returns the value that it reached there. */
static double tune_prices(tree_bound *trees, double to_beat) {
    for (int step = 0; step < TREE_STEPS_PER_ROUND && !run_stopped(trees->tree.run); step++) {
        spanning_tree_grow(&trees->tree);
        if (!ascent_step(&trees->ascent, price_tree(trees).value, to_beat))
            break;
    }
    double reached = trees->ascent.best;
    ascent_settle(&trees->ascent);
    return reached;
}

/* On all arcs, which gives a bound. False if that failed. */
static bool complete_tree(tree_bound *trees, double to_beat) {
    int size = trees->tree.graph->size;
    double tolerance = ascent_error(&trees->ascent, to_beat) / size;
    if (!spanning_tree_complete(&trees->tree, tolerance))
        return false;
    priced_tree priced = price_tree(trees);
    double error = size * tolerance + ascent_error(&trees->ascent, fabs(to_beat) + priced.size);
    trees->bound = greater(priced.value - error, trees->bound);
    return true;
}

static bool list_joins_all(spanning_tree *tree) {
    spanning_tree_grow(tree);
    for (int place = 1; place < tree->graph->size - 2; place++)
        if (tree->nodes[tree->order[place]].arc < 0)
            return false;
    return true;
}

void tree_bound_improve(tree_bound *trees, double to_beat) {
    trees->is_spent = !list_joins_all(&trees->tree) && !complete_tree(trees, to_beat);
    if (trees->is_spent)
        return;
    double gain = tune_prices(trees, to_beat) - trees->bound;
    bool has_settled =
        trees->ascent.pace < TREE_LAST_PACE && gain <= TREE_LEAST_GAIN * (to_beat - trees->bound);
    trees->is_spent =
        !complete_tree(trees, to_beat) || has_settled || ++trees->rounds >= TREE_MOST_ROUNDS;
}
