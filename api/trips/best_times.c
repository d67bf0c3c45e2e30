/* A best time holds from its `from` until just before its `to`. The core's periods include both
 * their ends, and a start on a boundary earns the larger factor. So the days are cut where some
 * place's factor rises, and one step before one falls. */
#include "api/document/stops.h"
#include "api/support/fields.h"
#include "api/trips/trip.h"
#include "common/numbers.h"
#include "common/problem.h"

#include <math.h>

enum {
    MOST_PER_PLACE = 24
};

/* What the places' factors do at one second of the day. */
typedef struct change {
    bool rises, falls;
} change;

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

/* Seconds from the first day's midnight, by the clock. A time of day means its first occurrence, so
 * this stands still while an hour is repeated. */
static double clock_reached(const trip *trip, double time) {
    double moment = trip_moment(trip, time);
    for (int at = 0; at < trip->change_count && trip->changes[at].utc <= trip_utc(trip, time); at++)
        moment = greater(moment, trip_moment(trip, trip->changes[at].utc - trip->origin - 1));
    return moment - (double)trip->days[0] * DAY_SECONDS;
}

/* The period's ends may touch a larger factor, which the period beside it gives. */
static double factor_during(const trip *trip, const best_times *times, wf_window period) {
    double later = lesser(period.close, period.open + trip->step);
    return lesser(factor_at(times, clock_reached(trip, period.open)),
                  factor_at(times, clock_reached(trip, later)));
}

static bool note_changes(instance *instance, int stop, change *changes, bool *has_any,
                         wf_error *error) {
    best_times times;
    if (!read_list(instance, stop, &times, error))
        return false;
    bool has_empty = false;
    for (const wf_window *span = times.spans; span < times.spans + times.count; span++) {
        for (int end = 0; end < 2; end++) {
            int time = (int)(end ? span->close : span->open) % DAY_SECONDS;
            double before = factor_at(&times, time + DAY_SECONDS - 1);
            changes[time].rises |= factor_at(&times, time) > before;
            changes[time].falls |= factor_at(&times, time) < before;
        }
        has_empty |= trip_round_up(instance->trip, span->open) >= span->close;
        *has_any = true;
    }
    return !has_empty ||
           draft_warn(&instance->draft, error,
                      "A best time of \"%.60s\" ends when it begins%s, and so never "
                      "holds. For the whole day, write 00:00 to 24:00.",
                      stop_title(instance, stop),
                      instance->trip->step > 1 ? " once it is rounded to grid_minutes" : "");
}

typedef struct cutting {
    wf_window *periods;
    int count;
    double from; /* of the next period */
} cutting;

static bool cut_at(cutting *cuts, double time, wf_error *error) {
    if (cuts->count == WF_MAX_PERIODS)
        return fail(error, WF_TOO_LARGE,
                    "The best_times cut the days into more than %d periods. Round them to half or "
                    "whole hours.",
                    WF_MAX_PERIODS);
    cuts->periods[cuts->count++] = (wf_window){cuts->from, time};
    cuts->from = time;
    return true;
}

static bool cut_around(cutting *cuts, double time, double step, change now, wf_error *error) {
    return (!now.falls || cut_at(cuts, time - step, error)) &&
           (!now.rises || cut_at(cuts, time, error));
}

/* `changes` is by second of the day. Those within one step of the grid, or within an hour that the
 * clock skips, come at once. */
static bool cut_day(const trip *trip, wf_window hours, const change *changes, cutting *cuts,
                    wf_error *error) {
    int64_t last = (int64_t)clock_reached(trip, hours.close);
    double time = cuts->from = hours.open;
    change pending = {0};
    for (int64_t clock = (int64_t)clock_reached(trip, hours.open) + 1; clock <= last; clock++) {
        change now = changes[clock % DAY_SECONDS];
        if (!now.falls && !now.rises)
            continue;
        double next = trip_round_up(trip, trip_time(trip, trip->days[0], (double)clock));
        if (next > time && !cut_around(cuts, time, trip->step, pending, error))
            return false;
        pending =
            next > time ? now : (change){pending.rises || now.rises, pending.falls || now.falls};
        time = next;
    }
    return cut_around(cuts, time, trip->step, pending, error) && cut_at(cuts, hours.close, error);
}

static bool cut_days(instance *instance, const trip *trip, const change *changes, wf_error *error) {
    cutting cuts = {arena_array(&instance->draft.memory, wf_window, WF_MAX_PERIODS)};
    if (!cuts.periods)
        return fail_memory(error);
    for (int day = 0; day < trip->day_count; day++)
        if (!cut_day(trip, trip->tours[day].window, changes, &cuts, error))
            return false;
    instance->problem.orienteering.periods = cuts.periods;
    instance->problem.orienteering.period_count = cuts.count;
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
        factors[period] = factor_during(instance->trip, &times, fields->periods[period]);
    instance->stops[stop].factors = factors;
    return factors || fail_memory(error);
}

bool trip_read_best_times(instance *instance, const trip *trip, wf_error *error) {
    change *changes = arena_array(&instance->draft.memory, change, DAY_SECONDS);
    bool read = changes || fail_memory(error);
    bool has_any = false;
    for (int stop = 0; read && stop < instance->problem.stop_count; stop++)
        read = note_changes(instance, stop, changes, &has_any, error);
    read = read && (!has_any || cut_days(instance, trip, changes, error));
    for (int stop = 0; read && stop < instance->problem.stop_count; stop++)
        read = set_factors(instance, stop, error);
    return read;
}
