/* `halns` and `halns-mcs`: Schouten's hybrid adaptive large neighbourhood search (Algorithm 1),
 * with the parameters of Table 2. Each scheduling of a whole solution is one evaluation. */
#include "orienteering/algorithms.h"
#include "orienteering/papers/coordinate_search.h"
#include "orienteering/papers/operators.h"
#include "orienteering/papers/set_packing.h"

enum {
    SEGMENTS = 20,
    SEGMENT_LENGTH = 20,
    MOST_STAGNANT = 100,
    SHARE_CHANGED = 4 /* a quarter */
};

static const double HOT = 95, COLD = 0.1, COOLING = 0.9, REACTION = 0.85;
static const double REWARD_FOR_BEST = 20, REWARD_FOR_BETTER = 5, REWARD_OTHERWISE = 1;

enum {
    MOST_OPTIONS = 5,
    WHEELS = 3
};

/* Chooses among operators by how well they have done. */
typedef struct wheel {
    int count, chosen;
    double weights[MOST_OPTIONS], rewards[MOST_OPTIONS], uses[MOST_OPTIONS];
} wheel;

typedef struct halns {
    run *run;
    bool is_exact; /* in scheduling stays */
    op_model model;
    op_solution solution;
    operators operators;
    pool pool;
    wheel wheels[WHEELS]; /* for removal, selection and insertion */
    op_snapshot admitted, best;
    double admitted_value, best_value;
    uint64_t schedulings;
    int stagnant;
} halns;

static int spin(halns *search, int index) {
    wheel *wheel = &search->wheels[index];
    wheel->chosen = random_weighted(&search->run->random, wheel->weights, wheel->count);
    return wheel->chosen;
}

static void reward(halns *search, double amount) {
    for (wheel *wheel = search->wheels; wheel < search->wheels + WHEELS; wheel++) {
        wheel->rewards[wheel->chosen] += amount;
        wheel->uses[wheel->chosen]++;
    }
}

static void reweigh(wheel *wheel) {
    for (int index = 0; index < wheel->count; index++) {
        if (wheel->uses[index] > 0)
            wheel->weights[index] = REACTION * wheel->rewards[index] / wheel->uses[index] +
                                    (1 - REACTION) * wheel->weights[index];
        wheel->rewards[index] = wheel->uses[index] = 0;
    }
}

/* Schedules each route, and adds it to the pool. */
static double value_of_solution(halns *search) {
    op_solution *solution = &search->solution;
    double total = 0;
    for (const route *route = solution->routes; route < solution->routes + search->model.tour_count;
         route++) {
        int count = route_activities(route, &search->model, 0, -1, solution->activities);
        double departure = route->steps[0].departure;
        double value = route->score + (search->is_exact
                                           ? stays_schedule(solution->activities, count, departure)
                                           : stays_by_coordinate_search(solution->activities, count,
                                                                        departure, search->run));
        pool_add(&search->pool, route, value);
        total += route->is_late ? -search->model.total_score : value;
    }
    search->schedulings++;
    return total;
}

/* Returns whether the solution is a new best. */
static bool admit(halns *search, double value) {
    op_solution_save(&search->solution, &search->admitted);
    search->admitted_value = value;
    if (value <= search->best_value + rounding_noise(value))
        return false;
    op_solution_save(&search->solution, &search->best);
    op_solution_offer(&search->solution);
    search->best_value = value;
    search->stagnant = 0;
    return true;
}

static void iterate(halns *search, double temperature) {
    random_source *random = &search->run->random;
    op_solution_load(&search->solution, &search->admitted);
    int visited = 0;
    for (int tour = 0; tour < search->model.tour_count; tour++)
        visited += search->solution.routes[tour].count - 2;
    int removed = random_between(random, 1, max_int(1, visited / SHARE_CHANGED));
    int added =
        removed + random_between(random, 0, (search->model.stop_count - visited) / SHARE_CHANGED);
    remove_stops(&search->operators, (removal)spin(search, 0), removed);
    selection which = (selection)spin(search, 1);
    insert_stops(&search->operators, which, (insertion)spin(search, 2), added, false);

    double before = search->admitted_value;
    search->stagnant++;
    if (random_fraction(random) > exp((value_of_solution(search) - before) / temperature)) {
        reward(search, REWARD_OTHERWISE);
        return;
    }
    shorten_routes(&search->solution);
    insert_stops(&search->operators, SELECT_BY_GAIN_PER_TRAVEL, INSERT_SHORTEST_LEGS,
                 search->model.stop_count, true);
    bool is_best = admit(search, value_of_solution(search));
    reward(search, is_best                           ? REWARD_FOR_BEST
                   : search->admitted_value > before ? REWARD_FOR_BETTER
                                                     : REWARD_OTHERWISE);
}

static void pack(halns *search) {
    op_solution_load(&search->solution, &search->best);
    pool_pack(&search->pool, &search->solution, search->best_value);
    admit(search, value_of_solution(search));
}

static bool set_up(halns *search, run *run) {
    op_model *model = &search->model;
    if (!op_model_init(model, run) || !op_solution_init(&search->solution, model, run) ||
        !operators_init(&search->operators, &search->solution) ||
        !pool_init(&search->pool, model, run,
                   (2 * SEGMENTS * SEGMENT_LENGTH + 1) * model->tour_count) ||
        !op_snapshot_init(&search->admitted, model, &run->memory) ||
        !op_snapshot_init(&search->best, model, &run->memory))
        return false;
    for (wheel *wheel = search->wheels; wheel < search->wheels + WHEELS; wheel++)
        *wheel = (struct wheel){
            wheel == &search->wheels[1] ? SELECTIONS : MOST_OPTIONS, 0, {1, 1, 1, 1, 1}};
    if (run->options->start_from)
        op_solution_adopt(&search->solution, run->options->start_from);
    else
        build_first_routes(&search->operators);
    admit(search, value_of_solution(search));
    return model->stop_count > 0;
}

static bool search_halns(run *run, bool is_exact) {
    _Static_assert((int)REMOVALS == MOST_OPTIONS && (int)INSERTIONS == MOST_OPTIONS,
                   "five of each");
    halns search = {run, is_exact, .best_value = -INFINITY};
    if (!set_up(&search, run))
        return !run->memory.failed;
    double temperature = HOT;
    for (int segment = 0; segment < SEGMENTS && search.stagnant < MOST_STAGNANT; segment++) {
        for (int step = 0; step < SEGMENT_LENGTH; step++) {
            run->evaluations = search.schedulings;
            if (run_poll(run) || !run_iterate(run))
                return true;
            iterate(&search, temperature);
            if (temperature <= COLD) {
                temperature = HOT;
                pack(&search);
            }
            temperature *= COOLING;
        }
        for (int index = 0; index < WHEELS; index++)
            reweigh(&search.wheels[index]);
    }
    pack(&search);
    run->evaluations = search.schedulings;
    return true;
}

bool orienteering_halns(run *run) {
    return search_halns(run, true);
}

bool orienteering_halns_mcs(run *run) {
    return search_halns(run, false);
}
