#include "thief/heuristic/annealing.h"

#include "common/self_check.h"
#include "search/cooling.h"
#include "thief/heuristic/screening.h"
#include "thief/settings.h"

bool thief_annealer_init(thief_annealer *annealer, const thief_model *model, run *run) {
    return thief_solution_init(&annealer->solution, model, run) &&
           lin_kernighan_init(&annealer->lin_kernighan, &annealer->solution.route, run) &&
           packer_init(&annealer->packer, model, &run->memory) &&
           thief_snapshot_init(&annealer->best, model, &run->memory);
}

void thief_repack_and_save(thief_annealer *annealer, thief_snapshot *found) {
    thief_solution *solution = &annealer->solution;
    const thief_fitness *best = &annealer->best.fitness;
    packing_effort effort =
        solution->model->size <= THIEF_SMALL_SIZE ? SMALL_PACKING : USUAL_PACKING;
    thief_solution_discount_waiting(solution, 0);
    pack_exactly(&annealer->packer, solution, effort.quick_labels, -INFINITY);
    if (fitness_beats(solution->fitness, *best, -WITHIN_REACH * solution->profit))
        pack_exactly(
            &annealer->packer, solution,
            max_int(effort.quick_labels, effort.thorough_work / (1 + solution->model->item_count)),
            best->lateness > 0 ? -INFINITY : best->value);
    if (fitness_beats(solution->fitness, found->fitness, 0))
        thief_solution_save(solution, found);
    if (fitness_beats(solution->fitness, annealer->best.fitness, 0)) {
        thief_solution_save(solution, &annealer->best);
        thief_solution_offer(solution);
    }
    const wf_solution *offered = solution->run->best;
    if (offered && offered->feasible &&
        offered->objective >= solution->run->bound - rounding_error(solution->run->bound))
        run_prove_optimal(solution->run);
}

typedef enum move_kind {
    TWO_OPT,
    THREE_OPT,
    SHORT_SHIFT,
    LONG_SHIFT,
} move_kind;

static three_opt draw_move(const tsp_route *route, random_source *random) {
    const tsp_graph *graph = route->graph;
    uint64_t bits = random_bits(random);
    int stop = random_below(random, graph->size);
    int near = random_neighbour(&graph->neighbours, stop, random);
    bool is_after = bits & 1;
    int one = tsp_route_arc_at(route, stop, is_after);
    move_kind kind = (move_kind)(bits >> 8 & 3);
    int other = tsp_route_arc_at(route, near, kind == TWO_OPT ? is_after : bits >> 1 & 1);
    if (kind == TWO_OPT)
        return tsp_route_best_three_opt(route, one, other, other);
    if (kind == THREE_OPT) {
        int loose = route->stops[other] == near ? route->stops[other + 1] : route->stops[other];
        int third = random_neighbour(&graph->neighbours, loose, random);
        return tsp_route_best_three_opt(route, one, other,
                                        tsp_route_arc_at(route, third, bits >> 2 & 1));
    }
    int length = 1 + random_below(random, kind == SHORT_SHIFT ? 2 : LONGEST_SHIFTED);
    return tsp_route_best_three_opt(
        route, one, other,
        max_int(0, min_int(graph->size - 1, is_after ? one - length : one + length)));
}

static span whole_or_none(const thief_solution *solution, const thief_schedule *schedule,
                          int length) {
    bool repacks = random_below(&solution->run->random, schedule->repacked_span) < length;
    return (span){1, repacks ? solution->model->size : 0};
}

static void apply(tsp_route *route, const three_opt *move) {
    double before = for_self_check(tsp_route_length(route, move->first, move->third + 1));
    tsp_route_apply(route, move);
    if (route->graph->is_symmetric) /* or `added` is only an estimate */
        check_prediction(before + move->added,
                         tsp_route_length(route, move->first, move->third + 1),
                         before + fabs(move->added));
}

static void try_move(thief_solution *solution, const thief_schedule *schedule, double allowance) {
    random_source *random = &solution->run->random;
    three_opt move = draw_move(&solution->route, random);
    solution->run->evaluations += MOVE_COST;
    if (isinf(move.added))
        return;
    /* Windows hold the other stops in place. Without them, repacking all does better. */
    shift shift = solution->model->has_windows ? shift_in(&move) : NO_SHIFT;
    if (solution->fitness.lateness == 0 && !is_promising(solution, &move, shift, allowance))
        return;
    int length = move.third - move.first;
    if (length > schedule->usual_span && random_below(random, length) > schedule->usual_span)
        return;
    apply(&solution->route, &move);
    accept_change(solution,
                  span_is_empty(shift.to) ? whole_or_none(solution, schedule, length) : shift.to,
                  allowance);
}

static void try_kick(thief_annealer *annealer, const thief_schedule *schedule, double allowance) {
    thief_solution *solution = &annealer->solution;
    random_source *random = &solution->run->random;
    bool is_local = solution->model->has_windows || random_chance(random, LOCAL_KICK_SHARE);
    annealer->lin_kernighan.longest_span = is_local ? LOCAL_KICK_SPAN : solution->model->size;
    lin_kernighan_kick(&annealer->lin_kernighan);
    accept_change(solution,
                  whole_or_none(solution, schedule, solution->route.high - solution->route.low),
                  allowance);
}

void thief_anneal(thief_annealer *annealer, const thief_schedule *schedule, double length,
                  thief_snapshot *found) {
    thief_solution *solution = &annealer->solution;
    const thief_model *model = solution->model;
    run *run = solution->run;
    double step_rent = solution->rent * model->graph.mean_step / model->max_speed;
    double first_temperature =
        random_magnitude(&run->random, schedule->least_temperature, schedule->most_temperature);
    double discount = random_real(&run->random, LEAST_WAIT_DISCOUNT, MOST_WAIT_DISCOUNT);
    double effort = length * (schedule->effort + schedule->effort_per_stop * model->size);
    uint64_t began = run->evaluations;
    uint64_t kicking = 0;
    cooling cooling = cooling_from(step_rent * first_temperature,
                                   step_rent * schedule->last_temperature, schedule->stages - 1);
    price_capacity(solution);
    for (int stage = 0; stage < schedule->stages && !run_stopped(run); stage++) {
        double progress = (double)stage / (schedule->stages - 1);
        thief_solution_discount_waiting(solution, discount * pow(LAST_DISCOUNT_SHARE, progress));
        uint64_t end = run->evaluations + (uint64_t)(effort * model->size / schedule->stages);
        while (run->evaluations < end && run_iterate(run)) {
            double allowance = cooling_allowance(&cooling, &run->random);
            uint64_t before = run->evaluations;
            if ((double)kicking < schedule->kick_share * (double)(before - began)) {
                try_kick(annealer, schedule, allowance);
                kicking += run->evaluations - before;
            } else {
                try_move(solution, schedule, allowance);
            }
        }
        thief_repack_and_save(annealer, found);
        cooling_step(&cooling);
    }
}
