/* The settings of orienteering's `auto`. */
#ifndef ORIENTEERING_SETTINGS_H
#define ORIENTEERING_SETTINGS_H

/* ---- Missing arcs ---- */

/* With fewer missing out of a place, single stops go in and out well enough without bridges. */
static const double LEAST_MISSING_FOR_BRIDGES = 0.2;

enum {
    ROADS_FOR_BRIDGES = 24 /* out of each place, the shortest; a way round takes no others */
};

/* ---- Sites ---- */

/* As a share of the way between two stops, if they were spread evenly. */
static const double SITE_RADIUS = 0.01;

/* Of the strings that a ruin takes out, and of the recreations. */
static const double SHARE_OF_WHOLE_SITES = 0.85;

enum {
    NEIGHBOURS_PER_SITE = 2
};

/* ---- Annealing ---- */

typedef struct op_schedule {
    double hot, cold; /* in mean scores */
    double iterations_per_stop;
} op_schedule;

/* The first is quick, for an early answer. A start must choose its regions, so it is hot, and a
 * child must keep what it has inherited. Polishing looks for less travel at the same score. */
static const op_schedule FIRST_SCHEDULE = {0.1, 0.1, 2}, START_SCHEDULE = {0.8, 0.12, 4};
static const op_schedule CHILD_SCHEDULE = {0.35, 0.1, 2.2}, POLISH_SCHEDULE = {0.05, 0.003, 10};

/* In mean legs, and iterations per visit. See refining.c. */
static const op_schedule FIRST_REFINING = {0.1, 0.02, 10}, REFINING = {1, 0.02, 60};

/* A change to the plan that is being revised is charged up to this share of a mean score, so that
 * the search for score does not stray from it without cause. */
static const double MOST_CHANGE_CHARGE = 0.2;

/* Time saved is room for another visit, so travel is charged at a share of what time earns. */
static const double LEAST_TRAVEL_CHARGE = 0.07, MOST_TRAVEL_CHARGE = 0.3;

/* Stays turn saved time into score by themselves, and in finer steps than whole visits do. Each
 * iteration costs more. */
static const double TRAVEL_CHARGE_WITH_STAYS = 0.2, TEMPERATURE_WITH_STAYS = 0.55,
                    EFFORT_WITH_STAYS = 0.5;

/* In pricing time, the tours count as at most so many times as long as they are busy: a problem can
 * have far more time than anything else lets it use. */
static const double MOST_IDLENESS = 5;

/* In an itinerary, visits are long beside the legs, and most can be made at any time of day. So
 * noise on a visit's whole cost would drown its detour, and time that is freed is of use anywhere.
 */
typedef struct op_manner {
    double travel_charge;          /* a factor on the above */
    double share_of_far_strings;   /* that are anywhere, and not near the first */
    double share_of_forced_visits; /* when the stop is not visited */
    double share_of_old_gaps;      /* see MOST_OLD_GAPS */
    double share_of_faint_noise;   /* of the recreations */
    double share_of_cheap_visits;  /* in which a visit's length counts for only a part */
} op_manner;

static const op_manner PLAIN_MANNER = {1, 0, 0.15, 0.1, 0, 0};
static const op_manner ITINERARY_MANNER = {1.7, 0.2, 0.3, 0.3, 0.6, 0.5};
static const op_manner REFINING_MANNER = {1, 0, 0.3, 0.2, 0.9, 0.8};

/* A child's effort is reckoned for so many stops, and so many more for each at a seam. */
static const double LEAST_FOCUS = 50, FOCUS_PER_SEAM = 3;

/* What is heated in one place only may be heated more: by up to this factor. */
static const double MOST_HEAT_IN_FOCUS = 2.5;

/* Most of its turns are at the seams or next to them. The rest are cold: they only trade the time
 * that the seams have freed or taken. */
static const double SHARE_IN_FOCUS = 0.65, SHARE_BESIDE_SEAMS = 0.7, HEAT_OUT_OF_FOCUS = 0.3;

/* ---- Penalties ---- */

static const double LEAST_PENALTY = 1; /* in mean scores */
static const double BRIDGE_RISE = 1.1;

/* An absence's penalty rises by this over the number of wanted stops, and a few more: among many,
 * it takes long for each to have its turn. A visit's falls by a share of that. */
static const double ABSENCE_RISE = 3, FEW_WANTED = 10, ABSENCE_FALL = 0.033;

/* Of the ruins, while the solution has any. */
static const double SHARE_AT_BRIDGES = 0.5, SHARE_AT_ABSENCES = 0.2;

/* The last few stops are worth too little to make room for. So when the best plan leaves out no
 * more than this share, some of the tasks treat all as required. */
static const double MOST_LEFT_OUT_TO_INSIST = 0.04, SHARE_INSISTING = 0.6;

enum {
    STEERING_PERIOD = 8,     /* in ruins */
    ABSENCES_PER_TURN = 100, /* more are steered less often */
};

/* ---- Small moves ---- */

/* A move changes less than a ruin does, so these are colder. A start is annealed by moves only to
 * make room for stops that must fit. */
