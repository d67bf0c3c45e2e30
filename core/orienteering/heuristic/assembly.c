/* Edge assembly (Nagata and Kobayashi), for routes that leave stops out. Each stop has two ports,
 * and a solution pairs them all: those of a stop that is left out with each other. Where two
 * solutions differ, their pairs alternate in cycles. The child is the host with the donor's half of
 * one cycle, so nearly all its legs are a parent's. */
#include "orienteering/heuristic/assembly.h"

#include "orienteering/settings.h"

#include <string.h>

/* A stop's way in is its even port. The tours' starts and ends come after the stops'. */
static int start_port(const op_model *model, int tour) {
    return 2 * (model->places + tour) + 1;
}

static int port_count(const op_model *model) {
    return 2 * (model->places + model->tour_count);
}

static bool is_terminal(const op_model *model, int port) {
    return port >= 2 * model->places;
}

bool assembler_init(assembler *assembler, op_solution *solution) {
    const op_model *model = solution->model;
    arena *memory = &solution->run->memory;
    *assembler = (struct assembler){solution, model};
    int **by_port[] = {&assembler->host,    &assembler->donor,  &assembler->child,
                       &assembler->renamed, &assembler->listed, &assembler->node_of};
    for (int index = 0; index < COUNT_OF(by_port); index++)
        *by_port[index] = arena_array(memory, int, port_count(model));
    assembler->is_reached = arena_array(memory, bool, model->places);
    return !memory->failed;
}

static void join(int *mate, int port, int other) {
    mate[port] = other;
    mate[other] = port;
}

static void pair_ports(assembler *assembler, const op_snapshot *parent, int *mate) {
    const op_model *model = assembler->model;
    for (int port = 0; port < port_count(model); port++)
        mate[port] = port ^ 1;
    const int *node = parent->nodes;
    for (int tour = 0; tour < model->tour_count; tour++, node++) {
        int port = start_port(model, tour);
        for (node++; *node != end_node(model, tour); node++) {
            int stop = model->nodes[*node].stop;
            if (stop == OP_NO_STOP)
                continue;
            assembler->node_of[2 * stop + (mate == assembler->donor)] = *node;
            join(mate, port, 2 * stop);
            port = 2 * stop + 1;
        }
        join(mate, port, start_port(model, tour) - 1);
    }
}

/* Whether the parents take so many of their common legs in opposite directions that the direction
 * cannot matter much. */
static bool are_undirected(const assembler *assembler) {
    int along = 0;
    int against = 0;
    for (int port = 1; port < 2 * assembler->model->places; port += 2) {
        int next = assembler->host[port];
        along += next != (port ^ 1) && assembler->donor[port] == next;
        against += next != (port ^ 1) && assembler->donor[port ^ 1] == (next ^ 1);
    }
    return against > LEAST_OPPOSED_SHARE * (along + against);
}

static bool lead_alike(const assembler *assembler, int donor_port, int host_port) {
    int one = assembler->donor[donor_port];
    int other = assembler->host[host_port];
    return is_terminal(assembler->model, one) ? is_terminal(assembler->model, other)
                                              : one / 2 == other / 2;
}

static void swap(int *values, int one, int other) {
    int value = values[one];
    values[one] = values[other];
    values[other] = value;
}

static bool are_alike(const op_model *model, int port, int other, bool is_undirected) {
    const tour_data *one = &model->data->tours[port / 2 - model->places];
    const tour_data *two = &model->data->tours[other / 2 - model->places];
    return one->window.open == two->window.open && (is_undirected || port % 2 == other % 2) &&
           (port % 2 ? one->start : one->end) == (other % 2 ? two->start : two->end);
}

/* Tours that are alike may have each other's routes. So their ports are shuffled, and then matched
 * by where they lead. */
static void rename_terminals(assembler *assembler, bool is_undirected, bool matches) {
    const op_model *model = assembler->model;
    int first = 2 * model->places;
    int count = 2 * model->tour_count;
    for (int port = first; port < first + count; port++) {
        int offset = random_below(&assembler->solution->run->random, count);
        for (int turn = 0; turn < count; turn++) {
            int other = first + (turn + offset) % count;
            if (are_alike(model, port, other, is_undirected) &&
                (!matches || lead_alike(assembler, port, assembler->renamed[other]))) {
                swap(assembler->renamed, port, other);
                break;
            }
        }
    }
}

/* Names the donor's ports so that the legs which the parents share join the same ones. */
static void align_donor(assembler *assembler) {
    const op_model *model = assembler->model;
    bool is_undirected = are_undirected(assembler);
    for (int port = 0; port < port_count(model); port++)
        assembler->renamed[port] = port;
    for (int in = 0; is_undirected && in < 2 * model->places; in += 2) {
        if (lead_alike(assembler, in, in) || lead_alike(assembler, in + 1, in + 1))
            continue;
        if (lead_alike(assembler, in, in + 1) || lead_alike(assembler, in + 1, in) ||
            random_below(&assembler->solution->run->random, 2))
            swap(assembler->renamed, in, in + 1);
    }
    rename_terminals(assembler, is_undirected, false);
    rename_terminals(assembler, is_undirected, true);
    for (int port = 0; port < port_count(model); port++)
        assembler->child[assembler->renamed[port]] = assembler->renamed[assembler->donor[port]];
    memcpy(assembler->donor, assembler->child, (size_t)port_count(model) * sizeof(int));
}

