#include "common/precedence.h"

#include "common/fail.h"

#include <wayfare/limits.h>

static bool list_successors(precedence *made, const wf_problem *problem, arena *memory) {
    int *first = made->first_successor;
    for (const wf_stop *stop = problem->stops; stop < problem->stops + problem->stop_count; stop++)
        for (int at = 0; at < stop->after_count; at++)
            first[stop->after[at]]++;
    for (int stop = 0; stop < problem->stop_count; stop++)
        first[stop + 1] += first[stop];
    if (!(made->successors = arena_array(memory, int, first[problem->stop_count])))
        return false;
    for (int stop = 0; stop < problem->stop_count; stop++)
        for (int at = 0; at < problem->stops[stop].after_count; at++)
            made->successors[--first[problem->stops[stop].after[at]]] = stop;
    return true;
}

/* Kahn's algorithm. It leaves in `waiting` how many predecessors of each stop it did not place. */
static void sort(precedence *made, const wf_problem *problem, int *waiting) {
    for (int stop = 0; stop < problem->stop_count; stop++) {
        waiting[stop] = problem->stops[stop].after_count;
        if (waiting[stop] == 0 && has_successors(made, stop))
            made->order[made->count++] = stop;
    }
    for (const int *stop = made->order; stop < made->order + made->count; stop++)
        for (int at = made->first_successor[*stop]; at < made->first_successor[*stop + 1]; at++)
            if (--waiting[made->successors[at]] == 0)
                made->order[made->count++] = made->successors[at];
}

/* Returns `waiting`, or NULL if memory ran out. */
static int *build(precedence *made, const wf_problem *problem, arena *memory) {
    *made = (precedence){.first_successor = arena_array(memory, int, problem->stop_count + 1),
                         .order = arena_array(memory, int, problem->stop_count)};
    int *waiting = arena_array(memory, int, problem->stop_count);
    if (memory->failed || !list_successors(made, problem, memory))
        return NULL;
    sort(made, problem, waiting);
    return waiting;
}

bool precedence_init(precedence *made, const wf_problem *problem, arena *memory) {
    return build(made, problem, memory) != NULL;
}

/* Going back from a stop that was never placed leads into a cycle. -1 if there is none. */
static int stop_on_cycle(const wf_problem *problem, int *waiting) {
    int stop = problem->stop_count - 1;
    while (stop >= 0 && waiting[stop] == 0)
        stop--;
    while (stop >= 0 && waiting[stop] > 0) {
        waiting[stop] = -1;
        const int *before = problem->stops[stop].after;
        while (waiting[*before] == 0)
            before++;
        stop = *before;
    }
    return stop;
}

static bool check_acyclic(const wf_problem *problem, wf_error *error) {
    arena memory = {0};
    int *waiting = build(&(precedence){0}, problem, &memory);
    bool is_built = waiting != NULL;
    int stop = is_built ? stop_on_cycle(problem, waiting) : -1;
    arena_finish(&memory);
    if (stop < 0)
        return is_built || fail_memory(error);
    error_set(error, WF_INVALID, "This is part of a cycle: stop %d would come after itself.", stop);
    return fail_under(error, "/stops/%d/after", stop);
}

bool check_precedence(const wf_problem *problem, wf_error *error) {
    int total = 0;
    for (int index = 0; index < problem->stop_count; index++) {
        const wf_stop *stop = &problem->stops[index];
        if (stop->after_count < 0 || stop->after_count > WF_MAX_PRECEDENCES - total)
            return fail(error, WF_TOO_LARGE, "All `after` lists may have %d entries at most.",
                        WF_MAX_PRECEDENCES) ||
                   fail_under(error, "/stops/%d/after", index);
        total += stop->after_count;
        for (int at = 0; at < stop->after_count; at++)
            if (stop->after[at] < 0 || stop->after[at] >= problem->stop_count)
                return fail(error, WF_INVALID, "There is no stop with index %d.",
                            stop->after[at]) ||
                       fail_under(error, "/stops/%d/after/%d", index, at);
    }
    return total == 0 || check_acyclic(problem, error);
}
