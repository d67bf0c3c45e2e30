#include "api/solution/explain.h"

#include "api/document/breaks.h"
#include "api/document/hints.h"
#include "api/document/stops.h"
#include "api/document/windows.h"
#include "api/solution/wording.h"
#include "api/support/json_out.h"

#include <math.h>

/* Each of these writes the sentence for its own kind of rule, and returns the rule's name. It
 * returns NULL for the other kinds. */
static const char *describe_breach_of_stop(const instance *instance, const wf_breach *breach,
                                           buffer *sentence) {
    const char *name = stop_called(instance, breach->stop);
    switch (breach->rule) {
    case WF_RULE_LATE:
        buffer_printf(sentence, "\"%s\" is reached %s %s.", name,
                      length_shown(instance, breach->amount).text,
                      instance->uses_clock ? "too late" : "after it closes");
        return "late";
    case WF_RULE_MISSING:
        buffer_printf(sentence, "\"%s\" must be visited.", name);
        return "missing";
    case WF_RULE_REPEATED:
        buffer_printf(sentence, "\"%s\" is visited more than once.", name);
        return "repeated";
    case WF_RULE_REQUIRED:
        buffer_printf(sentence, "\"%s\" is required and is left out.", name);
        return "required";
    case WF_RULE_CLOSED:
        buffer_printf(sentence, "\"%s\" is never open for long enough.", name);
        return "closed";
    case WF_RULE_CATEGORY:
        buffer_printf(sentence, "\"%s\" is one \"%s\" too many on %s.", name,
                      stop_category(instance, breach->stop),
                      tour_called(instance, breach->other).text);
        return "category_full";
    case WF_RULE_TOUR:
        buffer_printf(sentence, "\"%s\" is visited on %s, which is not among its %s.", name,
                      tour_called(instance, breach->other).text,
                      instance->trip ? "dates" : "tours");
        return "tours";
    default:
        return NULL;
    }
}

static const char *describe_breach_of_pair(const instance *instance, const wf_breach *breach,
                                           buffer *sentence) {
    const char *name = stop_called(instance, breach->stop);
    switch (breach->rule) {
    case WF_RULE_FORBIDDEN_ARC:
        buffer_printf(sentence, "Travel from \"%s\" to \"%s\" is forbidden.",
                      stop_called(instance, breach->other), name);
        return "forbidden_arc";
    case WF_RULE_AFTER:
        buffer_printf(sentence, "\"%s\" may be visited only after \"%s\"%s.", name,
                      stop_called(instance, breach->other),
                      instance->trip ? "" : ", on the same tour");
        return "after";
    case WF_RULE_GROUP:
        buffer_printf(
            sentence,
            "\"%s\" and \"%s\" are both visited, and only one of the group \"%s\" may be.",
            stop_called(instance, breach->other), name, stop_group(instance, breach->stop));
        return "group";
    case WF_RULE_NO_REPEATS:
        buffer_printf(sentence, "\"%s\" directly follows \"%s\", and both are \"%s\".", name,
                      stop_called(instance, breach->other), stop_category(instance, breach->stop));
        return "no_repeats";
    case WF_RULE_CONTINUES:
        buffer_printf(sentence, "A %s that continues starts at \"%s\", but the one before ",
                      tour_noun(instance), name);
        if (breach->other == WF_OPEN_END)
            buffer_put(sentence, "went nowhere.");
        else
            buffer_printf(sentence, "ended at \"%s\".", stop_called(instance, breach->other));
        return "continues";
    default:
        return NULL;
    }
}

static const char *describe_breach_of_limit(const instance *instance, const wf_breach *breach,
                                            buffer *sentence) {
    switch (breach->rule) {
    case WF_RULE_BREAK:
        buffer_printf(sentence, "There is no room for \"%s\" on %s.",
                      break_name(instance, breach->other),
                      tour_called(instance, (int)breach->amount).text);
        return "break";
    case WF_RULE_BUDGET:
        buffer_printf(sentence, "The prices are %.10g over the budget.", breach->amount);
        return "over_budget";
    case WF_RULE_CAPACITY:
        buffer_printf(sentence, "The items weigh %.10g more than the capacity.", breach->amount);
        return "over_capacity";
    case WF_RULE_MAX_DURATION:
        buffer_printf(sentence, "The duration of %s is %s over its limit.",
                      tour_called(instance, breach->other).text,
                      length_shown(instance, breach->amount).text);
        return "max_duration";
    case WF_RULE_MAX_TRAVEL:
        buffer_printf(sentence, "Travel on %s is %s over its limit.",
                      tour_called(instance, breach->other).text,
                      length_shown(instance, breach->amount).text);
        return "max_travel";
    case WF_RULE_MAX_VISITS:
        buffer_printf(sentence, "The visits on %s are %.10g too many.",
                      tour_called(instance, breach->other).text, breach->amount);
        return "max_visits";
    default:
        return NULL;
    }
}

void explain_breach(const instance *instance, const wf_breach *breach, buffer *out) {
    buffer sentence = {0};
    const char *rule = describe_breach_of_stop(instance, breach, &sentence);
    rule = rule ? rule : describe_breach_of_pair(instance, breach, &sentence);
    rule = rule ? rule : describe_breach_of_limit(instance, breach, &sentence);
    out_object(out, NULL);
    out_string(out, "rule", rule);
    if (breach->stop >= 0) {
        out_number(out, "index", stop_index(instance, breach->stop));
        out_string(out, "id", stop_id(instance, breach->stop));
    }
    out_detail(out, &sentence);
    out_object_end(out);
}

static void name_stops(const instance *instance, const wf_conflict *conflict, buffer *sentence) {
    int count = conflict->stop_count;
    for (int index = 0; index < count && index < MOST_NAMED; index++) {
        const wf_stop *stop = &instance->stops[conflict->stops[index]];
        buffer_put(sentence, index == 0 ? "" : index == count - 1 ? " and " : ", ");
        buffer_printf(sentence, "\"%s\"", stop_called(instance, conflict->stops[index]));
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
        buffer_printf(
            sentence,
            "Even with no required stop, some %s cannot take its breaks and reach its end in "
            "time and within its caps. Widen its hours, or change the breaks or caps.",
            tour_noun(instance));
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
