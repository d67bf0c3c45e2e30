/* Each tour goes on to the stop that earns most for its time. Stops that a side rule concerns are
 * left to the search, and the evaluator has the last word. */
#include "orienteering/heuristic/first_plan.h"

#include "orienteering/rules.h"
#include "orienteering/settings.h"

typedef struct planner {
    const op_data *data;
    int *stops; /* those that have been planned, in order, and then the others */
    int planned, count;
    double budget;
    /* Of the present tour. */
    int tour, place;
    double time, deadline;
} planner;

static bool is_plain(const op_data *data, int stop) {
    const wf_stop *fields = &data->problem->stops[stop];
    return !data->is_end[stop] && data->exclusion[stop] == WF_SKIP_CROWDED_OUT &&
           (fields->score > 0 || fields->stay) && !fields->group && fields->after_count == 0 &&
           !data->never_repeats[stop] && category_room(data, 0, fields->category) == INT_MAX;
}

static double departure_from(const planner *planner, int stop) {
    const op_data *data = planner->data;
    return leaves_after(data, stop,
                        planner->time + travel_between(data->problem, planner->place, stop));
}

static bool fits(const planner *planner, int stop, double departure) {
    const op_data *data = planner->data;
    return isfinite(departure) && data->allowed_on[stop] >> planner->tour & 1 &&
           data->problem->stops[stop].price <= planner->budget &&
           departure + travel_between(data->problem, stop, data->tours[planner->tour].end) <
               planner->deadline;
}

/* False if no stop fits. */
static bool go_on(planner *planner) {
    const wf_stop *fields = planner->data->problem->stops;
    int *next = planner->stops + planner->planned;
    int *best = NULL;
    double least = INFINITY;
    for (int *stop = next; stop < planner->stops + planner->count; stop++) {
        const wf_stay *stay = fields[*stop].stay;
        double departure = departure_from(planner, *stop);
        double cost =
            (departure - planner->time) / (fields[*stop].score + (stay ? stay->score : 0));
        if (cost < least && fits(planner, *stop, departure)) {
            best = stop;
            least = cost;
        }
    }
    if (!best)
        return false;
    int stop = *best;
    *best = *next;
    *next = stop;
    planner->time = departure_from(planner, stop);
    planner->place = stop;
    planner->budget -= fields[stop].price;
    planner->planned++;
    return true;
}

static wf_sequence plan_tour(planner *planner, int index) {
    const tour_data *tour = &planner->data->tours[index];
    int first = planner->planned;
    int most = min_int(tour->most_visits,
                       FIRST_PLAN_LEGS / planner->count / planner->data->tour_count + 1);
    planner->tour = index;
    planner->place = tour->start;
    planner->time = tour->window.open;
    planner->deadline =
        lesser(tour->window.close, planner->time + lesser(tour->max_duration, tour->max_travel));
    while (planner->planned - first < most && go_on(planner))
        continue;
    return (wf_sequence){planner->stops + first, planner->planned - first};
}

void offer_first_plan(run *run) {
    const op_data *data = run->preprocessed;
    int count = run->problem->stop_count;
    if (count < FEWEST_FOR_FIRST_PLAN || run->options->start_from || run->thread_index > 0 ||
        run->parent->earlier_count > 0 || data->chooses_ends || data->has_chains)
        return;
    planner planner = {data, arena_array(&run->memory, int, count), .budget = data->budget};
    for (int stop = 0; planner.stops && stop < count; stop++)
        if (is_plain(data, stop))
            planner.stops[planner.count++] = stop;
    if (planner.count == 0)
        return;
    wf_sequence routes[WF_MAX_TOURS];
    for (int tour = 0; tour < data->tour_count; tour++)
        routes[tour] = plan_tour(&planner, tour);
    run_offer(run, &(wf_plan){routes, data->tour_count});
}
