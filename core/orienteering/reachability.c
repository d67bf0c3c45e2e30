/* Which stops no tour can get to and back from. Without the triangle inequality, a stop that is too
 * far by the direct way may still be reached through others. */
#include "common/numbers.h"
#include "common/problem.h"
#include "orienteering/rules.h"

#include <string.h>

/* By stop, for one tour. */
typedef struct ways {
    double *arrival;   /* the earliest */
    double *departure; /* the latest that reaches the end in time */
    bool *settled;
} ways;

double leaves_after(const op_data *data, int stop, double arrival) {
    double start = INFINITY;
    for (int at = data->first_slot[stop]; at < data->first_slot[stop + 1]; at++)
        if (arrival <= last_on_time(data, data->slots[at].close))
            start = lesser(start, greater(arrival, data->slots[at].open));
    return start + data->problem->stops[stop].service;
}

static double arrives_before(const op_data *data, int stop, double departure) {
    double start = departure - data->problem->stops[stop].service;
    double arrival = -INFINITY;
    for (int at = data->first_slot[stop]; at < data->first_slot[stop + 1]; at++)
        if (start >= data->slots[at].open)
            arrival = greater(arrival, lesser(start, last_on_time(data, data->slots[at].close)));
    return arrival;
}

/* The shortest leg between a stop and any of these, which may be WF_OPEN_END. */
static double nearest(const op_data *data, int stop, const int *others, int count, bool leaves) {
    double least = INFINITY;
    for (int at = 0; at < count; at++)
        least = lesser(least, travel_between(data->problem, leaves ? stop : others[at],
                                             leaves ? others[at] : stop));
    return least;
}

static void go_direct(const op_data *data, const tour_data *tour, ways *ways) {
    const int *starts = tour->continues ? tour[-1].ends : &tour->start;
    int start_count = tour->continues ? tour[-1].end_count : 1;
    for (int stop = 0; stop < data->problem->stop_count; stop++) {
        double back = nearest(data, stop, tour->ends, tour->end_count, true);
        ways->arrival[stop] = tour->window.open + nearest(data, stop, starts, start_count, false);
        ways->departure[stop] =
            isinf(back) ? -INFINITY : last_on_time(data, tour->window.close) - back;
    }
}

/* -1 if none is within reach. */
static int first_unsettled(const double *times, double sign, const bool *settled, int count) {
    int first = -1;
    for (int stop = 0; stop < count; stop++)
        if (!settled[stop] && sign * times[stop] < (first < 0 ? INFINITY : sign * times[first]))
            first = stop;
    return first;
}

/* Dijkstra's algorithm, in time that runs forwards if `sign` is 1 and backwards if it is -1. */
static void take_detours(const op_data *data, double *times, double sign, bool *settled, run *run) {
    int count = data->problem->stop_count;
    memcpy(settled, data->is_end, (size_t)count * sizeof *settled);
    while (!(run && run_poll(run))) {
        int via = first_unsettled(times, sign, settled, count);
        if (via < 0)
            return;
        settled[via] = true;
        double time =
            sign > 0 ? leaves_after(data, via, times[via]) : -arrives_before(data, via, times[via]);
        for (int stop = 0; time < INFINITY && stop < count; stop++) {
            double leg =
                wf_travel_time(data->problem, sign > 0 ? via : stop, sign > 0 ? stop : via);
            if (isfinite(leg) && time + leg < sign * times[stop])
                times[stop] = sign * (time + leg);
        }
    }
}

/* Returns how many stops are still in doubt. */
static int clear_reached(op_data *data, int tour, const ways *ways) {
    int doubtful = 0;
    for (int stop = 0; stop < data->problem->stop_count; stop++) {
        if (data->exclusion[stop] != WF_SKIP_UNREACHABLE)
            continue;
        double leaves = leaves_after(data, stop, ways->arrival[stop]);
        if (isfinite(leaves) && leaves <= ways->departure[stop] &&
            data->allowed_on[stop] >> tour & 1)
            data->exclusion[stop] = WF_SKIP_CROWDED_OUT;
        else
            doubtful++;
    }
    return doubtful;
}

void mark_unreachable(op_data *data, arena *memory, run *run) {
    int count = data->problem->stop_count;
    ways ways = {arena_array(memory, double, count), arena_array(memory, double, count),
                 arena_array(memory, bool, count)};
    if (memory->failed)
        return;
    int doubtful = 0;
    for (int stop = 0; stop < count; stop++)
        if (data->open_on[stop] && !data->is_end[stop])
            data->exclusion[stop] = WF_SKIP_UNREACHABLE;
    for (int tour = 0; tour < data->tour_count; tour++) {
        go_direct(data, &data->tours[tour], &ways);
        doubtful = clear_reached(data, tour, &ways);
    }
    for (int tour = 0; !data->is_direct && doubtful > 0 && tour < data->tour_count; tour++) {
        if (!tour_repeats_last(data, tour)) {
            go_direct(data, &data->tours[tour], &ways);
            take_detours(data, ways.arrival, 1, ways.settled, run);
            take_detours(data, ways.departure, -1, ways.settled, run);
        }
        doubtful = clear_reached(data, tour, &ways);
    }
    /* A search for detours that was cut short proves nothing. */
    for (int stop = 0; !data->is_direct && run && run_stopped(run) && stop < count; stop++)
        if (data->exclusion[stop] == WF_SKIP_UNREACHABLE)
            data->exclusion[stop] = WF_SKIP_CROWDED_OUT;
}
