#include "api/solution/skips.h"

#include "api/document/progress.h"
#include "api/document/windows.h"
#include "api/solution/wording.h"

#include <math.h>

static bool windows_meet_a_day(const trip *trip, const json_t *windows) {
    wf_window starts[MOST_STARTS_PER_DAY];
    for (int day = 0; day < trip->day_count; day++)
        if (windows_on_day(trip, day, windows, starts) > 0)
            return true;
    return false;
}

static void name_windows(const json_t *windows, buffer *sentence) {
    size_t count = json_array_size(windows);
    for (size_t index = 0; index < count && index < MOST_NAMED; index++) {
        const json_t *pair = json_array_get(windows, index);
        const char *close = json_string_value(json_array_get(pair, 1));
        buffer_printf(sentence, "%s from %s %s%s", index == 0 ? " It must start" : " or",
                      json_string_value(json_array_get(pair, 0)), close ? "to " : "on",
                      close ? close : "");
    }
    buffer_put(sentence, count > MOST_NAMED ? ", or in another of its windows." : count ? "." : "");
}

/* In a trip, a stop's windows are the times at which a visit could start but for its dates. */
static bool describe_closed_by_tours(const instance *instance, int index, buffer *sentence) {
    const wf_stop *stop = &instance->stops[index];
    if (!stop->tours || (stop->tour_count > 0 && stop->windows && stop->window_count == 0))
        return false;
    if (stop->tour_count == 0) {
        buffer_put(sentence, instance->trip ? "None of its dates is a day of the trip."
                                            : "Its list of tours is empty.");
        return true;
    }
    buffer_printf(sentence, "Its %s allow only ", instance->trip ? "dates" : "tours");
    for (int at = 0; at < stop->tour_count && at < MOST_NAMED; at++)
        buffer_printf(sentence, "%s%s", at > 0 ? " or " : "",
                      tour_called(instance, stop->tours[at]).text);
    buffer_printf(sentence, "%s, %s.", stop->tour_count > MOST_NAMED ? " or a later one" : "",
                  field(draft_stop(&instance->draft, index), "ticket")
                      ? "and its ticket is for another day"
                      : "when it is not open for a visit");
    return true;
}

/* For a stop that is closed. Its windows are those of the whole trip, before any progress. */
static bool is_missed(const progress *progress, const wf_stop *stop) {
    if (!progress || stop->window_count == 0)
        return false;
    int begun = progress->tour + (progress->elapsed > 0);
    for (int at = 0; at < stop->tour_count; at++)
        if (stop->tours[at] >= begun)
            return false;
    return begun > 0 && (!stop->tours || stop->tour_count > 0);
}

static void describe_closed(const instance *instance, int stop, buffer *sentence) {
    const json_t *given = draft_stop(&instance->draft, stop);
    const json_t *windows = instance->trip ? field(given, "windows") : NULL;
    if (describe_closed_by_tours(instance, stop, sentence))
        return;
    if (windows && !windows_meet_a_day(instance->trip, windows))
        buffer_put(sentence, "Its windows lie outside the hours of every day.");
    else if (windows)
        buffer_printf(sentence,
                      "No visit that starts within its windows%s ends before it closes and the day "
                      "is over.",
                      field(given, "ticket") ? " and at its ticket's time" : "");
    else if (field(given, "ticket"))
        buffer_put(sentence,
                   "Its ticket is not for a time when it is open, within the hours of a day.");
    else
        buffer_printf(sentence,
                      "It is not open long enough for a visit during the hours of any %s.",
                      tour_noun(instance));
    if (instance->trip && instance->trip->step > 1)
        buffer_printf(sentence, " Times are rounded to a %g-minute grid.",
                      instance->trip->step / MINUTE_SECONDS);
}

static bool is_of_no_interest(const instance *instance, int stop) {
    const char *category = stop_category(instance, stop);
    const json_t *interest =
        category ? field(field(instance->draft.root, "interests"), category) : NULL;
    return interest && json_number_value(interest) == 0;
}

static void describe_crowded_out(const instance *instance, int index, buffer *sentence) {
    const wf_stop *stop = &instance->stops[index];
    if (stop->required)
        buffer_put(sentence, "It does not fit with the other required stops and breaks.");
    else if (stop->score == 0 && !stop->stay)
        buffer_put(sentence, "It has no score.");
    else
        buffer_put(sentence, "Other stops make better use of the time.");
}

