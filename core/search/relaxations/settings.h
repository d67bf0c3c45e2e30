/* The settings of the relaxations. None of them can make a bound false. */
#ifndef SEARCH_RELAXATIONS_SETTINGS_H
#define SEARCH_RELAXATIONS_SETTINGS_H

#include "search/relaxations/ascent.h"

/* A walk that circles a few nodes has a huge surplus there, which must not swamp their prices. */
static const double ASCENT_MOST_SURPLUS = 10;

/* Walks begin gently, since prices that are a little too high make every cycle pay. */
static const ascent_schedule WALK_ASCENT = {0.3, 1.03, 0.97, 0.7};
static const ascent_schedule TREE_ASCENT = {6, 1.03, 0.97, 0.8};

/* While prices are tuned, a sweep overlooks gains of this share of what the bound lacks per node.
 * That halves the walks of the early rounds. */
static const double WALK_OVERLOOKED = 0.5;

/* Trees are spent once their pace is below the one, and a round could close no more than the other
 * share of the gap. */
static const double TREE_LAST_PACE = 0.2, TREE_LEAST_GAIN = 0.01;

enum {
    /* So a mean leg loses a percent or two by being rounded down. */
    NETWORK_TICKS_PER_NODE = 64,
    NETWORK_MOST_ARCS = 150000,
    NETWORK_FOLLOWERS = 8, /* next deadlines that an arc is checked against */
    /* What a node remembers from the start. Each may double the walks that stand at it. */
    NETWORK_NEAREST = 3,
    NETWORK_MOST_AT_ONE_PLACE = 10,

    /* A sweep that needs more room takes over 50 ms, and hundreds are needed. */
    SWEEP_WALKS_PER_NODE = 8000,
    SWEEP_MOST_WALKS = 400000,
    SWEEP_MOST_RIVALS = 48,
    SWEEP_EVALUATIONS_PER_WALK = 7,
    SWEEP_LINKS_PER_EVALUATION = 6,

    /* Arcs out of each node and into it: by the assignment's prices, and then for each guide. */
    WALK_FIRST_PROMISING = 8,
    WALK_MORE_PROMISING = 4,
    /* The longest cycle that is forbidden, and the most that a node remembers for it. Both grow
     * with each round, as the cycles of poorly tuned prices are not worth remembering. */
    WALK_FIRST_CYCLE = 3,
    WALK_CYCLE_GROWTH = 2,
    WALK_FIRST_RECALL = 6,
    WALK_STEPS_PER_ROUND = 25,
    WALK_MOST_PER_ROUND = 10000000, /* evaluations, so that the heuristic soon has its turn */
    WALK_MOST_FAILURES = 3,         /* sweeps that ran out of room */
    WALK_MOST_ROUNDS = 30,

    /* Listed arcs per node: at first, at most, and found by rows before they are taken in. */
    TREE_FIRST_ARCS = 6,
    TREE_ARCS_PER_NODE = 24,
    TREE_UNSETTLED_PER_NODE = 3,
    /* A prime above any size. In their own order, rows may each improve a little on the last. */
    TREE_ROW_STRIDE = 104729,
    /* At thousands of stops, so many steps take as long as reading the table does. */
    TREE_STEPS_PER_ROUND = 60,
    TREE_MOST_ROUNDS = 40,
    TREE_EVALUATIONS_PER_NODE = 5,
    TREE_ARCS_PER_EVALUATION = 8,
};

#endif
