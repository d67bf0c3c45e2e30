/* The settings of the plain TSP's search. A step is the graph's `mean_step`. */
#ifndef SEARCH_TSP_SETTINGS_H
#define SEARCH_TSP_SETTINGS_H

/* ---- The graph and Lin-Kernighan ---- */

/* In median steps. A longer one is no measure of the scale of a route. */
static const double TSP_LONGEST_STEP = 100;

enum {
    TSP_MOST_TABULATED = 350, /* up to here, a table of distances fits in the processor's cache */
    TSP_NEIGHBOURS = 10, /* with the directions, these hold nearly every arc of a short route */
    TSP_DIRECTIONS = 5,  /* in a plane, no more than six can differ */
    TSP_STEP_RANK = 2,   /* a route leaves a stop for about its second nearest */

    TSP_MOST_LINKS = 6,        /* 3-opt moves in a chain; later ones seldom gain */
    TSP_LINK_COST = 6,         /* evaluations, for choosing a move's third cut */
    TSP_SPAN_FOR_LINKS = 1000, /* uphill moves are mostly undone, so they must be cheap */

    TSP_STOPS_PER_NEAREST = 100, /* a search for the nearest seldom has to go through them all */
    TSP_STOPS_PER_OUTLINE = 30,  /* the first one in so many is tried in every place */

    /* A kick is local, so that a few chains repair it. */
    TSP_SHORT_STRETCH = 30, /* between the cuts of a kick along the route */
    TSP_WALK_STEPS = 4,     /* between those of a kick across it */
};

/* ---- Crossover ---- */

/* A population's temperature, in steps for a unit of entropy. */
static const double TSP_HOT = 2, TSP_COLD = 0.05;
static const double TSP_WARMTH_WITH_PRIZES = 0.4; /* as stops that come and go add to the entropy */
static const double TSP_WARMTH_IF_DIRECTED = 0.2; /* and so does each arc that is run backwards */
static const double TSP_WARMTH_BY_TIME = 0.3;     /* and such members differ more */

/* A change that would not pay even with so many steps off is not worth joining its subtours. */
static const double TSP_HOPE = 1.5;

enum {
    TSP_BRIDGE_NEIGHBOURS = 5, /* the others are tried only if none of these leaves a subtour */
    TSP_LARGE_SUBTOUR = 1000,  /* larger ones are dear to join, and are tried that much less */
    TSP_HASH_SLOTS_PER_NODE = 64,
};

/* ---- Rounds ---- */

/* Of the members. The others go by nearest neighbours, which does better on a lattice. */
static const double TSP_SHARE_BY_INSERTION = 0.5;

/* Of a run's work: the most, and what an evolution gets while another search may well do better. */
static const double TSP_MOST_SHARE = 0.93, TSP_DOUBTFUL_SHARE = 0.4;
static const double TSP_LEAST_SHARE = 0.1; /* of the share that it began with */

static const double TSP_PROGRESS_FOR_RECALL = 0.9;

/* From a progress of 1, a round takes every gain. It keeps a share of its work for that. */
static const double TSP_MOST_PROGRESS = 2, TSP_COLD_SHARE = 0.15;

static const double TSP_LARGER_IS_DEARER = 1.1; /* by the member, as more members differ more */

enum {
    TSP_LINKS_FOR_MEMBERS = 4,           /* crossover finds what longer chains would */
    TSP_EVALUATIONS_PER_ITERATION = 200, /* so that `max_iterations` means what it does elsewhere */
    TSP_FIRST_MEMBERS = 4,
    TSP_MOST_MEMBERS = 200, /* fewer than a byte can count */
    TSP_ROUND_GROWTH = 4,
    TSP_ROOM_FOR_ROUNDS = 7, /* a round is the last unless the next can be so many times as large */

    /* More members do more good than more generations, which grow only once members cannot. */
    TSP_FIRST_GENERATIONS = 10,
    TSP_GENERATIONS = 40,
    TSP_MOST_GENERATIONS = 400,
    TSP_MOST_SLOWING = 4, /* of the last round, to fill the work that is left */
};

/* ---- Windows ---- */

/* At first, a warp of the whole route's time costs about so many steps. From some progress on, warp
 * costs so many times its length. */
static const double TSP_FIRST_LATE_WEIGHT = 1, TSP_LAST_LATE_WEIGHT = 3,
                    TSP_PROGRESS_FOR_WINDOWS = 0.6;

/* A round by time begins this much further on in that. Its routes are outlined by the windows that
 * last at most a share of their duration. */
static const double TSP_HEAD_START_BY_TIME = 0.45, TSP_OUTLINING_WINDOW = 0.3;

/* A window is narrow if it lasts less than half of all the time, and less than so many stops take.
 */
static const double TSP_STOPS_IN_NARROW_WINDOW = 50;
static const double TSP_MOST_WINDOWS = 0.2;        /* that are few, as a share of the stops */
static const double TSP_DEAREST_REORDERING = 3;    /* in steps */
static const double TSP_SHARE_OF_REVERSALS = 0.25; /* among the reorderings */

enum {
    TSP_REORDERINGS_PER_NODE = 2, /* tried after each crossover */
    TSP_DETOUR_PERIOD = 32,       /* one in so many moves a single stop, however dear that is */
};

/* ---- Prizes ---- */

/* A route of all stops is thinned out from so many times its mean price, which falls by a factor in
 * each pass. */
static const double TSP_FIRST_PRICE = 2.5, TSP_PRICE_FALL = 0.75;
static const double TSP_DEEPEST_THINNING = 0.98; /* a long drop leaves this much of the limit */

/* A goal's give falls from a share of the limit to so many steps. In one generation, its price
 * makes up for a share of the members' mean excess, as far as a share of the give. */
static const double TSP_FIRST_GIVE = 0.1, TSP_LAST_GIVE = 20, TSP_PRICE_RESPONSE = 0.7,
                    TSP_MOST_RESPONSE = 0.3;

static const double TSP_SHARE_SWEPT = 0.2; /* of the stops, to add or drop after each crossover */

enum {
    TSP_MOST_THINNINGS = 60, /* passes, which take the price down by seven digits */
    TSP_USUAL_DROP = 2,      /* stops in a row */
};

#endif
