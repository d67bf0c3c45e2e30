#include "search/relaxations/sweep.h"

#include "search/relaxations/settings.h"

#include <string.h>

typedef struct sweep_node {
    int open, close;
    double price;
    double unbarred; /* the lowest cost so far of a walk that recalls nothing */
    int first_link, link_count;
    int rival_count;
    int first_time; /* of a kept walk; past the horizon if there is none */
} sweep_node;

/* An arc in the direction of the sweep. */
typedef struct sweep_link {
    int to, ticks;
    double cost;
    recall kept, barring; /* what is still recalled after it, and what must not be before */
    network_arc *arc;
} sweep_link;

/* A kept walk that may dominate later ones at its node. They are sorted by cost. */
typedef struct sweep_rival {
    double cost;
    recall barred;
    int walk;
} sweep_rival;

int sweep_room(int size) {
    return min_int(size * SWEEP_WALKS_PER_NODE, SWEEP_MOST_WALKS);
}

size_t sweep_memory(int size) {
    size_t per_node = sizeof(sweep_node) + SWEEP_MOST_RIVALS * sizeof(sweep_rival) +
                      NETWORK_TICKS_PER_NODE * sizeof(int);
    return (size_t)size * per_node + (size_t)network_room(size) * sizeof(sweep_link) +
           (size_t)sweep_room(size) * (sizeof(walk) + sizeof(int));
}

bool sweep_init(sweep *sweep, network *network, run *run, arena *memory) {
    int size = network->graph->size;
    int room = sweep_room(size);
    *sweep = (struct sweep){
        .network = network,
        .run = run,
        .nodes = arena_array(memory, sweep_node, size),
        .links = arena_array(memory, sweep_link, network->arc_count),
        .open_links = arena_array(memory, int, size),
        .rivals = arena_array(memory, sweep_rival, size * SWEEP_MOST_RIVALS),
        .waiting = arena_array(memory, int, network->horizon + 1),
        .walks = arena_array(memory, walk, room),
        .room = room,
        .kept = arena_array(memory, int, room),
    };
    return !memory->failed;
}

static sweep_link link_of(const network *network, network_arc *arc, int from, int to) {
    const network_node *here = &network->nodes[from];
    const network_node *there = &network->nodes[to];
    sweep_link link = {to, arc->ticks, cost_of(network->graph, arc->from, arc->to), .arc = arc};
    for (recall left = there->remembered; left; left &= left - 1) {
        int bit = __builtin_ctzll(left);
        link.kept |= (recall)(here->node_of_bit[bit] == there->node_of_bit[bit]) << bit;
    }
    link.barring = here->node_of_bit[to % 64] == to ? recall_of(to) : 0;
    return link;
}

void sweep_aim(sweep *sweep, bool is_backward, bool only_promising) {
    network *network = sweep->network;
    network_arc *end = network->arcs + network->arc_count;
    sweep->is_backward = is_backward;
    for (int node = 0; node < network->graph->size; node++) {
        const network_node *own = &network->nodes[node];
        sweep->nodes[node] =
            is_backward ? (sweep_node){network->horizon - own->close, network->horizon - own->open}
                        : (sweep_node){own->open, own->close};
    }
    for (const network_arc *arc = network->arcs; arc < end; arc++)
        sweep->nodes[(is_backward ? arc->to : arc->from)].link_count++;
    int first = 0;
    for (sweep_node *node = sweep->nodes; node < sweep->nodes + network->graph->size; node++) {
        node->first_link = first;
        first += node->link_count;
        node->link_count = 0;
    }
    for (network_arc *arc = network->arcs; arc < end; arc++) {
        if (only_promising && !arc->is_promising)
            continue;
        int from = is_backward ? arc->to : arc->from;
        sweep_node *node = &sweep->nodes[from];
        sweep->links[node->first_link + node->link_count++] =
            link_of(network, arc, from, is_backward ? arc->from : arc->to);
    }
    sweep->run->evaluations += (uint64_t)network->arc_count;
}