/* False if the child has the donor's leg at that port already. */
static bool take_cycle(assembler *assembler, int first) {
    bool differs = assembler->child[first] != assembler->donor[first];
    for (int port = first; assembler->child[port] != assembler->donor[port];
         port = assembler->host[assembler->donor[port]])
        join(assembler->child, port, assembler->donor[port]);
    return differs;
}

/* Small cycles are as likely as large ones. False if there is none. */
static bool take_random_cycles(assembler *assembler) {
    random_source *random = &assembler->solution->run->random;
    int ports = port_count(assembler->model);
    int count = 0;
    memcpy(assembler->child, assembler->host, (size_t)ports * sizeof(int));
    for (int port = 0; port < ports; port++)
        if (take_cycle(assembler, port))
            assembler->listed[count++] = port;
    if (count == 0)
        return false;
    memcpy(assembler->child, assembler->host, (size_t)ports * sizeof(int));
    do
        take_cycle(assembler, assembler->listed[random_below(random, count)]);
    while (random_chance(random, SHARE_WITH_MORE_CYCLES));
    return true;
}

static void reach_from(assembler *assembler, int port) {
    for (int at = assembler->child[port]; !is_terminal(assembler->model, at);
         at = assembler->child[at ^ 1])
        assembler->is_reached[at / 2] = true;
}

static double leg_between(const op_model *model, int port, int other) {
    return travel_of(model, port / 2, other / 2);
}

/* A port of a loop, and one of a route, that are to be joined, as their mates then are. */
typedef struct junction {
    int inner, outer;
    double added;
} junction;

static void try_junctions_at(const assembler *assembler, int port, junction *best) {
    const op_model *model = assembler->model;
    const int *child = assembler->child;
    const int *neighbours = neighbours_of(&model->neighbours, port / 2);
    for (int index = 0; index < 2 * min_int(model->neighbours.count, NEIGHBOURS_FOR_LOOPS);
         index++) {
        int near = 2 * neighbours[index / 2] + index % 2;
        if (!assembler->is_reached[near / 2] || is_terminal(model, child[near]))
            continue;
        double added =
            leg_between(model, port, near) + leg_between(model, child[port], child[near]) -
            leg_between(model, port, child[port]) - leg_between(model, near, child[near]);
        if (added < best->added)
            *best = (junction){port, near, added};
    }
}

/* Puts a loop that no tour reaches in where that adds the least travel. If no route is near, its
 * stops are left out. */
static void merge_loop(assembler *assembler, int stop) {
    int *child = assembler->child;
    int *ports = assembler->listed;
    int count = 0;
    junction best = {-1, -1, INFINITY};
    for (int port = 2 * stop; count == 0 || port != 2 * stop; port = child[port] ^ 1) {
        try_junctions_at(assembler, port, &best);
        ports[count++] = port;
    }
    for (const int *port = ports; port < ports + count; port++)
        if (best.inner >= 0)
            assembler->is_reached[*port / 2] = true;
        else
            join(child, *port, *port ^ 1);
    if (best.inner < 0)
        return;
    join(child, child[best.inner], child[best.outer]);
    join(child, best.inner, best.outer);
}

static void merge_loops(assembler *assembler) {
    const op_model *model = assembler->model;
    memset(assembler->is_reached, 0, (size_t)model->places * sizeof(bool));
    for (int port = 2 * model->places; port < port_count(model); port++)
        reach_from(assembler, port);
    for (int stop = 0; stop < model->places; stop++)
        if (!assembler->is_reached[stop] && assembler->child[2 * stop] / 2 != stop)
            merge_loop(assembler, stop);
}

/* Lists the nodes of the path from a start or an end, and closes its other end. Returns how many.
 */
static int follow_path(assembler *assembler, int port, int *nodes) {
    int count = 0;
    int at = assembler->child[port];
    for (; !is_terminal(assembler->model, at); at = assembler->child[at ^ 1]) {
        bool is_donated =
            assembler->child[at] != assembler->host[at] && assembler->donor[at] != (at ^ 1);
        nodes[count++] =
            assembler->node_of[(at & ~1) + (is_donated || assembler->host[at] == (at ^ 1))];
    }
    assembler->child[at] = assembler->child[port] = -1;
    return count;
}

/* A path may run from one start to another. Then another runs between two ends. */
static void write_child(assembler *assembler, op_snapshot *child) {
    const op_model *model = assembler->model;
    int *next = child->nodes;
    for (int tour = 0; tour < model->tour_count; tour++) {
        int port = start_port(model, tour);
        for (int other = 0; assembler->child[port] < 0; other++)
            port = start_port(model, other) - 1;
        *next++ = model->start_node[tour];
        next += follow_path(assembler, port, next);
        *next++ = end_node(model, tour);
    }
}

bool assemble(assembler *assembler, const op_snapshot *host, const op_snapshot *donor,
              op_snapshot *child) {
    pair_ports(assembler, host, assembler->host);
    pair_ports(assembler, donor, assembler->donor);
    align_donor(assembler);
    assembler->solution->run->evaluations += 4 * (uint64_t)assembler->model->places;
    if (!take_random_cycles(assembler))
        return false;
    merge_loops(assembler);
    memcpy(child->ends, host->ends, sizeof child->ends);
    write_child(assembler, child);
    return true;
}
