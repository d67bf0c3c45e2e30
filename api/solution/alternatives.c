#include "api/solution/alternatives.h"

#include "api/document/stops.h"
#include "api/solution/omissions.h"
#include "api/solution/solution.h"
#include "api/support/json_out.h"

text *alternatives_json(const instance *instance, const wf_result *result) {
    buffer out = {0};
    out_array(&out, NULL);
    for (int index = 0; index < result->alternative_count; index++) {
        text *solution = solution_json(instance, result->alternatives[index]);
        out.failed |= !solution;
        out_raw(&out, NULL, solution);
        text_release(solution);
    }
    out_array_end(&out);
    return buffer_finish(&out);
}

static const char *why_so_few(const wf_result *result) {
    if (result->stop_reason == WF_STOP_CANCELLED)
        return "The search was cancelled.";
    if (!result->best || !result->best->feasible)
        return "An alternative keeps every rule, and no such plan was found.";
    if (result->best->skipped_count == 0)
        return "The best plan leaves nothing out, so no other can differ in what it visits.";
    return "Each must have a quarter of its visits at places that the plans before it leave out.";
}

static bool skips(const wf_solution *solution, int stop) {
    for (int index = 0; index < solution->skipped_count; index++)
        if (solution->skipped[index].stop == stop)
            return true;
    return false;
}

/* Those that the best plan leaves out too have a warning already. */
static bool warn_of_bookings(instance *instance, const wf_result *result, int index,
                             wf_error *error) {
    static const char *const ordinals[WF_MAX_ALTERNATIVES] = {"first", "second", "third", "fourth",
                                                              "fifth"};
    const wf_solution *other = result->alternatives[index];
    int first = 0;
    int count = 0;
    for (int at = 0; at < other->skipped_count; at++) {
        int stop = other->skipped[at].stop;
        if (stop_is_booked(instance, stop) && !skips(result->best, stop) && count++ == 0)
            first = stop;
    }
    return count == 0 ||
           draft_warn(&instance->draft, error,
                      "The %s alternative leaves out \"%.60s\"%s, in spite of a `ticket` or "
                      "`dates`. A place that is `required` is in every plan.",
                      ordinals[index], stop_title(instance, first), count > 1 ? " and others" : "");
}

bool alternatives_warn(instance *instance, const wf_result *result, wf_error *error) {
    int wanted = instance->options.alternatives;
    for (int index = 0; index < result->alternative_count; index++)
        if (!warn_of_bookings(instance, result, index, error))
            return false;
    return result->alternative_count >= wanted ||
           draft_warn(&instance->draft, error, "Alternatives found: %d of %d. %s",
                      result->alternative_count, wanted, why_so_few(result));
}

text *alternatives_pick(const text *list, int index, wf_error *error) {
    json_t *all = list ? json_loadb(list->bytes, list->length, 0, NULL) : json_array();
    const json_t *solution = json_array_get(all, (size_t)index);
    buffer out = {0};
    out_value(&out, NULL, solution);
    bool is_there = solution || (all ? fail(error, WF_CONFLICT,
                                            "There is no alternative %d. The job has %zu, counted "
                                            "from 0, and gets them when it ends.",
                                            index, json_array_size(all))
                                     : fail_memory(error));
    json_decref(all);
    return buffer_result(&out, is_there, error);
}
