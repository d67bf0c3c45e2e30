/* The settings of the dynamic program, its bounds, and the search for a conflict. */
#ifndef SEARCH_BEAM_SETTINGS_H
#define SEARCH_BEAM_SETTINGS_H

/* The prover's share of a search's work. A proof is far off once the beam has been full for most of
 * a pass. So is that of a duration, whose labels seldom dominate each other. */
static const double BEAM_SHARE_OF_WORK = 0.4, BEAM_SHARE_IF_FAR_OFF = 0.15,
                    BEAM_MOST_OF_A_PASS = 0.6;

/* Walks that go well often lead to a proof. Trees of a large problem only give a bound. */
static const double BEAM_SHARE_IF_PROMISING = 0.5, BEAM_SHARE_FOR_TREES = 0.05;

/* Trees know nothing of time, so they are tried only if windows leave this share of the arcs. */
static const double BEAM_LOOSE_SHARE = 0.75;

/* Guided passes begin once the walks have left the one share of their first gap, or a round leaves
 * more than the other of its own. They then get so many times the work of the walks. */
static const double BEAM_NEAR_GAP = 0.08, BEAM_GAP_AFTER_GAIN = 0.88, BEAM_PASSES_TO_WALKS = 2;

enum {
    BEAM_MOST_UNRELAXED = 12, /* nodes, up to which passes alone are quicker */
    BEAM_MOST_TIMELESS = 60,  /* nodes without windows, past which passes prove nothing */
    BEAM_TRIAL_ROUNDS = 2,    /* of walks, before they are judged */
    BEAM_PROMISING_EVALUATIONS = 60000000, /* about a second, after which a proof is unlikely */

    /* The first pass takes microseconds, and all passes together little more than the last. */
    BEAM_FIRST_WIDTH = 8,
    BEAM_WIDTH_GROWTH = 3,
    /* Narrower passes cost less than bounds_tighten does. */
    BEAM_TIGHTENED_WIDTH = BEAM_FIRST_WIDTH * BEAM_WIDTH_GROWTH * BEAM_WIDTH_GROWTH,
    BEAM_PROVER_BYTES = 64 << 20, /* each job is charged for it */

    BEAM_LOOKAHEAD = 12,     /* next deadlines that a partial route is checked against */
    BEAM_CANDIDATE_ROOM = 2, /* widths of candidates pile up before the worst are dropped */
    BEAM_SLOTS_PER_SET = 4,  /* keeps the hash table's probes short */

    /* Shortest paths take the square of this per node. Past it, windows are too wide to prune much.
     * But while no route is feasible, the narrowest few are worth it, as they may show that none
     * can be. */
    BEAM_MOST_INTERMEDIATES = 200,
    BEAM_NARROWEST = 16,

    /* The Hungarian method takes the cube of the size at worst. Its values hold wherever it is
     * broken off. */
    BEAM_ASSIGNMENT_EVALUATIONS = 2000000,
    BEAM_ARCS_PER_EVALUATION = 8,

    /* Most conflicts are a few stops, so the search for one begins small and narrow. */
    BEAM_FIRST_RADIUS = 4,
    BEAM_QUICK_WIDTH = 16,
    BEAM_MOST_HUNTED = 100,
    BEAM_CONFLICT_BYTES = 8 << 20,
    /* Past these, more stops are named rather than keep the user waiting. */
    BEAM_MOST_CONFLICT_NODES = 300,
    BEAM_CONFLICT_EVALUATIONS = 30000000,
};

#endif
