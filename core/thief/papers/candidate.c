#include "thief/papers/candidate.h"
#include "common/self_check.h"

static void keep_edits(thief_solution *solution) {
    if (solution->route.low <= solution->route.high)
        thief_solution_keep(solution);
    solution->flip_count = 0;
}

thief_fitness thief_candidate_evaluate(candidate *candidate) {
    run *run = candidate->run;
    uint64_t counted = run->evaluations + 1;
    thief_fitness found = thief_solution_fitness(&candidate->solution, 0);
    run->evaluations = counted;
    if (SELF_CHECKS)
        thief_solution_check_value(&candidate->solution, found.value);
    if (fitness_beats(found, candidate->best_fitness, 0) &&
        candidate->solution.weight <= candidate->model.capacity) {
        candidate->best_fitness = found;
        thief_solution_offer(&candidate->solution);
    }
    run_poll(run);
    return found;
}

/* Only evaluations count against the paper's budget, and not the bookkeeping of a solution. */
void thief_candidate_keep(candidate *candidate) {
    uint64_t counted = candidate->run->evaluations;
    keep_edits(&candidate->solution);
    candidate->run->evaluations = counted;
}

bool thief_candidate_try(candidate *candidate) {
    thief_fitness found =
        run_stopped(candidate->run) ? candidate->fitness : thief_candidate_evaluate(candidate);
    if (!fitness_beats(found, candidate->fitness, 0)) {
        thief_solution_undo(&candidate->solution);
        return false;
    }
    candidate->fitness = found;
    thief_candidate_keep(candidate);
    return true;
}

void thief_candidate_save(const candidate *candidate, thief_snapshot *snapshot) {
    thief_solution_save(&candidate->solution, snapshot);
    snapshot->fitness = candidate->fitness;
}

void thief_candidate_load(candidate *candidate, const thief_snapshot *snapshot) {
    uint64_t counted = candidate->run->evaluations;
    thief_solution_load(&candidate->solution, snapshot);
    candidate->fitness = candidate->solution.fitness;
    candidate->run->evaluations = counted;
}

void thief_candidate_move(candidate *candidate, int from, int to) {
    int first = min_int(from, to);
    int last = max_int(from, to);
    tsp_route_apply(
        &candidate->solution.route,
        &(three_opt){first - 1, from < to ? first : last - 1, last, .swaps = from != to});
}

bool thief_candidate_init(candidate *candidate, run *run) {
    *candidate = (struct candidate){run, .best_fitness = {INFINITY, -INFINITY}};
    thief_model *model = &candidate->model;

    if (!thief_model_init(model, run))
        return false;
    candidate->scores = arena_array(&run->memory, double, model->item_count);
    candidate->ranking = arena_array(&run->memory, ranked, max_int(model->item_count, model->size));
    if (!thief_solution_init(&candidate->solution, model, run) ||
        !thief_snapshot_init(&candidate->scratch, model, &run->memory) ||
        !thief_snapshot_init(&candidate->first, model, &run->memory))
        return false;
    if (run->options->start_from)
        thief_solution_adopt(&candidate->solution, run->options->start_from);
    run->evaluations = 0;
    candidate->fitness = thief_candidate_evaluate(candidate);
    return true;
}
