/* Which relaxation the prover should work on, if any: first trees where windows rule out few arcs,
 * and then walks, in turns with the passes that they guide. */
#ifndef SEARCH_BEAM_RELAXER_H
#define SEARCH_BEAM_RELAXER_H

#include "search/beam/beam.h"
#include "search/relaxations/tree_bound.h"
#include "search/relaxations/walk_bound.h"

typedef enum relaxation {
    RELAX_NOTHING,
    RELAX_TO_TREES,
    RELAX_TO_WALKS,
} relaxation;

typedef struct relaxer {
    beam *beam;
    tree_bound trees;
    walk_bound walks;
    bool has_begun_trees, has_begun_walks;
    const walk_guide *guide; /* NULL until a pass asks for it after a round */
    double first_gap;        /* between the floor and the best route, when walks began */
    bool walks_gain;         /* their last round closed a good part of the gap */
    uint64_t on_walks, on_passes, last_pass; /* evaluations, since walks began */
    double bound;                            /* as a value, and never above `to_beat` */
} relaxer;

/* The beam need not be set up yet. */
void relaxer_init(relaxer *relaxer, beam *beam);

/* Also for one that is all zeros. */
void relaxer_finish(relaxer *relaxer);

/* What to do before a pass of this width. */
relaxation relaxer_choose(const relaxer *relaxer, int width, double to_beat);

/* One round of that. The other arguments are as in a beam_pass. */
void relaxer_advance(relaxer *relaxer, relaxation chosen, double to_beat, double error);

/* Makes a pass, with the walks' guide if there can be one. */
beam_outcome relaxer_guide_pass(relaxer *relaxer, beam_pass pass);

/* Whether walks are under way, and worth more of the work than passes alone would be. */
bool relaxer_is_promising(const relaxer *relaxer);

#endif