static const op_schedule CHILD_MOVES = {0.2, 0.035, 2}, START_MOVES = {0.3, 0.05, 20};

/* As shares of what time earns: for travel and service, and at first for warp. */
static const double LEAST_MOVE_CHARGE = 0.3, MOST_MOVE_CHARGE = 0.8;
static const double LEAST_WARP_CHARGE = 3, MOST_WARP_CHARGE = 8;

/* Both count so much more while penalties add to what the visits are worth. */
static const double PRICES_SEEKING_ROOM = 2;

/* A tour's price of warp rises while it is late and falls while it is not, by at most this factor
 * in one annealing. Faster steering only empties the route. In the last share it rises more. */
static const double WARP_PRICE_RANGE = 4.5, LAST_SHARE = 0.1, LAST_WARP_RISE = 2.7;

enum {
    ANCHORS_PER_ITERATION = 24, /* which makes it about as long as a ruin and recreation */
    STOPS_PER_ANCHOR = 2,
    FAR_STOP_PERIOD = 32, /* one in so many is any stop, and not a neighbour */
};

/* ---- Ruin ---- */

/* Most ruins remove short strings. The others make changes that those never could. */
static const double SHARE_OF_RARE_STRINGS = 0.02, SHARE_OF_RECONNECTIONS = 0.15;

static const double SHARE_OF_NIGHT_MOVES = 0.2; /* of the reconnections, where ends are chosen */

/* In choosing where to force a visit, overrunning counts this much more than the detour. */
static const double OVERRUN_WEIGHT = 3;

/* In thinning out a late route, time that is saved counts as this much lateness. */
static const double SAVED_TIME_WEIGHT = 0.3;

/* Having to wait between two stops sets them apart, but less than travel does. */
static const double NEIGHBOUR_WAIT_WEIGHT = 0.3;

enum {
    NEIGHBOURS = 24, /* many, since most of them are not visited */
    MOST_STRINGS = 3,
    LONGEST_STRING = 4,
    LONGEST_STRING_WITH_STAYS = 6, /* short stays pack more visits into the same time */
    LONGEST_RARE_STRING = 20,
    TRIES_FOR_STRINGS = 12,  /* to find a neighbour that is visited */
    TRIES_TO_RECONNECT = 48, /* each is cheap, and few pairs suit */
};

/* ---- Recreate ---- */

/* Each stop's worth is off by up to this factor, differently each time, or it would always go back.
 */
static const double NOISE = 1.35;
static const float FAINT_NOISE = 0.15F; /* as a share of that */

static const double LEAST_LENGTH_WEIGHT = 0.05;

static const double MOST_WAIT_WEIGHT = 0.6; /* against travel: a wait may yet be filled */

/* Each visit is taken to cost this share of a mean visit's time, so that none seems free. */
static const double LEAST_FIXED_COST = 0.05;
static const double MOST_FIXED_COST = 3; /* under a cap on visits */

/* Most gains are in the gaps that the ruin made. The others of a changed route are each looked at
 * now and then, and so are the routes that did not change. But no more than so many of one route,
 * on average, or an iteration would cost the square of the number of stops. */
static const double MOST_OLD_GAPS = 4;

/* A stop without score can only be a shortcut. It is tried this often, and then last. */
static const double SHARE_WITH_SHORTCUTS = 0.1;
static const float SHORTCUT_COST_FACTOR = 10;

/* A break that has lost its host gets the same one again this often. Another host that is visited
 * elsewhere, or that a limit bars, counts as so many times as remote. */
static const double HOST_LOYALTY = 0.3, REFINING_HOST_LOYALTY = 0.8, TAKEN_HOST_REMOTENESS = 2;

/* Placing each absent required stop by itself is dear. Where more than so many are required, it is
 * mostly left to the scan. */
static const double MOST_PLACED_SINGLY = 8;

/* Otherwise a stop goes with the predecessor that a ruin took out. */
static const double SHARE_PLACING_PREDECESSORS = 0.85;

/* Far stops may pay only together. So this often, a visit's detour may cost up to so many times
 * what it earns. */
static const double SHARE_WITH_DEAR_DETOURS = 0.4, DEAREST_DETOUR = 3;

/* With stays, this share of the recreations scans all stops for each gap, and the rest try a few
 * stops in all gaps, as all do where every stop is a neighbour. The scan takes a stay to last while
 * it earns between these shares of what time does. */
static const double SHARE_OF_SCANS_WITH_STAYS = 0.7, LEAST_STAY_CHARGE = 0.2,
                    MOST_STAY_CHARGE = 0.7;

/* With stays, the way to a stop is taken to cost this share of a mean visit's time. */
static const double WAY_THERE = 0.25;

/* A ruin leaves time free, which would make any stay pay. So a first pass charges between these
 * shares of what time earns. */
static const double LEAST_TIME_CHARGE = 0.2, MOST_TIME_CHARGE = 0.6;

/* Where time costs nothing, the shorter detour still wins. */
static const double TIE_BREAK = 1e-6;

