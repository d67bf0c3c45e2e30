/* Orienteering with so many stops that the search looks only near its changes. */
#include "check.h"
#include "orienteering/heuristic/first_plan.h"

enum {
    SIDE = 30, /* of a grid of stops, each of which scores 1 */
    STOPS = SIDE * SIDE,
    TOURS = 3,
    HOURS = 80
};

static wf_stop stops[STOPS];
static const wf_tour tours[TOURS] = {
    {.window = {0, HOURS}}, {.window = {0, HOURS}}, {.window = {0, HOURS}}};

/* No leg is shorter than 1, so a tour makes at most HOURS - 1 visits. */
static wf_problem grid(bool has_budget) {
    for (int index = 0; index < STOPS; index++) {
        int cell = (index + STOPS / 2 + SIDE / 2) % STOPS;
        int row = cell / SIDE;
        stops[index] = (wf_stop){cell % SIDE, row, .score = index > 0, .price = index % 2};
    }
    wf_problem problem = {WF_ORIENTEERING, stops, STOPS};
    problem.orienteering = (wf_orienteering){
        .tours = tours, .tour_count = TOURS, .has_budget = has_budget, .budget = 2 * HOURS};
    return problem;
}

TEST(there_is_a_plan_before_the_tables) {
    wf_problem problem = grid(true);
    problem.orienteering.budget = 20;
    run run;
    wf_result result;
    wf_options options = {0};
    assert_true(run_init(&run, &problem, &options));
    offer_first_plan(&run);
    assert_true(run_finish(&run, &result));
    check(0, result.best && result.best->feasible && result.best->objective > HOURS);
    wf_result_finish(&result);
}

/* With a plan to start from there is no greedy one, so all of this is the search's. */
TEST(the_tours_are_nearly_filled) {
    for (int seed = 0; seed < 2; seed++) {
        wf_problem problem = grid(seed == 1);
        wf_options options = {
            .seed = (uint64_t)seed, .max_iterations = 4000, .start_from = &(wf_plan){0}};
        wf_result result;
        check(seed, wf_solve(&problem, &options, &result, &(wf_error){0}));
        check(seed, result.best->feasible && result.best->objective >= 0.93 * TOURS * (HOURS - 1));
        wf_result_finish(&result);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(there_is_a_plan_before_the_tables),
        cmocka_unit_test(the_tours_are_nearly_filled),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
