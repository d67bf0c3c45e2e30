/* The settings of the search for one long route. */
#ifndef ORIENTEERING_LONG_ROUTE_SETTINGS_H
#define ORIENTEERING_LONG_ROUTE_SETTINGS_H

/* A problem is left to the general search if more than a share of its stops have a stay, or are
 * open for less than a share of the tour's hours. */
static const double LONG_ROUTE_LEAST_OPENNESS = 0.9, LONG_ROUTE_MOST_WINDOWS = 0.2;

enum {
    /* Below these, the general search finds the best route at once. */
    LONG_ROUTE_FEWEST_STOPS = 60,
    LONG_ROUTE_FEWEST_VISITS = 25,
};

#endif
