#include "search/relaxations/walk_bound.h"

#include "search/relaxations/settings.h"

#include <string.h>

size_t walk_bound_memory(int size) {
    size_t entries = (size_t)sweep_room(size) * sizeof(table_entry);
    return network_memory(size) + sweep_memory(size) + entries + (size_t)(size * size / 8);
}

static bool allocate(walk_bound *walks, run *run) {
    arena *memory = &walks->memory;
    int size = walks->network.graph->size;
    int words = size / 64 + 1;
    walks->guide = (walk_guide){
        .network = &walks->network,
        .to_end = {arena_array(memory, table_entry, sweep_room(size)),
                   arena_array(memory, int, size + 1)},
        .prices = arena_array(memory, double, size),
        .successors = arena_array(memory, uint64_t, (size_t)(size * words)),
        .words = words,
    };
    return sweep_init(&walks->sweep, &walks->network, run, memory) &&
           ascent_init(&walks->ascent, size, WALK_ASCENT, memory);
}

void walk_bound_init(walk_bound *walks, const tw_graph *graph, const float *soonest,
                     const double *leaving, const double *entering, double to_beat, run *run) {
    network *network = &walks->network;
    *walks = (walk_bound){.bound = -INFINITY};
    walks->is_spent = !network_init(network, graph, soonest, to_beat, run, &walks->memory) ||
                      !allocate(walks, run);
    if (walks->is_spent)
        return;
    /* At the assignment's prices, no cycle pays. */
    for (int node = 1; node < graph->size - 1; node++)
        walks->ascent.prices[node] = (leaving[node] + entering[node]) / 2;
    for (network_arc *arc = network->arcs; arc < network->arcs + network->arc_count; arc++)
        arc->through = cost_of(graph, arc->from, arc->to) - leaving[arc->from] - entering[arc->to];
    network_mark_promising(network, WALK_FIRST_PROMISING);
}

void walk_bound_finish(walk_bound *walks) {
    arena_finish(&walks->memory);
}

/* What a true route earns. */
static double all_prices(const ascent *ascent) {
    double total = 0;
    for (int node = 0; node < ascent->count; node++)
        total += 2 * ascent->prices[node];
    return total;
}

static void count_visits(walk_bound *walks, const walk *best) {
    const walk *all = walks->sweep.walks;
    double *shortfall = walks->ascent.shortfall;
    for (int node = 1; node < walks->ascent.count - 1; node++)
        shortfall[node] = 1;
    for (const walk *at = all + best->parent; at->parent; at = all + at->parent)
        shortfall[at->node]--;
}

/* Has the nodes of each short cycle remember the one that it returns to. Returns whether any did
 * not before. */
static bool forbid_cycles(walk_bound *walks, const walk *best, int longest, int most) {
    const walk *all = walks->sweep.walks;
    bool has_changed = false;
    for (const walk *last = best; last->parent; last = all + last->parent) {
        const walk *first = all + last->parent;
        for (int length = 1; length < longest && first->parent && first->node != last->node;
             length++)
            first = all + first->parent;
        if (first->node != last->node)
            continue;
        for (const walk *at = all + last->parent; at != first; at = all + at->parent)
            has_changed |= network_remember(&walks->network, at->node, last->node, most);
    }
    return has_changed;
}

/* On the promising arcs, and by sweeps that overlook small gains. Neither gives a bound. */
static void tune_prices(walk_bound *walks, double to_beat) {
    sweep *sweep = &walks->sweep;
    ascent *ascent = &walks->ascent;
    uint64_t end = sweep->run->evaluations + WALK_MOST_PER_ROUND;
    int longest = WALK_FIRST_CYCLE + WALK_CYCLE_GROWTH * walks->rounds;
    int most = WALK_FIRST_RECALL + walks->rounds;
    sweep_aim(sweep, false, true);
    for (int step = 0; step < WALK_STEPS_PER_ROUND && sweep->run->evaluations < end; step++) {
        double lacking = to_beat - greater(walks->bound, ascent->best);
        double least_gain = isinf(lacking) ? 0 : WALK_OVERLOOKED * lacking / ascent->count;
        const walk *best =
            sweep_run(sweep, ascent->prices, least_gain, NULL) ? sweep_best(sweep) : NULL;
        if (!best) {
            ascent->pace /= 2;
            walks->failures++;
            break;
        }
        count_visits(walks, best);
        if (!ascent_step(ascent, best->cost + all_prices(ascent), to_beat))
            break;
        if (forbid_cycles(walks, best, longest, most))
            sweep_aim(sweep, false, true);
    }
    ascent_settle(ascent);
}

/* What a route below the limit surely earns, in spite of rounding. */
static double surely_earned(const walk_bound *walks, double limit) {
    return all_prices(&walks->ascent) - ascent_error(&walks->ascent, limit);
}

/* Forward on all arcs, which gives a bound. False if that failed. */
static bool sweep_all(walk_bound *walks, double limit) {
    sweep *sweep = &walks->sweep;
    sweep_aim(sweep, false, false);
    if (!sweep_run(sweep, walks->ascent.prices, 0, NULL))
        return false;
    const walk *best = sweep_best(sweep);
    walks->bound =
        best ? greater(walks->bound, best->cost + surely_earned(walks, limit)) : INFINITY;
    for (const walk *at = best; at && at->parent; at = sweep->walks + at->parent)
        network_promote(&walks->network, sweep->walks[at->parent].node, at->node);
    return true;
}

void walk_bound_improve(walk_bound *walks, double limit, double to_beat) {
    tune_prices(walks, to_beat);
    walks->failures += !sweep_all(walks, limit);
    walks->rounds++;
    walks->is_spent = walks->failures >= WALK_MOST_FAILURES || walks->rounds >= WALK_MOST_ROUNDS;
}

/* Backward, with only the walks that those of the last sweep can complete. */
static bool sweep_and_narrow(walk_bound *walks, double limit) {
    sweep *sweep = &walks->sweep;
    walk_table *table = &walks->guide.to_end; /* it holds the walks from the start meanwhile */
    sweep_filter filter = {table, limit - surely_earned(walks, limit)};
    sweep_tabulate(sweep, table);
    sweep_aim(sweep, true, false);
    if (!sweep_run(sweep, walks->ascent.prices, 0, &filter))
        return false;
    sweep_tabulate(sweep, table);
    sweep_narrow_windows(sweep);
    network_drop_unused_arcs(&walks->network);
    return true;
}

static void list_successors(walk_guide *guide) {
    const network *network = guide->network;
    memset(guide->successors, 0, (size_t)(network->graph->size * guide->words) * sizeof(uint64_t));
    for (const network_arc *arc = network->arcs; arc < network->arcs + network->arc_count; arc++)
        guide->successors[arc->from * guide->words + (arc->to - 1) / 64] |= recall_of(arc->to - 1);
}

const walk_guide *walk_bound_guide(walk_bound *walks, double limit) {
    walk_guide *guide = &walks->guide;
    const ascent *ascent = &walks->ascent;
    if (!sweep_all(walks, limit) || !sweep_and_narrow(walks, limit))
        return NULL;
    network_mark_promising(&walks->network, WALK_MORE_PROMISING);
    memcpy(guide->prices, ascent->prices, (size_t)ascent->count * sizeof *guide->prices);
    guide->error = ascent_error(ascent, limit);
    list_successors(guide);
    return guide;
}
