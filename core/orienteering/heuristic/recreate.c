#include "orienteering/heuristic/recreate.h"

#include "common/solution.h"

bool recreator_init(recreator *recreator, op_solution *solution) {
    const op_model *model = solution->model;
    run *run = solution->run;
    *recreator = (struct recreator){
        solution, model->problem->orienteering.is_itinerary ? &ITINERARY_MANNER : &PLAIN_MANNER};
    if (!scan_init(&recreator->table, model, SCAN_AVX512, run) || !cost_factors_init(recreator))
        return false;
    recreator->insertions = arena_array(&run->memory, gap_insertion, model->node_count);
    recreator->followed_by = arena_array(&run->memory, int, model->node_count);
    recreator->candidates =
        arena_array(&run->memory, int, model->stop_count + RECREATE_NEIGHBOURS + 1);
    recreator->ranking =
        arena_array(&run->memory, ranked, model->stop_count + RECREATE_NEIGHBOURS + 1);
    return focus_init(&recreator->focus, model, &run->memory) &&
           steering_init(&recreator->steering, solution) &&
           editor_init(&recreator->editor, solution);
}

int list_dropped(recreator *recreator) {
    const op_solution *solution = recreator->solution;
    int count = 0;
    for (uint64_t left = solution->touched; left; left &= left - 1) {
        const route *kept = &solution->kept[__builtin_ctzll(left)];
        for (const step *step = kept->steps + 1; step < kept->steps + kept->count - 1; step++)
            if (step->node < solution->model->visit_count && solution->tour_of[step->place] < 0)
                recreator->candidates[count++] = step->place;
    }
    return count;
}

static void place_required(recreator *recreator, bool tries_all) {
    op_solution *solution = recreator->solution;
    random_source *random = &solution->run->random;
    wanted_stops *required = &recreator->steering.required;
    if (solution->required_left == 0 ||
        !(tries_all || random_chance(random, MOST_PLACED_SINGLY / required->count)))
        return;
    random_shuffle(random, required->stops, required->count);
    for (int index = 0;
         solution->required_left > 0 && index < required->count && !run_stopped(solution->run);
         index++)
        if (solution->tour_of[required->stops[index]] < 0)
            place_cheapest(solution, required->stops[index]);
}

/* Mends what the ruin broke, and draws how strictly the rules that are a matter of degree count. */
static void prepare_side_rules(recreator *recreator, bool tries_all) {
    op_solution *solution = recreator->solution;
    const op_model *model = solution->model;
    random_source *random = &solution->run->random;
    int visits = recreator->usual_visits + random_below(random, VISITS_PER_NEW_VISIT + 1);
    solution->most_shared = visits - (visits + VISITS_PER_NEW_VISIT - 1) / VISITS_PER_NEW_VISIT;
    if (model->data->precedence.count > 0 && random_chance(random, SHARE_PLACING_PREDECESSORS))
        place_predecessors(solution);
    restore_side_rules(solution);
    solution->detour_price = model->problem->orienteering.travel_cost;
    if (solution->detour_price > 0 && !tries_all && random_chance(random, SHARE_WITH_DEAR_DETOURS))
        solution->detour_price /= random_real(random, 1, DEAREST_DETOUR);
    recreator->table.detour_price = (float)solution->detour_price;
}

void recreate(recreator *recreator, int stop) {
    op_solution *solution = recreator->solution;
    if (solution->model->has_limits)
        place_breaks(solution, HOST_LOYALTY);
    place_required(recreator, stop == OP_NO_STOP);
    if (solution->model->has_side_rules)
        prepare_side_rules(recreator, stop == OP_NO_STOP);
    solution->least_time_price = 0;
    if (solution->model->has_stays &&
        (solution->model->stop_count <= NEIGHBOURS ||
         !random_chance(&solution->run->random, SHARE_OF_SCANS_WITH_STAYS)))
        recreate_among_stays(recreator, stop);
    else
        fill_by_gaps(recreator, stop);
}
