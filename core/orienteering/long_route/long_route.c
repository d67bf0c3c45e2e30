#include "orienteering/long_route/long_route.h"

#include "orienteering/activities.h"
#include "orienteering/long_route/settings.h"

static bool may_be_long(const wf_problem *problem) {
    return problem->stop_count >= LONG_ROUTE_FEWEST_STOPS &&
           orienteering_tour_count(problem) == 1 && !problem->orienteering.is_itinerary;
}

size_t long_route_memory(const wf_problem *problem) {
    return may_be_long(problem) ? tsp_evolution_memory(problem) : 0;
}

/* Fitting takes a few passes over all stops, so it is for members that promise much. */
static bool offer(void *context, const tsp_member *member) {
    long_route *search = context;
    const tsp_goal *goal = &search->goal;
    if (search->round != search->evolution.rounds)
        search->best_prize = -INFINITY;
    search->round = search->evolution.rounds;
    double promise = -tsp_goal_cost(goal, member->totals) / goal->price;
    if (promise <= search->best_prize || promise == search->best_promise)
        return false;
    search->best_promise = promise;
    tsp_route *route = &search->fitted;
    tsp_route_select(route, member->route.stops, member->route.count);
    tsp_selection_fit(&search->evolution.selection, route);
    if (search->evolution.selection.totals.prize <= search->best_prize)
        return false;
    search->best_prize = search->evolution.selection.totals.prize;
    search->has_news = true;
    search->best.stop_count = tsp_route_list_stops(route, search->addresses.next, search->stops);
    search->run->evaluations += 4 * (uint64_t)search->graph.size;
    return run_offer(search->run, &(wf_plan){&search->best, 1});
}

static void recall(void *context, tsp_route *route) {
    const long_route *search = context;
    tsp_route_take_visits(route, search->addresses.node_of, search->run->best->routes);
}

static double hours_of(const tour_data *tour) {
    return lesser(tour->window.close - tour->window.open, tour->max_duration);
}

static bool is_candidate(const op_data *data, int stop) {
    return !data->is_end[stop] && data->exclusion[stop] == WF_SKIP_CROWDED_OUT &&
           data->first_slot[stop] < data->first_slot[stop + 1];
}

/* That of its first slot, or always open if that lasts as long as the tour does. */
static wf_window window_of(const op_data *data, int stop) {
    const slot *slot = &data->slots[data->first_slot[stop]];
    wf_window hours = data->tours->window;
    bool lasts = slot->close + data->problem->stops[stop].service >= hours.close;
    return (wf_window){excess(slot->open, hours.open), lasts ? INFINITY : slot->close - hours.open};
}

static bool is_nearly_open(const op_data *data, int stop) {
    wf_window window = window_of(data, stop);
    return !data->problem->stops[stop].stay && window.open == 0 &&
           window.close >= LONG_ROUTE_LEAST_OPENNESS * hours_of(data->tours);
}

/* Returns how many there are, or 0 if the problem is not of the kind. */
static int list_stops(const op_data *data, int *stops) {
    int count = 0;
    int open = 0;
    double service = 0;
    for (int stop = 0; stop < data->problem->stop_count; stop++) {
        if (!is_candidate(data, stop))
            continue;
        stops[count++] = stop;
        open += is_nearly_open(data, stop);
        service += data->problem->stops[stop].service;
    }
    bool is_long = LONG_ROUTE_FEWEST_VISITS * service < hours_of(data->tours) * count;
    return is_long && open >= (1 - LONG_ROUTE_MOST_WINDOWS) * count ? count : 0;
}

static bool set_windows(long_route *search) {
    tsp_timing *timing = &search->timing;
    if (!tsp_timing_init(timing, &search->graph, search->run))
        return false;
    timing->windows[0].close = 0;
    timing->wait_share = 1;
    for (int stop = 0; stop < search->data->problem->stop_count; stop++) {
        int node = search->addresses.node_of[stop];
        if (node == 0)
            continue;
        timing->windows[node] = window_of(search->data, stop);
        timing->service[node] = search->goal.tolls[node];
        search->goal.timing = window_binds(timing->windows[node]) ? timing : search->goal.timing;
    }
    return true;
}

static bool set_goal(long_route *search) {
    const op_data *data = search->data;
    double *prizes = arena_array(&search->run->memory, double, search->graph.size);
    double *tolls = arena_array(&search->run->memory, double, search->graph.size);
    if (!prizes || !tolls)
        return false;
    double total = 0;
    for (int first = 0; first < data->problem->stop_count; first++) {
        int node = search->addresses.node_of[first];
        for (int stop = first; node > 0 && stop >= 0; stop = search->addresses.next[stop]) {
            double score = slot_score(data, &data->slots[data->first_slot[stop]], -1);
            prizes[node] += score;
            tolls[node] += data->problem->stops[stop].service;
            total += score;
        }
    }
    for (int first = 0; first < data->problem->stop_count; first++)
        for (int stop = first; search->addresses.node_of[first] > 0 && stop >= 0;
             stop = search->addresses.next[stop])
            prizes[search->addresses.node_of[first]] += data->is_required[stop] * total;
    search->goal = (tsp_goal){&search->graph, prizes, tolls,
                              lesser(hours_of(data->tours), data->tours->max_travel), total};
    return total > 0 && search->goal.limit > 0;
}

/* False if there is nothing to search, memory ran out or the run stopped. */
static bool build_graph(long_route *search) {
    run *run = search->run;
    search->best.stops = search->stops = arena_array(&run->memory, int, run->problem->stop_count);
    if (run->memory.failed)
        return false;
    tsp_path path = {search->data->tours->start, search->data->tours->end, search->stops,
                     list_stops(search->data, search->stops)};
    if (!tsp_graph_init_merged(&search->graph, &search->addresses, path, run))
        return false;
    return set_goal(search) && set_windows(search) &&
           tsp_graph_find_neighbours(&search->graph, run);
}

static bool is_due_after(const long_route *search, uint64_t other_work) {
    bool is_short = search->round >= 0 && search->best.stop_count < LONG_ROUTE_FEWEST_VISITS;
    return !is_short && tsp_evolution_is_due(&search->evolution, other_work);
}

bool long_route_is_due(const long_route *search) {
    return is_due_after(search, 0);
}

/* With room for every stop, the general search has a proof to give. */
static void go_ahead(long_route *search) {
    run *run = search->run;
    uint64_t tables = (uint64_t)run->problem->stop_count * (uint64_t)run->problem->stop_count;
    do
        tsp_evolution_advance(&search->evolution);
    while (is_due_after(search, tables) && !run_stopped(run) &&
           search->fitted.count < search->graph.size);
    run->evaluations += tables;
}

bool long_route_begin(long_route *search, run *run) {
    *search = (long_route){run->preprocessed, run, .round = -1};
    if (!may_be_long(run->problem) || run->parent->earlier_count > 0)
        return true;
    run_offer(run, &(wf_plan){0});
    if (!build_graph(search) || !tsp_route_init(&search->fitted, &search->graph, &run->memory) ||
        !tsp_evolution_init(&search->evolution, &search->goal, (tsp_hooks){search, offer, recall},
                            TSP_MOST_SHARE, run))
        return !run->memory.failed;
    if (!run->options->start_from)
        go_ahead(search);
    return true;
}
