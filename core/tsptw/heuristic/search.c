/* The `auto` search, for every objective: annealing on stretches of one route, in turns with a
 * dynamic program that finds routes of its own and ends the run if it can prove the answer. */
#include "tsptw/algorithms.h"

#include "search/beam/conflict.h"
#include "search/time_windows/annealing.h"
#include "search/time_windows/insertion.h"
#include "tsptw/exact/enumeration.h"
#include "tsptw/exact/proof.h"
#include "tsptw/heuristic/plain_tsp.h"
#include "tsptw/model.h"
#include "tsptw/settings.h"

typedef struct search {
    run *run;
    tw_graph graph;

    tw_annealer main;
    tw_annealer least_late;
    uint64_t spent_on_lateness;
    plain_tsp plain;
    bool is_behind; /* the annealing's route, of one that another search has found */
    prover prover;
} search;

static void load_best(search *search, tw_annealer *annealer) {
    tsptw_best_nodes(&search->graph, search->run, annealer->route.nodes);
    tw_route_set(&annealer->route, annealer->route.nodes, search->graph.size);
}

/* Slack is flat almost everywhere too. Its slope comes from deadlines that are just out of reach.
 */
static void choose_slope(search *search, bool for_ties) {
    random_source *random = &search->run->random;
    tw_annealer *main = &search->main;
    tw_annealer_draw_slope(main);
    const wf_solution *best = search->run->best;
    if (search->graph.rules.objective == WF_SLACK && best && best->feasible) {
        bool holds = for_ties || random_chance(random, SHARE_FOR_TIES);
        double more =
            holds ? 0 : search->graph.time_step * random_magnitude(random, LEAST_SLACK_STEP, 1);
        tw_annealer_require_slack(main, best->objective + more);
        if (holds)
            load_best(search, main);
    }
}

static void improve(search *search, bool for_ties) {
    if (search->is_behind)
        load_best(search, &search->main);
    search->is_behind = false;
    choose_slope(search, for_ties);
    anneal_stretch(&search->main);
}

/* Time warp finds feasible routes best, but the answer is judged by lateness. */
static void lessen_lateness(search *search) {
    uint64_t before = search->run->evaluations;
    load_best(search, &search->least_late);
    if (anneal_stretch(&search->least_late) && run_has_feasible(search->run))
        load_best(search, &search->main);
    search->spent_on_lateness += search->run->evaluations - before;
}

static void take_turn(search *search) {
    run *run = search->run;
    bool has_choices = search->graph.neighbours.count > 0;
    /* With several threads, one prover is enough. With a gap, its bound is what ends the search. */
    bool may_prove = run->thread_index == 0 && prover_is_due(&search->prover);
    if (plain_tsp_is_due(&search->plain) && !(may_prove && run->options->gap > 0)) {
        search->is_behind |= plain_tsp_advance(&search->plain);
    } else if (may_prove || !has_choices) {
        if (proof_advance(&search->prover))
            load_best(search, &search->main);
        if (!run_has_feasible(search->run))
            conflict_hunt(&search->prover);
    } else if (run->best && !run_has_feasible(search->run) &&
               (double)search->spent_on_lateness < SHARE_FOR_LATENESS * (double)run->evaluations &&
               search->prover.width > 0) {
        lessen_lateness(search);
    } else {
        improve(search, false);
    }
}

static bool is_polishing(const search *search, uint64_t since) {
    uint64_t budget = (uint64_t)max_int(search->graph.size, FEWEST_POLISHED) * POLISH_PER_NODE;
    return search->graph.neighbours.count > 0 && !run_stopped(search->run) &&
           search->run->evaluations - since < budget;
}

static void end_as_optimal(search *search) {
    const tw_graph *graph = &search->graph;
    if (graph->rules.objective != WF_COST || graph->cost != graph->travel) {
        proof_settle_ties(&search->prover);
        load_best(search, &search->main);
        for (uint64_t since = search->run->evaluations; is_polishing(search, since);)
            improve(search, true);
    }
    run_prove_optimal(search->run);
}

static bool end_as_infeasible(search *search) {
    bool is_least_late = tsptw_enumerate(&search->graph, search->run);
    for (uint64_t since = search->run->evaluations;
         !is_least_late && is_polishing(search, since);) {
        if (search->run->best)
            lessen_lateness(search);
        else
            improve(search, false); /* to get round the forbidden arcs */
    }
    return conflict_report(&search->prover);
}

/* The prover has said all that it can about a robust problem. */
static void end_if_tiny(search *search) {
    const tw_graph *graph = &search->graph;
    if (!tsptw_enumerate(graph, search->run))
        return;
    if (run_has_feasible(search->run))
        run_prove_optimal(search->run);
    else if (graph->size == 2)
        run_prove_infeasible(search->run, WF_CAUSE_WINDOWS, graph->stop_of + 1, 1);
    else
        run_prove_infeasible(search->run, WF_CAUSE_WINDOWS, graph->stop_of + 1, graph->size - 2);
}

/* False if memory ran out or the run stopped. */
static bool set_up(search *search, run *run) {
    tw_graph *graph = &search->graph;
    tw_rules rules = tsptw_rules(run->problem);
    if (!tw_graph_init(graph, &rules, run))
        return false;
    /* So that there is an answer however soon the run stops. */
    wf_sequence by_deadline = {graph->stop_of + 1, graph->size - 2};
    run_offer(run, &(wf_plan){.routes = &by_deadline, .route_count = 1});
    prover_init(&search->prover, graph, run);
    plain_tsp_init(&search->plain, graph, run);
    plain_tsp_go_ahead(&search->plain, arc(graph, graph->size, 0));
    return tw_graph_fill(graph, run) && tw_graph_find_neighbours(graph, run) &&
           tw_annealer_init(&search->main, graph, graph->delay != NULL, tsptw_offer, run) &&
           tw_annealer_init(&search->least_late, graph, true, tsptw_offer, run) &&
           construct_route(&search->main.route, run->options->start_from,
                           search->main.lateness.weight, run);
}

static bool take_turns(search *search) {
    run *run = search->run;
    uint64_t patience = (uint64_t)search->graph.size * PATIENCE_PER_NODE;
    search->is_behind = !tsptw_offer(&search->graph, run, search->main.route.nodes) &&
                        search->plain.round >= 0 && run->best;
    while (!run_stopped(run) && !run_has_converged(run, patience)) {
        search->is_behind |= run_catch_up(run);
        take_turn(search);
        if (proof_is_complete(&search->prover))
            end_as_optimal(search);
        else if (search->prover.bound == INFINITY)
            return end_as_infeasible(search);
        else if (search->prover.finished)
            end_if_tiny(search);
    }
    return true;
}

bool tsptw_search(run *run) {
    search search = {.run = run};
    bool searched = set_up(&search, run) ? take_turns(&search) : !run->memory.failed;
    prover_finish(&search.prover);
    return searched;
}

size_t tsptw_search_memory(const wf_problem *problem) {
    tw_rules rules = tsptw_rules(problem);
    return tw_graph_memory(problem->stop_count, &rules) + prover_memory(problem->stop_count) +
           plain_tsp_memory(problem);
}
