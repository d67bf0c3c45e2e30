#include "search/tsp/evolution.h"

#include "search/tsp/chained_lin_kernighan.h"

size_t tsp_evolution_memory(const wf_problem *problem) {
    return tsp_graph_memory(problem) + tsp_population_memory(problem);
}

bool tsp_evolution_init(tsp_evolution *evolution, tsp_goal *goal, tsp_hooks hooks, double share,
                        run *run) {
    /* A plan to start from is for the family's own search to mend. */
    share = run->options->start_from ? lesser(share, TSP_DOUBTFUL_SHARE) : share;
    *evolution = (tsp_evolution){
        hooks,
        .share = share,
        .least_share = share * TSP_LEAST_SHARE,
        .spent = (double)run->evaluations,
        .planned_members = TSP_FIRST_MEMBERS,
        .planned_generations = TSP_FIRST_GENERATIONS,
        .turns = arena_array(&run->memory, int, TSP_MOST_MEMBERS),
    };
    return tsp_population_init(&evolution->population, goal, run) &&
           tsp_chain_init(&evolution->chain, goal->graph, run) &&
           (!goal->prizes || tsp_selection_init(&evolution->selection, goal, run)) &&
           lin_kernighan_init(&evolution->lin_kernighan, &evolution->population.members->route,
                              run);
}

static double work_left(const tsp_evolution *evolution) {
    return evolution->share * run_evaluations_left(evolution->population.run, evolution->began);
}

static void count_in(tsp_population *population, tsp_member *member) {
    member->totals = tsp_goal_totals(population->goal, &member->route);
    tsp_population_count(population, member, 1);
}

static tsp_member *add_member(tsp_evolution *evolution) {
    tsp_population *population = &evolution->population;
    lin_kernighan *lin_kernighan = &evolution->lin_kernighan;
    evolution->turns[population->count] = population->count;
    tsp_member *member = tsp_population_grow(population);
    lin_kernighan->route = &member->route;
    lin_kernighan->most_links = TSP_LINKS_FOR_MEMBERS;
    if (evolution->goes_by_time) {
        tsp_chain_build_by_time(&evolution->chain, &member->route, population->goal->timing,
                                evolution->duration);
        lin_kernighan->longest_span = TSP_SHORT_STRETCH;
        lin_kernighan_descend(lin_kernighan);
    } else if (random_chance(&population->run->random, TSP_SHARE_BY_INSERTION)) {
        tsp_chain_build(&evolution->chain, &member->route);
        lin_kernighan->longest_span = member->route.count;
        lin_kernighan_descend(lin_kernighan);
    } else {
        tsp_route_reset(&member->route);
        chained_lin_kernighan_start(lin_kernighan);
    }
    if (population->goal->prizes)
        tsp_selection_thin_out(&evolution->selection, &member->route, population->count);
    count_in(population, member);
    return member;
}

static bool has_two_kinds(const tsp_evolution *evolution) {
    return evolution->population.goal->timing && !evolution->population.goal->prizes;
}

/* It comes late, or the others would soon be copies of it. */
static void recall(tsp_evolution *evolution) {
    tsp_population *population = &evolution->population;
    tsp_member *member = &population->members[evolution->turns[0]];
    evolution->has_recalled = true;
    tsp_population_count(population, member, -1);
    evolution->hooks.recall(evolution->hooks.context, &member->route);
    count_in(population, member);
}

static void begin_generation(tsp_evolution *evolution) {
    tsp_population *population = &evolution->population;
    random_shuffle(&population->run->random, evolution->turns, population->count);
    evolution->changes = 0;
    evolution->generation_cost = 0;
    if (population->goal->timing)
        tsp_timing_tighten(population->goal->timing,
                           evolution->progress +
                               (evolution->goes_by_time ? TSP_HEAD_START_BY_TIME : 0));
    if (population->goal->prizes)
        tsp_selection_steer(&evolution->selection, population->members, population->count,
                            evolution->progress);
    bool is_trial = has_two_kinds(evolution) && evolution->rounds < 2;
    if (!is_trial && !evolution->has_recalled && evolution->hooks.recall && population->run->best &&
        evolution->progress >= TSP_PROGRESS_FOR_RECALL)
        recall(evolution);
}

/* By the moves that crossover lacks. */
static void improve(tsp_evolution *evolution, tsp_member *member) {
    tsp_population *population = &evolution->population;
    const tsp_goal *goal = population->goal;
    bool is_untimely = goal->timing && tsp_timing_cost(goal->timing, member->totals.timing) > 0;
    if (!is_untimely && !goal->prizes)
        return;
    tsp_population_count(population, member, -1);
    if (is_untimely)
        tsp_timing_reorder(goal->timing, &member->route);
    if (goal->prizes)
        tsp_selection_improve(&evolution->selection, &member->route);
    count_in(population, member);
}

static double temperature_of(const tsp_evolution *evolution) {
    const tsp_goal *goal = evolution->population.goal;
    if (evolution->progress >= 1)
        return 0;
    return TSP_HOT * pow(TSP_COLD / TSP_HOT, evolution->progress) * goal->graph->mean_step *
           (goal->prizes ? TSP_WARMTH_WITH_PRIZES : 1) *
           (evolution->goes_by_time ? TSP_WARMTH_BY_TIME : 1) *
           (goal->graph->is_directed ? TSP_WARMTH_IF_DIRECTED : 1);
}

