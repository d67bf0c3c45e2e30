/* Every time of day that any place names cuts the days into the core's periods. */
#include "api/fields.h"
#include "api/trips/trip.h"
#include "common/numbers.h"
#include "common/problem.h"

#include <math.h>

enum {
    MOST_PER_PLACE = 24
};

typedef struct best_times {
    wf_window spans[MOST_PER_PLACE];
    double factors[MOST_PER_PLACE];
    int count;
} best_times;

static bool read_entry(const json_t *fields, wf_window *span, double *factor, wf_error *error) {
    return fields_known(fields, "from to factor", error) && trip_read_span(fields, span, error) &&
           fields_required(fields, "factor", error) &&
           field_number(fields, "factor", factor, error) && check_amount(*factor, "/factor", error);
}

static bool read_list(const instance *instance, int stop, best_times *times, wf_error *error) {
    json_t *list = NULL;
    bool read = field_array(draft_stop(&instance->draft, stop), "best_times", &list, error) &&
                (json_array_size(list) <= MOST_PER_PLACE ||
                 fail_at(error, "/best_times", "There may be %d at most.", MOST_PER_PLACE));
    times->count = read ? (int)json_array_size(list) : 0;
    for (int at = 0; read && at < times->count; at++)
        read = read_entry(json_array_get(list, (size_t)at), &times->spans[at], &times->factors[at],
                          error) ||
               fail_under(error, "/best_times/%d", at);
    return read || fail_under(error, "/stops/%d", stop);
}

/* The largest of those that hold the time, or else 1. */
static double factor_at(const best_times *times, double time) {
    double factor = -1;
    for (int at = 0; at < times->count; at++)
        if (fmod(time - times->spans[at].open + DAY_SECONDS, DAY_SECONDS) <
            times->spans[at].close - times->spans[at].open)
            factor = greater(factor, times->factors[at]);
    return factor < 0 ? 1 : factor;
}

/* `is_cut` is by second of the day. */
static bool cut_days(const trip *trip, const bool *is_cut, wf_window *periods, int *count,
                     wf_error *error) {
    for (const wf_tour *day = trip->tours; day < trip->tours + trip->day_count; day++) {
        double from = day->window.open;
        for (int64_t time = (int64_t)from + 1; time <= (int64_t)day->window.close; time++) {
            if (!is_cut[time % DAY_SECONDS] && time < (int64_t)day->window.close)
                continue;
            if (*count == WF_MAX_PERIODS)
                return fail(error, WF_TOO_LARGE,
                            "The best_times cut the days into more than %d periods. Round them to "
                            "quarter hours.",
                            WF_MAX_PERIODS);
            periods[(*count)++] = (wf_window){from, (double)time};
            from = (double)time;
        }
    }
    return true;
}

static bool set_factors(instance *instance, int stop, wf_error *error) {
    const wf_orienteering *fields = &instance->problem.orienteering;
    best_times times;
    if (!read_list(instance, stop, &times, error))
        return false;
    if (times.count == 0)
        return true;
    double *factors = arena_array(&instance->draft.memory, double, fields->period_count);
    for (int period = 0; factors && period < fields->period_count; period++)
        factors[period] = factor_at(&times, fields->periods[period].open);
    instance->stops[stop].factors = factors;
    return factors || fail_memory(error);
}

bool trip_read_best_times(instance *instance, const trip *trip, wf_error *error) {
    wf_orienteering *fields = &instance->problem.orienteering;
    bool *is_cut = arena_array(&instance->draft.memory, bool, DAY_SECONDS);
    wf_window *periods = arena_array(&instance->draft.memory, wf_window, WF_MAX_PERIODS);
    if (!is_cut || !periods)
        return fail_memory(error);
    for (int stop = 0; stop < instance->problem.stop_count; stop++) {
        best_times times;
        if (!read_list(instance, stop, &times, error))
            return false;
        for (int at = 0; at < times.count; at++)
            is_cut[(int)times.spans[at].open] = is_cut[(int)times.spans[at].close % DAY_SECONDS] =
                true;
        fields->periods = times.count > 0 ? periods : fields->periods;
    }
    bool read = !fields->periods || cut_days(trip, is_cut, periods, &fields->period_count, error);
    for (int stop = 0; read && stop < instance->problem.stop_count; stop++)
        read = set_factors(instance, stop, error);
    return read;
}
