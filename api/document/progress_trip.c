/* The rest of a trip. Days that are over keep their places, with no hours and no ends. */
#include "api/document/progress_parts.h"
#include "api/document/stops.h"
#include "api/support/fields.h"
#include "common/numbers.h"
#include "common/tolerance.h"

#include <string.h>

enum {
    BEFORE_THE_TRIP = -1 /* in place of a day */
};

typedef struct moment {
    int date;
    double time; /* of the trip */
} moment;

bool progress_read_time(const json_t *value, local_time *time) {
    const char *given = json_string_value(value);
    if (json_string_length(value) <= DATE_LENGTH || !strchr("T ", given[DATE_LENGTH]))
        return false;
    json_t *date = json_stringn_nocheck(given, DATE_LENGTH);
    const char *end = parse_clock(given + DATE_LENGTH + 1, &time->clock);
    bool is_read =
        end && !*end && time->clock <= DAY_SECONDS && value_date(date, &time->date, &(wf_error){0});
    json_decref(date);
    return is_read;
}

bool progress_read_at(const json_t *fields, local_time *at, wf_error *error) {
    return progress_read_time(field(fields, "at"), at) ||
           fail_at(error, "/at",
                   "Expected a local date and time, with no zone, such as \"2027-05-04T14:10\".");
}

/* The day whose limits a visit counts towards. */
static int day_of(const instance *instance, past_visit visit, moment now) {
    const trip *trip = instance->trip;
    int day = min_int(instance->progress->tour, trip->day_count - 1);
    while (day > BEFORE_THE_TRIP && trip->days[day] > min_int(visit.date, now.date))
        day--;
    return day;
}

static int last_visited(const progress_report *report) {
    return report->visited_count > 0 ? report->visited[report->visited_count - 1].stop : NO_STOP;
}

/* Where a day starts by the document. NO_STOP if that is open, or was the solver's to choose. */
static int own_start(const wf_tour *day) {
    if (day->continues)
        return day[-1].ends || day[-1].end == WF_OPEN_END ? NO_STOP : day[-1].end;
    return day->start == WF_OPEN_END ? NO_STOP : day->start;
}

static void follow_trail(instance *instance, const progress_report *report, moment now) {
    progress *progress = instance->progress;
    const wf_tour *today = &instance->trip->tours[progress->tour];
    progress->elapsed = greater(0, now.time - today->window.open);
    if (own_start(today) != NO_STOP)
        progress->trail[progress->trail_count++] = own_start(today);
    for (int index = 0; index < report->visited_count; index++)
        if (day_of(instance, report->visited[index], now) == progress->tour)
            progress->trail[progress->trail_count++] = report->visited[index].stop;
}

/* Leaves the report with the place from which today goes on, if that is not open. */
static bool choose_place(instance *instance, progress_report *report, moment now, wf_error *error) {
    const progress *progress = instance->progress;
    const wf_tour *today = &instance->trip->tours[progress->tour];
    int date = instance->trip->days[progress->tour];
    bool is_adrift = today->continues && own_start(today) == NO_STOP;
    if (report->has_place && (now.date >= date || is_adrift))
        return true;
    if (report->has_place &&
        !draft_warn(&instance->draft, error,
                    "The next day is %s, so it starts where `days` says, and not where `progress` "
                    "does.",
                    trip_date(instance->trip, progress->tour).text))
        return false;
    report->stop = progress->trail_count > 0      ? progress->trail[progress->trail_count - 1]
                   : is_adrift && !today[-1].ends ? last_visited(report)
                                                  : NO_STOP;
    report->has_place = report->stop != NO_STOP;
    return report->has_place || !is_adrift ||
           fail(error, WF_INVALID,
                "%s continues from wherever the day before ended, so give a `stop`, or `lat` and "
                "`lon`.",
                trip_date(instance->trip, progress->tour).text);
}

static void open_ends(wf_tour *day) {
    *day = (wf_tour){
        WF_OPEN_END, WF_OPEN_END, {day->window.open, day->window.open}, .has_max_visits = true};
}

