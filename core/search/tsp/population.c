#include "search/tsp/population.h"

#include "common/self_check.h"

#include <string.h>

static size_t holder_slots(const tsp_population *population) {
    return (size_t)1 << (32 - population->hash_shift);
}

size_t tsp_population_memory(const wf_problem *problem) {
    const size_t bytes_per_node =
        TSP_MOST_MEMBERS * 3 * sizeof(int) + 2 * TSP_HASH_SLOTS_PER_NODE + 400;
    bool may_be_directed = problem->travel.matrix || problem->travel.costs;
    return ((size_t)problem->stop_count << may_be_directed) * bytes_per_node;
}

bool tsp_population_init(tsp_population *population, tsp_goal *goal, run *run) {
    int size = goal->graph->size;
    *population = (tsp_population){
        run,
        goal,
        arena_array(&run->memory, tsp_member, TSP_MOST_MEMBERS),
        .hash_shift = __builtin_clz((unsigned)size * TSP_HASH_SLOTS_PER_NODE),
        .nodes = arena_array(&run->memory, int, size),
    };
    population->holders = arena_array(&run->memory, uint8_t, holder_slots(population));
    for (int index = 0; population->members && index < TSP_MOST_MEMBERS; index++)
        tsp_route_allocate(&population->members[index].route, goal->graph, &run->memory);
    for (int count = 1; count <= UINT8_MAX; count++)
        population->entropy_step[count] = count * log(count) - (count + 1) * log(count + 1);
    return ab_cycles_init(&population->cycles, size, &run->memory) &&
           assembly_init(&population->child, size, run);
}

void tsp_population_clear(tsp_population *population) {
    population->count = 0;
    memset(population->holders, 0, holder_slots(population));
}

tsp_member *tsp_population_grow(tsp_population *population) {
    return &population->members[population->count++];
}

static uint8_t *holders_of(const tsp_population *population, tsp_arc arc) {
    uint32_t key =
        (uint32_t)min_int(arc.one, arc.other) << 16 | (uint32_t)max_int(arc.one, arc.other);
    return &population->holders[key * 0x9e3779b1U >> population->hash_shift];
}

void tsp_population_count(tsp_population *population, const tsp_member *member, int sign) {
    const tsp_route *route = &member->route;
    for (int node = 0; node < route->graph->size; node++) {
        int at = route->position[node];
        *holders_of(population, (tsp_arc){node, at < 0 ? node : route->stops[at + 1]}) +=
            (uint8_t)sign;
    }
    population->run->evaluations += (uint64_t)route->graph->size / 2;
}

const tsp_member *tsp_population_best(const tsp_population *population, int count) {
    const tsp_goal *goal = population->goal;
    const tsp_member *best = population->members;
    for (const tsp_member *member = best; member < population->members + count; member++)
        if (tsp_goal_cost(goal, member->totals) < tsp_goal_cost(goal, best->totals))
            best = member;
    return best;
}

typedef struct change {
    tsp_totals totals; /* of the child */
    double entropy;
    int count; /* of the child's changes that are included */
} change;

static void add_changes(const tsp_population *population, change *made) {
    const assembly *child = &population->child;
    population->run->evaluations += 2 * (uint64_t)(child->change_count - made->count);
    for (; made->count < child->change_count; made->count++) {
        tsp_arc removed = child->removed[made->count];
        tsp_arc added = child->added[made->count];
        tsp_totals_add(&made->totals, population->goal, removed, -1);
        tsp_totals_add(&made->totals, population->goal, added, 1);
        made->entropy += population->entropy_step[*holders_of(population, added)] -
                         population->entropy_step[(uint8_t)(*holders_of(population, removed) - 1)];
    }
}

/* Only a gain is taken, so gaining variety is no help. */
static bool pays(const tsp_goal *goal, const change *made, double to_beat, double temperature) {
    return tsp_goal_cost(goal, made->totals) + temperature * greater(-made->entropy, 0) < to_beat;
}

static bool try_cycle(tsp_population *population, tsp_member *member, ab_cycle cycle,
                      double temperature) {
    assembly *child = &population->child;
    const tsp_goal *goal = population->goal;
    double to_beat = tsp_goal_cost(goal, member->totals) - drift_noise(goal->graph->mean_step);
    change made = {{member->totals.length, member->totals.prize}};
    if (!assembly_begin(child, &member->route, cycle))
        return false;
    add_changes(population, &made);
    if (!pays(goal, &made, to_beat + TSP_HOPE * goal->graph->mean_step, temperature))
        return false;
    bool is_taken = assembly_connect(child);
    add_changes(population, &made);
    is_taken &= pays(goal, &made, to_beat, temperature);
    int count = is_taken ? assembly_list(child, population->nodes) : 0;
    assembly_end(child);
    if (is_taken && goal->timing) {
        made.totals.timing = tsp_timing_of(goal->timing, population->nodes, count);
        is_taken = pays(goal, &made, to_beat, temperature);
    }
    if (!is_taken)
        return false;
    for (int index = 0; index < child->change_count; index++) {
        --*holders_of(population, child->removed[index]);
        ++*holders_of(population, child->added[index]);
    }
    tsp_route_select(&member->route, population->nodes, count);
    population->run->evaluations += (uint64_t)count / 4;
    check_prediction(made.totals.length, tsp_goal_totals(goal, &member->route).length,
                     member->totals.length +
                         lesser(goal->graph->forbidden, 1e6 * member->totals.length));
    member->totals = made.totals;
    return true;
}

int tsp_population_cross(tsp_population *population, tsp_member *taker, const tsp_member *giver,
                         double temperature) {
    ab_cycles *found = &population->cycles;
    ab_cycles_find(found, &taker->route, &giver->route, population->run);
    int taken = 0;
    for (int index = 0; index < found->count && !run_stopped(population->run); index++)
        taken += try_cycle(population, taker, found->cycles[index], temperature);
    return taken;
}
