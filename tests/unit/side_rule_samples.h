/* Small random orienteering problems with side rules. All their times are whole numbers, so that
 * the oracle can try every departure and every length of a stay. */
#ifndef TESTS_SIDE_RULE_SAMPLES_H
#define TESTS_SIDE_RULE_SAMPLES_H

#include <wayfare/wayfare.h>

enum {
    RULED_MOST_STOPS = 40,
    RULED_MOST_TOURS = 3,
    RULED_ENDS = 2, /* the first stops, which are never visits */
    RULED_ORACLE_STOPS = 7,
};

typedef enum side_rule {
    AFTER = 1 << 0,
    GROUPS = 1 << 1,
    SOME_TOURS = 1 << 2,
    MAX_DURATION = 1 << 3,
    MAX_TRAVEL = 1 << 4,
    MAX_VISITS = 1 << 5,
    TRAVEL_COST = 1 << 6,
    NO_REPEATS = 1 << 7,
    CHOSEN_ENDS = 1 << 8,
    CONTINUES = 1 << 9,
    EN_ROUTE = 1 << 10,
    AS_VISIT = 1 << 11,
    STEPPED_STAYS = 1 << 12, /* which give way to MAX_DURATION */
    VISITED = 1 << 13,
    ITINERARY = 1 << 14,
    OLDER_RULES = 1 << 15, /* required stops, a budget, category limits and plain breaks */
    DETOURS = 1 << 16,     /* a matrix without the triangle inequality */
    SIDE_RULE_COUNT = 17,
} side_rule;

typedef struct ruled_sample {
    wf_problem problem;
    wf_stop stops[RULED_MOST_STOPS];
    wf_window windows[RULED_MOST_STOPS][2];
    wf_stay stays[RULED_MOST_STOPS];
    int after[RULED_MOST_STOPS][2], allowed[RULED_MOST_STOPS];
    double times[RULED_MOST_STOPS * RULED_MOST_STOPS];
    wf_tour tours[RULED_MOST_TOURS];
    wf_break breaks[2];
    int visited, limit;
} ruled_sample;

/* One rule alone, or a random mix. */
unsigned side_rules_for(int seed);

void ruled_sample_init(ruled_sample *sample, int seed, int stop_count, unsigned rules);

/* side_rule_oracle.c: the rules, written out again. */

typedef struct ruled_best {
    double objective; /* -INFINITY if no plan is feasible */
    int moved;        /* the fewest for that objective, less the costs of changes */
    double travel;    /* the least for both */
} ruled_best;

/* `previous` is each stop's tour or -1, or else NULL. For up to RULED_ORACLE_STOPS stops. */
ruled_best ruled_optimum(const wf_problem *problem, const int *previous, double change_cost);

/* What the solution's own times earn, or NAN if they break a rule. Fills in each stop's tour. */
double ruled_recount(const wf_problem *problem, const wf_solution *solution, int *tour_of);

#endif
