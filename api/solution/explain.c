#include "api/solution/explain.h"

#include "api/document/breaks.h"
#include "api/document/hints.h"
#include "api/document/stops.h"
#include "api/document/windows.h"
#include "api/support/fields.h"
#include "api/support/json_out.h"

#include <math.h>

/* A sentence names this many stops at most. */
enum {
    MOST_NAMED = 8
};

/* Writes the sentence as `detail`, and empties it. */
static void out_detail(buffer *out, buffer *sentence) {
    text *detail = buffer_finish(sentence);
    out->failed |= !detail;
    out_string(out, "detail", detail ? detail->bytes : NULL);
    text_release(detail);
}

static const char *category_of(const instance *instance, int stop) {
    return string_in(draft_stop(&instance->draft, stop), "category");
}

/* Those who plan by the clock know their places by name: a file's ids may be mere row numbers. */
static const char *called(const instance *instance, int stop) {
    return instance->uses_clock ? stop_title(instance, stop) : stop_id(instance, stop);
}

void explain_breach(const instance *instance, const wf_breach *breach, buffer *out) {
    const char *name = breach->stop >= 0 ? called(instance, breach->stop) : "The end";
    const char *rule = NULL;
    buffer sentence = {0};
    switch (breach->rule) {
    case WF_RULE_LATE:
        rule = "late";
        if (instance->uses_clock)
            buffer_printf(&sentence, "\"%s\" is reached %s too late.", name,
                          duration_shown(breach->amount).text);
        else
            buffer_printf(&sentence, "\"%s\" is reached %.10g after it closes.", name,
                          breach->amount);
        break;
    case WF_RULE_MISSING:
        rule = "missing";
        buffer_printf(&sentence, "\"%s\" must be visited.", name);
        break;
    case WF_RULE_REPEATED:
        rule = "repeated";
        buffer_printf(&sentence, "\"%s\" is visited more than once.", name);
        break;
    case WF_RULE_FORBIDDEN_ARC:
        rule = "forbidden_arc";
        buffer_printf(&sentence, "Travel from \"%s\" to \"%s\" is forbidden.",
                      called(instance, breach->other), name);
        break;
    case WF_RULE_REQUIRED:
        rule = "required";
        buffer_printf(&sentence, "\"%s\" is required and is left out.", name);
        break;
    case WF_RULE_CLOSED:
        rule = "closed";
        buffer_printf(&sentence, "\"%s\" is never open for long enough.", name);
        break;
    case WF_RULE_BREAK:
        rule = "break";
        buffer_printf(&sentence, "Tour %d has no room for \"%s\".", (int)breach->amount,
                      break_name(instance, breach->other));
        break;
    case WF_RULE_BUDGET:
        rule = "over_budget";
        buffer_printf(&sentence, "The prices are %.10g over the budget.", breach->amount);
        break;
    case WF_RULE_CAPACITY:
        rule = "over_capacity";
        buffer_printf(&sentence, "The items weigh %.10g more than the capacity.", breach->amount);
        break;
    case WF_RULE_CATEGORY:
        rule = "category_full";
        buffer_printf(&sentence, "\"%s\" is one \"%s\" too many on tour %d.", name,
                      category_of(instance, breach->stop), breach->other);
        break;
    }
    out_object(out, NULL);
    out_string(out, "rule", rule);
    if (breach->stop >= 0) {
        out_number(out, "index", breach->stop);
        out_string(out, "id", stop_id(instance, breach->stop));
    }
    out_detail(out, &sentence);
    out_object_end(out);
}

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

static void describe_skip(const instance *instance, const wf_solution *solution, wf_skip skip,
                          buffer *sentence) {
    const wf_stop *stop = &instance->stops[skip.stop];
    const wf_orienteering *fields = &instance->problem.orienteering;
    buffer_put(sentence, stop->required ? "Required, but left out. " : "");
    const char *tour = instance->trip ? "day" : "tour";
    const json_t *given = draft_stop(&instance->draft, skip.stop);
    const json_t *windows = instance->trip ? field(given, "windows") : NULL;
    if (skip.reason == WF_SKIP_CLOSED && windows && !windows_meet_a_day(instance->trip, windows))
        buffer_put(sentence, "Its windows lie outside the hours of every day.");
    else if (skip.reason == WF_SKIP_CLOSED && windows)
        buffer_printf(sentence,
                      "No visit that starts within its windows%s ends before it closes and the day "
                      "is over.",
                      field(given, "ticket") ? " and at its ticket's time" : "");
    else if (skip.reason == WF_SKIP_CLOSED && field(given, "ticket"))
        buffer_put(sentence,
                   "Its ticket is not for a time when it is open, within the hours of a day.");
    else if (skip.reason == WF_SKIP_CLOSED)
        buffer_printf(sentence,
                      "It is not open long enough for a visit during the hours of any %s.", tour);
    else if (skip.reason == WF_SKIP_UNREACHABLE)
        buffer_printf(sentence,
                      "It is too far: no %s has time to get there and on to its end, even with no "
                      "other visit.",
                      tour);
    else if (skip.reason == WF_SKIP_OVER_BUDGET)
        buffer_printf(sentence, "It costs %.10g, and %.10g of the budget is left.", stop->price,
                      fmax(0, fields->budget - solution->spent));
    else if (skip.reason == WF_SKIP_CATEGORY_FULL)
        buffer_printf(sentence, "The limit of %d for \"%.60s\" is used up wherever it could go.",
                      fields->category_limits[stop->category - 1],
                      category_of(instance, skip.stop));
    else if (stop->score == 0 && !stop->stay && !stop->required)
        buffer_put(sentence, "It has no score.");
    else
        buffer_put(sentence, stop->required
                                 ? "It does not fit with the other required stops and breaks."
                                 : "Other stops make better use of the time.");
    if (skip.reason != WF_SKIP_OVER_BUDGET && skip.reason != WF_SKIP_CATEGORY_FULL)
        name_windows(windows, sentence);
}

