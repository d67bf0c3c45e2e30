#include "api/families/end_stops.h"

#include "api/document/stops.h"
#include "api/support/fields.h"
#include "common/numbers.h"
#include "common/problem.h"

static bool fail_as_end(const instance *instance, int stop, const char *key, wf_error *error) {
    return fail(error, WF_INVALID,
                "A %s starts or ends at \"%.60s\", so it is not a visit, and `%s` is for visits.",
                tour_noun(instance), stop_title(instance, stop), key);
}

/* The core refuses these too, but not in the document's words. */
static bool check_rules_of_visit(const orienteering_reader *reader, int index, wf_error *error) {
    static const char *const keys[] = {"after", "group", "tours", "dates", NULL};
    const instance *instance = reader->instance;
    const wf_stop *stop = &instance->stops[index];
    for (const char *const *key = keys; reader->is_end[index] && *key; key++) {
        const json_t *value = field(draft_stop(&instance->draft, index), *key);
        if (json_is_string(value) || json_array_size(value) > 0)
            return fail_as_end(instance, index, *key, error) || fail_under(error, "/%s", *key);
    }
    for (int at = 0; at < stop->after_count; at++)
        if (reader->is_end[stop->after[at]])
            return fail_as_end(instance, stop->after[at], "after", error) ||
                   fail_under(error, "/after/%d", at);
    return true;
}

/* It is among some tour's choice of ends, and no plan need go there. */
static bool is_only_a_choice(const orienteering_reader *reader, int stop) {
    if (!reader->is_end[stop])
        return false;
    for (int index = 0; index < min_int(reader->fields->tour_count, WF_MAX_TOURS); index++) {
        wf_tour tour = orienteering_tour(&reader->instance->problem, index);
        if (tour.start == stop || (tour.end == stop && tour.end_count <= 1))
            return false;
    }
    return true;
}

static bool check_not_required(const orienteering_reader *reader, int stop, wf_error *error) {
    const instance *instance = reader->instance;
    return !json_is_true(field(draft_stop(&instance->draft, stop), "required")) ||
           !is_only_a_choice(reader, stop) ||
           fail_at(error, "/required",
                   "\"%.60s\" is one of a choice of ends, and `required` is for visits. To be sure "
                   "of it, make it the only `end` of a %s.",
                   stop_title(instance, stop), tour_noun(instance));
}

/* One warning for all the ends that have the field, or for all that are only choices. */
static bool warn_of_field(const orienteering_reader *reader, const char *key, bool of_any_end,
                          wf_error *error) {
    instance *instance = reader->instance;
    int first = 0;
    int count = 0;
    for (int stop = 0; stop < instance->problem.stop_count; stop++) {
        const json_t *value =
            reader->is_end[stop] ? field(draft_stop(&instance->draft, stop), key) : NULL;
        bool is_given = json_is_number(value) ? json_number_value(value) != 0 : value != NULL;
        if (is_given && (of_any_end || is_only_a_choice(reader, stop)) && count++ == 0)
            first = stop;
    }
    return count == 0 ||
           draft_warn(&instance->draft, error,
                      "A %s starts or may end at \"%.60s\", so it is not a visit, and the plan is "
                      "chosen without regard to its `%s`.%s",
                      tour_noun(instance), stop_title(instance, first), key,
                      count > 1 ? " The same goes for other such stops." : "");
}

bool end_stops_check(const orienteering_reader *reader, wf_error *error) {
    for (int stop = 0; stop < reader->instance->problem.stop_count; stop++)
        if (!check_rules_of_visit(reader, stop, error) || !check_not_required(reader, stop, error))
            return fail_under(error, "/stops/%d", stop);
    return warn_of_field(reader, "ticket", true, error) &&
           warn_of_field(reader, "price", reader->fields->has_budget, error) &&
           warn_of_field(reader, "score", false, error) &&
           warn_of_field(reader, "opening_hours", false, error);
}
