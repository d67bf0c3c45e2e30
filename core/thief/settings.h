/* The settings of the thief's `auto`. */
#ifndef THIEF_SETTINGS_H
#define THIEF_SETTINGS_H

/* ---- Annealing ---- */

/* Temperatures are in rents for the way to a near stop. */
typedef struct thief_schedule {
    double least_temperature, most_temperature; /* the first is drawn between these */
    double last_temperature;
    int stages;             /* each at one temperature, and followed by an exact packing */
    double effort;          /* evaluations per stop */
    double kick_share;      /* of the effort, for kicks that Lin-Kernighan repairs */
    int usual_span;         /* moves over more stops cost more, and are tried that much less */
    int repacked_span;      /* moves over fewer stops are repacked that much less */
    double effort_per_stop; /* added to `effort`, where longer routes need longer still */
} thief_schedule;

/* A short route needs little more than its ending put right, and Lin-Kernighan keeps it short. */
static const thief_schedule POLISH = {.least_temperature = 0.1,
                                      .most_temperature = 0.5,
                                      .last_temperature = 0.03,
                                      .stages = 5,
                                      .effort = 3000,
                                      .kick_share = 0.4,
                                      .usual_span = 60,
                                      .repacked_span = 20};
/* A route that is shaped by windows needs long stretches moved, and what shortens it only makes it
 * wait. */
static const thief_schedule RESHAPE = {.least_temperature = 0.5,
                                       .most_temperature = 1.5,
                                       .last_temperature = 0.04,
                                       .stages = 10,
                                       .effort_per_stop = 30,
                                       .usual_span = 500,
                                       .repacked_span = 5};
/* Its child must keep most of what it has inherited. */
static const thief_schedule MEND = {.least_temperature = 0.12,
                                    .most_temperature = 0.55,
                                    .last_temperature = 0.04,
                                    .stages = 5,
                                    .effort_per_stop = 30,
                                    .usual_span = 500,
                                    .repacked_span = 5};
/* A few heavy items can be worth a route that is far from any short one. */
static const thief_schedule UPSET = {.least_temperature = 0.7,
                                     .most_temperature = 4,
                                     .last_temperature = 0.05,
                                     .stages = 10,
                                     .effort = 5000,
                                     .usual_span = 500,
                                     .repacked_span = 5};

/* On a few stops, the prices are a poor guide to the packing, so it is made exact often. */
static const thief_schedule EXPLORE = {.least_temperature = 0.3,
                                       .most_temperature = 3,
                                       .last_temperature = 0.05,
                                       .stages = 20,
                                       .effort = 1000,
                                       .usual_span = 60,
                                       .repacked_span = 8};

/* Early on, a share of the rent for waiting is let off: see thief_solution. By the last stage, it
 * is a share of that. */
static const double LEAST_WAIT_DISCOUNT = 0.2, MOST_WAIT_DISCOUNT = 0.75, LAST_DISCOUNT_SHARE = 0.2;

/* A repair that reverses much of the route upsets the packing, so some kicks stay within a span. */
static const double LOCAL_KICK_SHARE = 0.3;

/* How much of what repacking, or filling waits, could win at most, a longer route is given the
 * benefit of. */
static const double REPACKING_HOPE = 0.3, WAITING_HOPE = 2;

/* With no rent, a near stop's distance is still taken to cost this share of a mean item's profit.
 */
static const double TOKEN_RENT = 1e-9;

enum {
    LOCAL_KICK_SPAN = 100,
    MOVE_COST =
        6, /* evaluations: drawing and screening a move costs as much as following six arcs */
    /* A move that carries at most so many stops at least so far repacks those stops alone. */
    LONGEST_SHIFTED = 12,
    NEAREST_SHIFT = 15,
    MOST_DROPPED = 12, /* to mend an overload, as each takes a scan of all items */
};

/* ---- Packing ---- */

typedef struct packing_effort {
    int quick_labels;
    int thorough_work; /* labels times items, for a packing that may beat the best */
} packing_effort;

/* On a small problem the route is soon found, and the packing decides. */
static const packing_effort USUAL_PACKING = {6, 30000}, SMALL_PACKING = {50, 4000000};

/* The share of its profit by which a quick packing may trail the best, and still get a thorough
 * one. */
static const double WITHIN_REACH = 0.002;

enum {
    BISECTIONS = 30,     /* find a price to nine digits */
    FINAL_LABELS = 5000, /* for the best solution, which is worth a wide beam */
    /* These two bound the exact packing's memory, at about 45 MB. */
    PACKER_MOST_LABELS = 100000,
    MOST_CHOICES = 4000000,
};

/* ---- The population ---- */

static const double SHARE_OF_CHILDREN = 0.75; /* among newcomers; the rest bring new routes */
static const double CHILD_LENGTH = 0.3;       /* of a start's annealing, as a child begins well */

/* The share of its route that a child takes from the donor: enough to matter, and not all. */
static const double SHORTEST_DONATED = 0.15, LONGEST_DONATED = 0.65;

/* Routes that differ in less than this share of their arcs compete for one place in the elite. */
static const double NICHE_RADIUS = 0.2;

static const double START_KICKS_PER_STOP = 0.3;      /* few, as starts should differ */
static const double SHARE_OF_EVOLVED_STARTS = 0.8;   /* of the short ones; the others differ more */
static const double SHARE_FOR_LEADING_STARTS = 0.85; /* with few windows */
static const double PACE_VARIATION = 0.04;           /* see short_routes.c */
static const double SHARE_FOR_POLISH = 0.1;          /* of the work, for the best solution alone */

/* With windows, short routes are given up once one trails the best by this share of its profit. */
static const double FAR_BEHIND = 0.3;

enum {
    RUNGS = 12,               /* each doubles the effort, so the last is seldom reached */
    RIVALS_PER_PROMOTION = 3, /* more than 2, so that a rung takes less work than the one below */
    RIVALS_WITH_WINDOWS = 6,  /* where more children do more good than longer annealing */
    WAITING_PER_RUNG = 4,     /* a further one displaces the worst */
    ELITE_SIZE = 8,           /* small, so that it turns over within seconds */
    FIRST_STARTS = 4,         /* one of each kind, before anything else */
    RUNG_FOR_POLISH = 2,      /* earlier, the best is soon replaced anyway */

    /* An evolution of this size takes about as long as annealing its route does. */
    START_MEMBERS = 16,
    START_GENERATIONS = 20,

    /* Up to this size, the best route for the knapsack is often far from any short one. */
    THIEF_SMALL_SIZE = 40,

    /* A start in the order of the windows is shortened within a span that is drawn between these,
     * since longer moves would make it late. */
    SHORTEST_SPAN = 3,
    LONGEST_SPAN = 60,

    /* A start at top speed gets about as much work as its annealing will. */
    ON_TIME_EVALUATIONS_PER_STOP = 6000,
    ON_TIME_LEAST_EVALUATIONS = 1000000,

    /* Evaluations without a gain, before a search has converged. See RUN_FEW_STOPS. */
    PATIENCE_PER_STOP = 400000,
    PATIENCE_FOR_FEW = 80000000,
};

#endif
