/* The settings of the TSPTW's `auto`. Its annealing and its prover have their own, in search/. */
#ifndef TSPTW_SETTINGS_H
#define TSPTW_SETTINGS_H

/* While no route is feasible, this much of the work goes into making the best one less late. */
static const double SHARE_FOR_LATENESS = 0.1;

/* Slack is asked to grow by between this and one time step. For a share of the work it is held, so
 * that travel can fall. */
static const double LEAST_SLACK_STEP = 0.01, SHARE_FOR_TIES = 0.1;

/* Among many narrow windows, the search for a plain TSP seldom helps. It is tried after so many
 * evaluations for each pair of stops, and with a small share of the work. */
static const double PLAIN_TSP_DELAY = 10, PLAIN_TSP_TRIAL_SHARE = 0.05;

enum {
    PATIENCE_PER_NODE = 200000, /* evaluations without a gain, before a search has converged */

    /* After a proof, the user is waiting. So less travel is looked for during a few milliseconds.
     */
    POLISH_PER_NODE = 3000,
    FEWEST_POLISHED = 50,
    LABELS_FOR_TIES = 60000, /* in all layers together */

    PLAIN_TSP_FEWEST_STOPS = 30, /* below, one annealed stretch is the whole route */
};

#endif
