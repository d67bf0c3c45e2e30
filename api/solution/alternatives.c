#include "api/solution/alternatives.h"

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

bool alternatives_warn(instance *instance, const wf_result *result, wf_error *error) {
    int wanted = instance->options.alternatives;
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
