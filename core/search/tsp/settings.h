/* The settings of the plain TSP's search. */
#ifndef SEARCH_TSP_SETTINGS_H
#define SEARCH_TSP_SETTINGS_H

enum {
    TSP_MOST_TABULATED = 350, /* up to here, a table of distances fits in the processor's cache */
    TSP_NEIGHBOURS = 10,      /* with the quadrants, these hold nearly every arc of a short route */
    TSP_STEP_RANK = 2,        /* a route leaves a stop for about its second nearest */

    /* A chain's work grows with both, and its later links seldom gain. */
    TSP_MOST_LINKS = 6,        /* 3-opt moves in a chain */
    TSP_BREADTH = 6,           /* neighbours tried for a chain's later arcs */
    TSP_SPAN_FOR_LINKS = 1000, /* uphill moves are mostly undone, so they must be cheap */

    /* A kick is local, so that a few chains repair it. */
    TSP_SHORT_STRETCH = 30, /* between the cuts of a kick along the route */
    TSP_WALK_STEPS = 4,     /* between those of a kick across it */
};

#endif