/* Returns the name of the reason. */
static const char *describe_reason(const instance *instance, const wf_solution *solution,
                                   wf_skip skip, buffer *sentence) {
    const wf_stop *stop = &instance->stops[skip.stop];
    const wf_orienteering *fields = &instance->problem.orienteering;
    const char *tour = tour_noun(instance);
    switch (skip.reason) {
    case WF_SKIP_CLOSED:
        if (is_missed(instance->progress, stop))
            buffer_put(sentence, "It is too late for it: the rest of the trip has no time at which "
                                 "it could be visited.");
        else
            describe_closed(instance, skip.stop, sentence);
        return "closed";
    case WF_SKIP_UNREACHABLE:
        buffer_printf(
            sentence,
            "It is too far: no %s%s has time to get there and on to its end, even with no "
            "other visit.",
            tour, stop->tours ? " that may visit it" : "");
        return "unreachable";
    case WF_SKIP_OVER_BUDGET:
        buffer_printf(sentence, "It costs %.10g, and %.10g of the budget is left.", stop->price,
                      fmax(0, fields->budget - solution->spent));
        return "over_budget";
    case WF_SKIP_CATEGORY_FULL:
        buffer_printf(sentence, "The limit of %d for \"%.60s\" is used up wherever it could go.",
                      fields->category_limits[stop->category - 1],
                      stop_category(instance, skip.stop));
        return "category_full";
    case WF_SKIP_GROUP_TAKEN:
        buffer_printf(sentence,
                      "Only one of the group \"%.60s\" is visited, and that is \"%.60s\".",
                      stop_group(instance, skip.stop), stop_called(instance, skip.other));
        return "group_taken";
    case WF_SKIP_AFTER_SKIPPED:
        buffer_printf(sentence, "It must come after \"%.60s\", which is left out.",
                      stop_called(instance, skip.other));
        return "after_skipped";
    case WF_SKIP_MAX_VISITS:
        buffer_printf(sentence, "Each %s on which it could go has as many visits as it may.", tour);
        return "max_visits";
    case WF_SKIP_MAX_TRAVEL:
        buffer_printf(sentence, "Getting there would take a %s over its limit of travel.", tour);
        return "max_travel";
    case WF_SKIP_MAX_DURATION:
        buffer_printf(sentence, "A visit would make a %s last longer than it may.", tour);
        return "max_duration";
    case WF_SKIP_NO_REPEATS:
        buffer_printf(sentence, "Wherever it fits, it would be next to another \"%.60s\".",
                      stop_category(instance, skip.stop));
        return "no_repeats";
    case WF_SKIP_TRAVEL_COST:
        buffer_put(sentence, "The travel to it costs more than it earns.");
        return "travel_cost";
    case WF_SKIP_CROWDED_OUT:
        break;
    }
    describe_crowded_out(instance, skip.stop, sentence);
    return "crowded_out";
}

const char *skip_describe(const instance *instance, const wf_solution *solution, wf_skip skip,
                          buffer *sentence) {
    buffer_put(sentence, instance->stops[skip.stop].required && skip.reason != WF_SKIP_GROUP_TAKEN
                             ? "Required, but left out. "
                             : "");
    const char *reason = describe_reason(instance, solution, skip, sentence);
    bool is_about_time = skip.reason == WF_SKIP_CLOSED || skip.reason == WF_SKIP_UNREACHABLE ||
                         skip.reason == WF_SKIP_CROWDED_OUT;
    if (instance->trip && is_about_time)
        name_windows(field(draft_stop(&instance->draft, skip.stop), "windows"), sentence);
    if (is_of_no_interest(instance, skip.stop))
        buffer_printf(sentence, " The interest in \"%.60s\" is 0.",
                      stop_category(instance, skip.stop));
    return reason;
}

void skip_write(const instance *instance, const wf_solution *solution, wf_skip skip, buffer *out) {
    buffer sentence = {0};
    out_object(out, NULL);
    buffer_put(out, instance->labels[skip.stop]);
    out_string(out, "reason", skip_describe(instance, solution, skip, &sentence));
    out_detail(out, &sentence);
    out_object_end(out);
}