static bool is_dominated(const sweep *sweep, const walk *candidate) {
    const sweep_rival *rival = sweep->rivals + candidate->node * SWEEP_MOST_RIVALS;
    const sweep_rival *end = rival + sweep->nodes[candidate->node].rival_count;
    for (; rival < end && rival->cost <= candidate->cost + sweep->least_gain; rival++)
        if (!(rival->barred & ~candidate->barred))
            return true;
    return false;
}

/* A full list loses its dearest, which only lets more walks through. */
static void keep(sweep *sweep, int index) {
    const walk *own = &sweep->walks[index];
    sweep_node *node = &sweep->nodes[own->node];
    sweep_rival *rivals = sweep->rivals + own->node * SWEEP_MOST_RIVALS;
    int count = 0;
    for (const sweep_rival *rival = rivals; rival < rivals + node->rival_count; rival++) {
        if (rival->cost < own->cost || (own->barred & ~rival->barred))
            rivals[count++] = *rival;
        else if (sweep->walks[rival->walk].time == own->time)
            sweep->walks[rival->walk].next = -1;
    }
    int at = min_int(count, SWEEP_MOST_RIVALS - 1);
    node->rival_count = at + 1;
    for (; at > 0 && rivals[at - 1].cost > own->cost; at--)
        rivals[at] = rivals[at - 1];
    rivals[at] = (sweep_rival){own->cost, own->barred, index};
    node->unbarred =
        own->barred ? node->unbarred : lesser(node->unbarred, own->cost - sweep->least_gain);
    node->first_time = min_int(node->first_time, own->time);
    sweep->kept[sweep->kept_count++] = index;
}

/* There must be room. */
static void enqueue(sweep *sweep, walk candidate) {
    int index = sweep->unused ? sweep->unused : sweep->used++;
    sweep->unused = sweep->unused ? sweep->walks[index].next : 0;
    candidate.next = sweep->waiting[candidate.time];
    sweep->waiting[candidate.time] = index;
    sweep->walks[index] = candidate;
}

static bool passes(const sweep *sweep, const sweep_filter *filter, const walk *candidate,
                   network_arc *arc) {
    double rest = cheapest_walk(filter->other_side, candidate->node,
                                sweep->network->horizon - candidate->time, candidate->barred,
                                filter->limit - candidate->cost);
    arc->through = lesser(arc->through, candidate->cost + rest);
    return rest < INFINITY;
}

/* Most links fail these tests, in no order that a processor could predict. So they come first, and
 * without branches. A filter must see even the walks that are dominated. Returns how many passed.
 */
static int find_open_links(sweep *sweep, const walk *last, double cost, bool has_filter) {
    const sweep_node *from = &sweep->nodes[last->node];
    int count = 0;
    for (int index = from->first_link, end = index + from->link_count; index < end; index++) {
        const sweep_link *link = &sweep->links[index];
        const sweep_node *to = &sweep->nodes[link->to];
        sweep->open_links[count] = index;
        count += (max_int(last->time + link->ticks, to->open) <= to->close) &
                 !(last->barred & link->barring) &
                 (has_filter | (cost + link->cost - to->price < to->unbarred));
    }
    return count;
}

static void extend(sweep *sweep, int index, const sweep_filter *filter) {
    walk last = sweep->walks[index];
    const sweep_node *from = &sweep->nodes[last.node];
    double cost = last.cost - from->price;
    recall recalled = last.barred | recall_of(last.node);
    int count = find_open_links(sweep, &last, cost, filter != NULL);
    for (int at = 0; at < count; at++) {
        const sweep_link *link = &sweep->links[sweep->open_links[at]];
        sweep_node *to = &sweep->nodes[link->to];
        walk next = {cost + link->cost - to->price, recalled & link->kept, link->to,
                     max_int(last.time + link->ticks, to->open), index};
        if (filter && (!passes(sweep, filter, &next, link->arc) || next.cost >= to->unbarred))
            continue;
        if (is_dominated(sweep, &next))
            continue;
        enqueue(sweep, next);
        /* No walk can come sooner than one that waits. */
        if (next.time == to->open && !next.barred)
            to->unbarred = next.cost - sweep->least_gain;
    }
    sweep->run->evaluations += (uint64_t)(SWEEP_EVALUATIONS_PER_WALK + (filter ? count : 0) +
                                          from->link_count / SWEEP_LINKS_PER_EVALUATION);
}