void explain_skip(const instance *instance, const wf_solution *solution, wf_skip skip,
                  buffer *out) {
    static const char *const reasons[] = {
        [WF_SKIP_CLOSED] = "closed",           [WF_SKIP_UNREACHABLE] = "unreachable",
        [WF_SKIP_OVER_BUDGET] = "over_budget", [WF_SKIP_CATEGORY_FULL] = "category_full",
        [WF_SKIP_CROWDED_OUT] = "crowded_out",
    };
    buffer sentence = {0};
    describe_skip(instance, solution, skip, &sentence);
    out_object(out, NULL);
    buffer_put(out, instance->labels[skip.stop]);
    out_string(out, "reason", reasons[skip.reason]);
    out_detail(out, &sentence);
    out_object_end(out);
}

static void name_stops(const instance *instance, const wf_conflict *conflict, buffer *sentence) {
    int count = conflict->stop_count;
    for (int index = 0; index < count && index < MOST_NAMED; index++) {
        const wf_stop *stop = &instance->stops[conflict->stops[index]];
        buffer_put(sentence, index == 0 ? "" : index == count - 1 ? " and " : ", ");
        buffer_printf(sentence, "\"%s\"", called(instance, conflict->stops[index]));
        if (conflict->cause == WF_CAUSE_WINDOWS && stop->window_count == 1 &&
            isfinite(stop->windows[0].close))
            buffer_printf(sentence, " (open %s to %s)",
                          time_shown(instance, stop->windows[0].open).text,
                          time_shown(instance, stop->windows[0].close).text);
    }
    if (count > MOST_NAMED)
        buffer_printf(sentence, " and %d more", count - MOST_NAMED);
}

static void describe_conflict(const instance *instance, const wf_conflict *conflict,
                              buffer *sentence) {
    bool one = conflict->stop_count == 1;
    if (conflict->cause == WF_CAUSE_REQUIRED && conflict->stop_count == 0) {
        buffer_put(
            sentence,
            "Even with no required stop, some tour cannot take its breaks and reach its end in "
            "time. Widen its hours, or change the breaks.");
        return;
    }
    if (conflict->cause == WF_CAUSE_REQUIRED) {
        buffer_put(sentence, one ? "No plan can include the required stop "
                                 : "No plan can include all of the required stops ");
        name_stops(instance, conflict, sentence);
        buffer_put(sentence, ". Allow more time, money or visits, or require less.");
        return;
    }
    buffer_put(sentence, one ? "No tour can serve " : "No tour can serve all of ");
    name_stops(instance, conflict, sentence);
    if (conflict->cause == WF_CAUSE_ARCS)
        buffer_printf(sentence,
                      ": too many arcs to or from %s are forbidden. Allow more, or drop %s.",
                      one ? "it" : "them", one ? "the stop" : "one of the stops");
    else if (one)
        buffer_put(sentence, " in time and within the tour's own hours. Widen its window or those "
                             "hours, or drop the stop.");
    else
        buffer_put(sentence, " in time, in any order. Widen one of their windows or the tour's own "
                             "hours, or drop one of the stops.");
}

text *explain_conflict(const instance *instance, const wf_conflict *conflict) {
    buffer out = {0};
    buffer sentence = {0};
    out_object(&out, NULL);
    out_array(&out, "stops");
    for (int index = 0; index < conflict->stop_count; index++)
        out_string(&out, NULL, stop_id(instance, conflict->stops[index]));
    out_array_end(&out);
    describe_conflict(instance, conflict, &sentence);
    if (conflict->cause != WF_CAUSE_ARCS && hints_doubt_unit(instance))
        buffer_put(&sentence, " " HINT_SECONDS);
    out_detail(&out, &sentence);
    out_object_end(&out);
    return buffer_finish(&out);
}
