#include "api/solution/omissions.h"

#include "api/document/breaks.h"
#include "api/document/windows.h"
#include "api/solution/skips.h"
#include "api/solution/wording.h"

/* Of places, and again of breaks. */
enum {
    MOST_WARNINGS = 20
};

bool stop_is_booked(const instance *instance, int stop) {
    const json_t *given = draft_stop(&instance->draft, stop);
    return field(given, "ticket") || field(given, "dates");
}

static bool warn_of_place(instance *instance, const wf_solution *solution, wf_skip skip,
                          wf_error *error) {
    const json_t *ticket = field(draft_stop(&instance->draft, skip.stop), "ticket");
    buffer sentence = {0};
    buffer_printf(&sentence, "\"%.60s\" is left out, though it ", stop_title(instance, skip.stop));
    if (ticket)
        buffer_printf(&sentence, "has a ticket for %s at %s. ", string_in(ticket, "date"),
                      string_in(ticket, "from"));
    else
        buffer_put(&sentence, "is pinned to `dates`. ");
    skip_describe(instance, solution, skip, &sentence);
    if (skip.reason == WF_SKIP_CROWDED_OUT && !instance->stops[skip.stop].required)
        buffer_put(&sentence, " Make it `required` to keep it.");
    return draft_warn_at_length(&instance->draft, &sentence, true, error);
}

static bool warn_of_places(instance *instance, const wf_solution *solution, wf_error *error) {
    int count = 0;
    for (int index = 0; index < solution->skipped_count; index++)
        if (stop_is_booked(instance, solution->skipped[index].stop) && count++ < MOST_WARNINGS &&
            !warn_of_place(instance, solution, solution->skipped[index], error))
            return false;
    return count <= MOST_WARNINGS ||
           draft_warn(&instance->draft, error,
                      "Places with a ticket or dates that are left out too: %d. See `skipped`.",
                      count - MOST_WARNINGS);
}

static bool warn_of_break(instance *instance, const wf_breach *breach, wf_error *error) {
    const wf_break *pause = &instance->problem.orienteering.breaks[breach->other];
    const char *advice = pause->category   ? " It needs a visit to a place of its category."
                         : pause->en_route ? ""
                                           : " With `en_route`, it could interrupt a leg.";
    return draft_warn(&instance->draft, error, "The plan has no room for \"%.60s\" on %s.%s",
                      break_name(instance, breach->other),
                      tour_called(instance, (int)breach->amount).text, advice);
}

static bool warn_of_breaks(instance *instance, const wf_solution *solution, wf_error *error) {
    int count = 0;
    for (int index = 0; index < solution->breach_count; index++)
        if (solution->breaches[index].rule == WF_RULE_BREAK && count++ < MOST_WARNINGS &&
            !warn_of_break(instance, &solution->breaches[index], error))
            return false;
    return count <= MOST_WARNINGS ||
           draft_warn(&instance->draft, error, "Further breaks that have no room: %d.",
                      count - MOST_WARNINGS);
}

bool omissions_warn(instance *instance, const wf_solution *solution, wf_error *error) {
    return warn_of_places(instance, solution, error) && warn_of_breaks(instance, solution, error);
}