enum {
    NOISE_VALUES = 4096,       /* drawn once, and read from a random offset */
    RECREATIONS_PER_DRAW = 16, /* of the cost factors, which takes a pass over all nodes */
    BLINK_PERIOD = 16,         /* one position in so many is overlooked, for variety */

    /* With stays, trying a stop is dear. So a few neighbours are tried, each the most promising of
     * some rivals, and only one recreation in so many ignores promise. */
    RECREATE_NEIGHBOURS = 4,
    RIVALS_PER_NEIGHBOUR = 5,
    SHUFFLE_PERIOD = 8,
};

/* ---- Large problems ---- */

/* Beyond these, an iteration looks only near its change. A vector scan of fewer stops takes no
 * longer than listing the near ones. */
enum {
    MOST_STOPS_SCANNED = 700,
    MOST_STEPS_TRIED = 160,
    NEIGHBOURS_SCANNED = 14, /* of each end of a gap */
    GAPS_EACH_WAY = 5,       /* from a neighbour */
    FAR_FORCING_PERIOD = 4,  /* one stop in so many is forced in though no neighbour is visited */
    WHOLE_SCAN_PERIOD = 32   /* one recreation in so many scans all stops even so */
};

enum {
    FEWEST_FOR_FIRST_PLAN = 600, /* stops; the tables of fewer take under 10 ms */
    FIRST_PLAN_LEGS = 800000,    /* that it may measure, in about 5 ms */
};

/* ---- The second stage ---- */

/* Until the score is settled, it gets at most this share of the evaluations. */
static const double MOST_REFINING = 0.4;

static const double SHARE_OF_EXCHANGES = 0.5; /* if any stop is left out */
static const double SHARE_OF_DAY_SWAPS = 0.02, SHARE_OF_REFINING_RECONNECTIONS = 0.15;
static const double SHARE_OF_RETURNS = 0.2; /* of moved stops, to their previous tours */

/* Stops are put back with an eye to the days' loads this often, and by up to this weight. */
static const double SHARE_MINDING_LOADS = 0.7, MOST_LOAD_WEIGHT = 1.5;

/* Among equal detours, the earlier position wins by this share of its time. */
static const double EARLINESS_WEIGHT = 1e-4;

enum {
    LONGEST_REFINING_STRING = 8,
    /* Evaluations without a gain, by the square of the visits, before it has converged. Beyond a
     * day or two, there are many ways to share out the visits, and it takes the greater. */
    REFINING_PATIENCE = 20000,
    REFINING_PATIENCE_FOR_MANY = 60000,
    MANY_VISITS = 20,
};

/* ---- The population ---- */

/* The donated segment's share of its route is drawn from here. Past 1 it is the whole route, which
 * with one tour would only copy the donor. */
static const double SHORTEST_DONATED = 0.2, LONGEST_DONATED = 1.2, LONGEST_OF_ONE_TOUR = 0.8;

static const double SHARE_OF_WHOLE_TOURS = 0.6; /* in its place, where ends are chosen */

/* Edge assembly takes one cycle, and each further one this often. It ignores direction if the
 * parents take more than this share of their common legs in opposite ones. */
static const double SHARE_WITH_MORE_CYCLES = 0.4, LEAST_OPPOSED_SHARE = 0.15;

/* A method's record fades by this factor with each child, and counts so many successes more, so
 * that one which has been failing stays in play. */
static const double METHOD_MEMORY = 0.997, ASSUMED_SUCCESSES = 0.5;

static const double LOOSENESS_POWER = 3; /* see methods_choose */

/* Of the evaluations. Little, as travel only breaks ties. */
static const double MOST_POLISHING = 0.05;

/* Solutions that differ in less than this share of their visits and arcs compete for one place. */
static const double NICHE_RADIUS = 0.18;

/* A population that stagnates was annealed too briefly, so the next one gets more. */
static const double EFFORT_GROWTH = 1.5, MOST_EFFORT = 1000;

enum {
    POPULATION_SIZE = 14, /* small, so that it converges within a second or two */
    STAGNANT_CHILDREN = 20 * POPULATION_SIZE, /* without a better score, before it starts again */
    CHILDREN_PER_POLISH = 60,                 /* at least */
    NEIGHBOURS_FOR_LOOPS = 12,                /* at which edge assembly tries to merge one */

    /* Evaluations without a gain, before a search has converged. See RUN_FEW_STOPS; the exact
     * search takes as much again. */
    PATIENCE_PER_STOP = 300000,
    PATIENCE_FOR_FEW = 25000000,
    HOPELESS_HASTE = 10, /* how much sooner it gives up if no plan can be feasible */
};

/* ---- The exact search ---- */

enum {
    EXACT_MOST_STOPS = 14, /* it keeps a route for every subset */
    /* And for each start and end, where tours continue one another. This is 32 MB. */
    EXACT_ROUTES_FOR_CHAINS = 1 << 18,
    /* Evaluations. Each attempt starts afresh, so all together cost little more than the last. */
    FIRST_EXACT_BUDGET = 8000000,
    EXACT_BUDGET_GROWTH = 3,
};

#endif
