/* Which of a trip's breaks are still due. The core asks for those whose windows lie within their
 * day's, so one is ended by moving its window out, and kept by cutting it to what is left. */
#include "api/document/breaks.h"
#include "api/document/geo.h"
#include "api/document/progress_parts.h"
#include "api/support/fields.h"
#include "common/numbers.h"

/* A position that is this close to a place is at it. */
static const double NEAR_METRES = 100;

bool progress_break_is_due(const instance *instance, const wf_break *pause) {
    wf_window hours = instance->trip->tours[pause->tour].window;
    return pause->window.open >= hours.open && pause->window.close <= hours.close;
}

static void end_break(const instance *instance, wf_break *pause) {
    double before = instance->trip->tours[pause->tour].window.open - DAY_SECONDS;
    pause->window = (wf_window){before, before};
}

bool progress_drop_break(instance *instance, wf_break *pause, const char *reason, wf_error *error) {
    end_break(instance, pause);
    return draft_warn(&instance->draft, error, "\"%.60s\" is no longer planned on %s: %s.",
                      break_name(instance, (int)(pause - instance->progress->breaks)),
                      trip_date(instance->trip, pause->tour).text, reason);
}

static bool read_taken(const instance *instance, const json_t *fields, bool *is_taken,
                       wf_error *error) {
    json_t *list = NULL;
    if (!field_array(fields, "breaks_taken", &list, error))
        return false;
    if (json_array_size(list) > (size_t)instance->breaks_per_tour)
        return fail_at(error, "/breaks_taken", "The trip has only %d breaks a day.",
                       instance->breaks_per_tour);
    for (size_t at = 0; at < json_array_size(list); at++) {
        int64_t index = 0;
        if (!value_integer(json_array_get(list, at), 0, instance->breaks_per_tour - 1, &index,
                           error))
            return fail_under(error, "/breaks_taken/%zu", at);
        is_taken[index] = true;
    }
    return true;
}

/* More places of its category were visited today than the breaks before it account for. */
static bool has_had_host(const instance *instance, const wf_break *pause, const wf_break *today) {
    const progress *progress = instance->progress;
    int hosts = 0;
    for (int at = 0; at < progress->trail_count; at++)
        hosts += progress->is_behind[progress->trail[at]] &&
                 instance->stops[progress->trail[at]].category == pause->category;
    for (const wf_break *other = today; other < today + instance->breaks_per_tour; other++)
        hosts -= other->category == pause->category && other->window.open < pause->window.open &&
                 progress_break_is_due(instance, other);
    return pause->category != 0 && hosts > 0;
}

static bool stands_at(const instance *instance, const progress_report *report, int stop) {
    if (!report->has_place || report->stop != NO_STOP)
        return !report->has_place || report->stop == stop;
    double angle =
        geo_angle(geo_direction(&report->position), geo_direction(&instance->stops[stop]));
    return geo_metres(NULL, angle) <= NEAR_METRES;
}

/* The traveller is still at the last place visited, and could begin the break there at once. */
static bool is_at_host(const instance *instance, const progress_report *report,
                       const wf_break *pause, double now) {
    int last = instance->progress->trail[instance->progress->trail_count - 1];
    const wf_stop *host = &instance->stops[last];
    if (pause->as_visit || host->category != pause->category || now < pause->window.open ||
        now > pause->window.close || !stands_at(instance, report, last))
        return false;
    for (int at = 0; at < host->window_count; at++)
        if (host->windows[at].open <= now &&
            now + pause->service <= host->windows[at].close + (host->stay ? 0 : host->service))
            return true;
    return false;
}

/* `given` are today's breaks as the document has them. */
static bool pass_break(instance *instance, const progress_report *report, wf_break *pause,
                       const wf_break *given, double now, wf_error *error) {
    bool had_host = has_had_host(instance, pause, given);
    if (had_host && now >= pause->window.open + pause->service &&
        !field(report->fields, "breaks_taken"))
        return progress_drop_break(
            instance, pause, "a place of its category was visited, so it counts as taken", error);
    if (had_host && is_at_host(instance, report, pause, now)) {
        pause->category = 0;
        pause->window = (wf_window){now, now};
        return true;
    }
    if (now > pause->window.close)
        return progress_drop_break(instance, pause, "its time has passed", error);
    pause->window.open = greater(pause->window.open, now);
    return true;
}

bool progress_pass_breaks(instance *instance, const progress_report *report, double now,
                          wf_error *error) {
    wf_orienteering *fields = &instance->problem.orienteering;
    const wf_break *given = fields->breaks;
    int today = instance->progress->tour;
    bool is_taken[WF_MAX_BREAKS_PER_TOUR] = {0};
    wf_break *breaks = arena_array(&instance->draft.memory, wf_break, fields->break_count);
    if (!(breaks ? read_taken(instance, report->fields, is_taken, error) : fail_memory(error)))
        return false;
    fields->breaks = instance->progress->breaks = breaks;
    for (int index = 0; index < fields->break_count; index++) {
        wf_break *pause = &breaks[index];
        int listed = break_in_document(instance, index);
        *pause = given[index];
        if (pause->tour > today)
            continue;
        /* One that was never due must not become so if today ends late. */
        if (pause->tour < today || !progress_break_is_due(instance, pause) ||
            (is_taken[listed] && instance->progress->elapsed > 0))
            end_break(instance, pause);
        else if (!pass_break(instance, report, pause, &given[index - listed], now, error))
            return false;
    }
    return true;
}