/* All are compared before any is extended, since many of one tick dominate each other. */
static bool take_waiting(sweep *sweep, int time, const sweep_filter *filter) {
    int first_kept = sweep->kept_count;
    int index = sweep->waiting[time];
    sweep->waiting[time] = 0;
    while (index) {
        walk *own = &sweep->walks[index];
        int next = own->next;
        if (is_dominated(sweep, own)) {
            own->next = sweep->unused;
            sweep->unused = index;
        } else {
            keep(sweep, index);
        }
        index = next;
    }
    int last_kept = sweep->kept_count;
    sweep->kept_count = first_kept;
    for (int at = first_kept; at < last_kept; at++) {
        if (sweep->walks[sweep->kept[at]].next < 0)
            continue;
        if (sweep->used + sweep->network->graph->size > sweep->room)
            return false;
        sweep->kept[sweep->kept_count++] = sweep->kept[at];
        extend(sweep, sweep->kept[at], filter);
    }
    return !run_stopped(sweep->run);
}

bool sweep_run(sweep *sweep, const double *prices, double least_gain, const sweep_filter *filter) {
    network *network = sweep->network;
    int size = network->graph->size;
    for (int node = 0; node < size; node++) {
        sweep_node *own = &sweep->nodes[node];
        own->price = prices[node];
        own->unbarred = INFINITY;
        own->rival_count = 0;
        own->first_time = network->horizon + 1;
    }
    for (int index = 0; filter && index < network->arc_count; index++)
        network->arcs[index].through = INFINITY;
    memset(sweep->waiting, 0, (size_t)(network->horizon + 1) * sizeof *sweep->waiting);
    sweep->used = 1;
    sweep->least_gain = least_gain;
    sweep->unused = sweep->kept_count = 0;
    enqueue(sweep, (walk){.node = sweep->is_backward ? size - 1 : 0});
    for (int time = 0; time <= network->horizon; time++)
        while (sweep->waiting[time]) /* again after legs of no length */
            if (!take_waiting(sweep, time, filter))
                return false;
    return true;
}

const walk *sweep_best(const sweep *sweep) {
    int goal = sweep->is_backward ? 0 : sweep->network->graph->size - 1;
    return sweep->nodes[goal].rival_count
               ? &sweep->walks[sweep->rivals[goal * SWEEP_MOST_RIVALS].walk]
               : NULL;
}

void sweep_tabulate(const sweep *sweep, walk_table *table) {
    int size = sweep->network->graph->size;
    memset(table->first, 0, (size_t)(size + 1) * sizeof *table->first);
    for (int at = 0; at < sweep->kept_count; at++)
        table->first[sweep->walks[sweep->kept[at]].node]++;
    for (int node = 1; node <= size; node++)
        table->first[node] += table->first[node - 1];
    for (int at = sweep->kept_count - 1; at >= 0; at--) {
        const walk *own = &sweep->walks[sweep->kept[at]];
        table->entries[--table->first[own->node]] =
            (table_entry){own->time, own->barred, own->cost};
    }
    for (int node = 0; node < size; node++) {
        double least = INFINITY;
        for (int at = table->first[node]; at < table->first[node + 1]; at++)
            table->entries[at].least = least = lesser(least, table->entries[at].cost);
    }
    sweep->run->evaluations += (uint64_t)sweep->kept_count;
}

void sweep_narrow_windows(const sweep *sweep) {
    network *network = sweep->network;
    for (int node = 1; node < network->graph->size - 1; node++)
        network->nodes[node].close = network->horizon - sweep->nodes[node].first_time;
}