/* `was_end` has the ends of the whole trip. */
static bool start_today(instance *instance, const progress_report *report, const bool *was_end,
                        moment now, wf_error *error) {
    wf_tour *today = &instance->trip->tours[instance->progress->tour];
    today->window.open = greater(today->window.open, now.time);
    today->continues = false;
    today->start = report->has_place ? report->stop : WF_OPEN_END;
    if (!report->has_place || (report->stop != NO_STOP && was_end[report->stop]))
        return true;
    if (!progress_add_here(instance, report, NULL, error))
        return false;
    today->start = instance->progress->here;
    return true;
}

/* What counts towards no day is listed on the first, but takes none of its room. */
static void list_visit(instance *instance, int stop, int day, int *lists) {
    wf_tour *tour = &instance->trip->tours[max_int(day, 0)];
    int *list = &lists[max_int(day, 0) * stops_listed(instance)];
    list[tour->visited_count++] = stop;
    tour->visited = list;
    if (day == BEFORE_THE_TRIP) {
        instance->stops[stop].category = 0;
        tour->max_visits += tour->has_max_visits && instance->progress->tour == 0 &&
                            tour->max_visits < WF_MAX_STOPS;
    }
}

/* A hotel that no later day needs would otherwise be a place to visit. */
static bool list_visits(instance *instance, const progress_report *report, const bool *was_end,
                        moment now, wf_error *error) {
    bool *is_behind = instance->progress->is_behind;
    int count = stops_listed(instance);
    int *lists = arena_array(&instance->draft.memory, int, (instance->trip->day_count * count));
    const bool *is_end = stops_that_are_ends(instance);
    if (instance->draft.memory.failed)
        return fail_memory(error);
    for (int stop = 0; stop < count; stop++) {
        is_behind[stop] = was_end[stop] ? !is_end[stop] : is_behind[stop];
        if (was_end[stop] && is_behind[stop])
            list_visit(instance, stop, BEFORE_THE_TRIP, lists);
    }
    for (const past_visit *at = report->visited; at < report->visited + report->visited_count; at++)
        if (!was_end[at->stop])
            list_visit(instance, at->stop, day_of(instance, *at, now), lists);
    return true;
}

static bool warn_if_overspent(instance *instance, const progress_report *report, wf_error *error) {
    const wf_orienteering *fields = &instance->problem.orienteering;
    double spent = 0;
    for (int index = 0; index < report->visited_count; index++)
        spent += instance->stops[report->visited[index].stop].price;
    return !fields->has_budget || spent <= with_leeway(fields->budget) ||
           draft_warn(&instance->draft, error,
                      "What was visited cost %.10g, which is over the budget of %.10g. Only free "
                      "places are planned.",
                      spent, fields->budget);
}

bool progress_resume_trip(instance *instance, progress_report *report, wf_error *error) {
    progress *progress = instance->progress;
    trip *trip = instance->trip;
    if (trip->day_count == 0)
        return fail(error, WF_INVALID, "The trip has no days yet.");
    moment now = {report->at.date,
                  trip_round_up(trip, trip_time(trip, report->at.date, report->at.clock))};
    while (progress->tour < trip->day_count && trip->tours[progress->tour].window.close <= now.time)
        progress->tour++;
    const bool *was_end = stops_that_are_ends(instance);
    progress->trail = arena_array(&instance->draft.memory, int, report->visited_count + 1);
    if (!was_end || !progress->trail)
        return fail_memory(error);
    bool is_over = progress->tour == trip->day_count;
    if (!is_over)
        follow_trail(instance, report, now);
    if (!progress_pass_breaks(instance, report, now.time, error))
        return false;
    bool is_resumed =
        is_over ? draft_warn(&instance->draft, error,
                             "The last day is over by %.20s, so there is nothing left to plan.",
                             string_in(report->fields, "at"))
                : choose_place(instance, report, now, error) &&
                      start_today(instance, report, was_end, now, error);
    for (int day = 0; day < progress->tour; day++)
        open_ends(&trip->tours[day]);
    return is_resumed && list_visits(instance, report, was_end, now, error) &&
           warn_if_overspent(instance, report, error);
}