static tsp_member *cross(tsp_evolution *evolution) {
    tsp_population *population = &evolution->population;
    if (evolution->turn == 0)
        begin_generation(evolution);
    tsp_member *taker = &population->members[evolution->turns[evolution->turn++]];
    const tsp_member *giver =
        &population->members[evolution->turns[evolution->turn % population->count]];
    evolution->changes += tsp_population_cross(population, taker, giver, temperature_of(evolution));
    improve(evolution, taker);
    return taker;
}

/* A round's work is in proportion to its members. Rounds grow while a larger one can still follow.
 */
static void plan_round(tsp_evolution *evolution) {
    int generations = max_int(evolution->planned_generations, TSP_GENERATIONS);
    double member_cost =
        evolution->creating / evolution->planned_members +
        evolution->crossing / evolution->crossings * generations * TSP_LARGER_IS_DEARER;
    double affordable = work_left(evolution) / member_cost;
    double members = evolution->planned_members * TSP_ROUND_GROWTH;
    evolution->is_last =
        affordable < members + lesser(members * TSP_ROOM_FOR_ROUNDS, TSP_MOST_MEMBERS);
    if (evolution->is_last)
        members = greater(affordable, TSP_FIRST_MEMBERS);
    evolution->planned_members = (int)lesser(members, TSP_MOST_MEMBERS);
    evolution->planned_generations =
        (int)lesser(TSP_MOST_GENERATIONS, generations * sqrt(members / evolution->planned_members));
}

static bool is_mostly_late(const tsp_population *population) {
    int late = 0;
    for (int index = 0; index < population->count; index++)
        late += population->members[index].totals.timing.warp > 0;
    return 2 * late > population->count;
}

/* A round that ends late, where another search is on time, shows that windows shape the route. */
static void yield_if_late(tsp_evolution *evolution) {
    if (evolution->ended_late && run_has_feasible(evolution->population.run) && !evolution->has_led)
        evolution->share = lesser(evolution->share, TSP_DOUBTFUL_SHARE);
}

static void choose_kind(tsp_evolution *evolution) {
    const tsp_goal *goal = evolution->population.goal;
    const tsp_member *best =
        tsp_population_best(&evolution->population, evolution->planned_members);
    *(evolution->goes_by_time ? &evolution->cost_by_time : &evolution->cost_by_length) =
        tsp_goal_cost(goal, best->totals);
    if (evolution->rounds == 0)
        evolution->duration = tsp_timing_busy(goal->timing, &best->route);
    evolution->goes_by_time =
        evolution->rounds == 0 || evolution->cost_by_time < evolution->cost_by_length;
}

static void end_round(tsp_evolution *evolution) {
    if (has_two_kinds(evolution))
        choose_kind(evolution);
    if (!has_two_kinds(evolution) || evolution->rounds > 0) {
        evolution->share = evolution->has_led
                               ? TSP_MOST_SHARE
                               : greater(evolution->share / 2, evolution->least_share);
        evolution->has_led = false;
        evolution->ended_late = is_mostly_late(&evolution->population);
        yield_if_late(evolution);
        plan_round(evolution);
    }
    tsp_population_clear(&evolution->population);
    evolution->rounds++;
    evolution->progress = evolution->creating = evolution->crossing = evolution->crossings = 0;
    evolution->has_recalled = false;
}

/* It cools at the pace that the work left allows, and in the last round no faster. */
static void end_generation(tsp_evolution *evolution) {
    yield_if_late(evolution);
    double step = 1.0 / evolution->planned_generations;
    double affordable = work_left(evolution) / evolution->generation_cost;
    double fitting = (1 + TSP_COLD_SHARE - evolution->progress) / greater(affordable, 1);
    evolution->turn = 0;
    if (evolution->progress < 1)
        evolution->progress +=
            greater(fitting, evolution->is_last ? step / TSP_MOST_SLOWING : step);
    else if (evolution->changes > 0 && evolution->progress < TSP_MOST_PROGRESS)
        evolution->progress += step;
    else
        end_round(evolution);
}

bool tsp_evolution_advance(tsp_evolution *evolution) {
    tsp_population *population = &evolution->population;
    run *run = population->run;
    if (population->count == 1)
        evolution->began = run_mark_now(run);
    if (!run_iterate(run))
        return false;
    uint64_t before = run->evaluations;
    bool is_new = population->count < evolution->planned_members;
    tsp_member *member = is_new ? add_member(evolution) : cross(evolution);
    bool improved =
        evolution->hooks.offer && evolution->hooks.offer(evolution->hooks.context, member);
    evolution->has_led |= improved;
    run_count_iterations(run, (run->evaluations - before) / TSP_EVALUATIONS_PER_ITERATION);
    double cost = (double)(run->evaluations - before);
    *(is_new ? &evolution->creating : &evolution->crossing) += cost;
    evolution->crossings += !is_new;
    evolution->generation_cost += cost;
    evolution->spent += cost / evolution->share;
    if (evolution->turn == evolution->planned_members)
        end_generation(evolution);
    return improved;
}

const tsp_route *tsp_evolution_round(tsp_evolution *evolution, int members, int generations) {
    const tsp_population *population = &evolution->population;
    evolution->planned_members = members;
    evolution->planned_generations = generations;
    evolution->is_last = evolution->goes_by_time = false;
    for (int round = evolution->rounds; evolution->rounds == round; evolution->share = 1) {
        if (run_stopped(population->run))
            return NULL;
        tsp_evolution_advance(evolution);
    }
    return &tsp_population_best(population, members)->route;
}
