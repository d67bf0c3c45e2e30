/* Lateness as the evaluator counts it: carried forward, and in the worst case if travel is
 * uncertain. It cannot be joined in O(1), so it is followed node by node. It is never less than the
 * time warp, which therefore screens moves for it. */
#ifndef SEARCH_TIME_WINDOWS_LATENESS_H
#define SEARCH_TIME_WINDOWS_LATENESS_H

#include "common/numbers.h"
#include "search/time_windows/graph.h"

/* More cases than this are merged pessimistically. It takes many short waits in a row. */
enum {
    MOST_DELAY_CASES = 10
};

/* Every arc since some wait has been delayed as far as the budget went. */
typedef struct delay_case {
    double time, budget_left;
} delay_case;

typedef struct lateness_state {
    double time; /* the start of service without delays */
    double lateness;
    double slack; /* the least so far */
    int case_count;
    delay_case cases[MOST_DELAY_CASES]; /* oldest first */
} lateness_state;

static inline lateness_state lateness_at_start(const tw_graph *graph) {
    return (lateness_state){.slack = graph->windows[0].close,
                            .case_count = graph->delay ? 1 : 0,
                            .cases = {{0, graph->rules.delay_budget}}};
}

/* The time here if every case spent the rest of its budget at once. */
static inline double lateness_at_worst(const lateness_state *state) {
    double worst = state->time;
    for (int index = 0; index < state->case_count; index++)
        worst = greater(worst, state->cases[index].time + state->cases[index].budget_left);
    return worst;
}

/* After a wait, a new case begins with the whole budget, and outdoes those that waited too. */
static inline void lateness_wait(lateness_state *state, double open, double budget) {
    int kept = 0;
    for (int index = 0; index < state->case_count; index++)
        if (state->cases[index].time > open)
            state->cases[kept++] = state->cases[index];
    if (kept == MOST_DELAY_CASES) {
        kept--;
        state->cases[kept - 1].time = greater(state->cases[kept - 1].time, state->cases[kept].time);
        state->cases[kept - 1].budget_left = state->cases[kept].budget_left;
    }
    state->cases[kept] = (delay_case){open, budget};
    state->case_count = kept + 1;
}

static inline void lateness_step(lateness_state *state, const tw_graph *graph, int from, int to) {
    double leg = leg_of(graph, from, to);
    double arrival = state->time + leg;
    double worst = arrival;
    for (int index = 0; index < state->case_count; index++) {
        delay_case *delayed = &state->cases[index];
        double delay = lesser(delayed->budget_left, graph->delay[arc(graph, from, to)]);
        delayed->time += leg + delay;
        delayed->budget_left -= delay;
        worst = greater(worst, delayed->time);
    }
    wf_window window = graph->windows[to];
    state->lateness += excess(worst, window.close);
    state->slack = lesser(state->slack, window.close - worst);
    state->time = greater(arrival, window.open);
    if (state->case_count > 0 && arrival < window.open)
        lateness_wait(state, window.open, graph->rules.delay_budget);
}

#endif
