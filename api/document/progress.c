#include "api/document/progress.h"

#include "api/document/family.h"
#include "api/document/progress_parts.h"
#include "api/document/stops.h"
#include "api/support/fields.h"

#include <limits.h>

static bool read_position(const instance *instance, progress_report *report, wf_error *error) {
    const json_t *fields = report->fields;
    if (field(fields, "stop"))
        return fail_at(error, "/stop", "Give either a stop or a position, not both.");
    if (instance->draft.matrices[MATRIX_TIMES].values)
        return fail(error, WF_INVALID,
                    "Travel is a matrix, which has no times from a position. Give a `stop`.");
    return fields_required(fields, instance->geo.is_used ? "lat lon" : "x y", error) &&
           position_read(fields, &report->position, error);
}

static bool read_place(const instance *instance, progress_report *report, wf_error *error) {
    const json_t *fields = report->fields;
    bool has_position =
        field(fields, "lat") || field(fields, "lon") || field(fields, "x") || field(fields, "y");
    report->has_place = has_position || field(fields, "stop");
    if (has_position)
        return read_position(instance, report, error);
    return !report->has_place ||
           stop_reference(instance, field(fields, "stop"), &report->stop, error) ||
           fail_under(error, "/stop");
}

bool progress_list_visited(const json_t *fields, json_t **list, wf_error *error) {
    return field_array(fields, "visited", list, error) &&
           (json_array_size(*list) <= WF_MAX_STOPS ||
            fail(error, WF_TOO_LARGE, "There may be %d at most.", WF_MAX_STOPS) ||
            fail_under(error, "/visited"));
}

bool progress_read_visit(const json_t *index_of_id, int count, const json_t *at,
                         const json_t *entry, past_visit *visit, wf_error *error) {
    local_time now = {0};
    visit->date = INT_MAX;
    if (!json_is_object(entry) || !progress_read_time(at, &now))
        return stop_among(index_of_id, count, entry, &visit->stop, error);
    return fields_known(entry, "stop date", error) && fields_required(entry, "stop date", error) &&
           field_date(entry, "date", &visit->date, error) &&
           (visit->date <= now.date ||
            fail_at(error, "/date",
                    "This is later than `at`. To plan a visit then, use `dates`.")) &&
           (stop_among(index_of_id, count, field(entry, "stop"), &visit->stop, error) ||
            fail_under(error, "/stop"));
}

static bool read_visited(instance *instance, progress_report *report, wf_error *error) {
    bool *is_behind = instance->progress->is_behind;
    json_t *list = NULL;
    if (!progress_list_visited(report->fields, &list, error))
        return false;
    for (size_t index = 0; index < json_array_size(list); index++) {
        past_visit visit = {0};
        if (!progress_read_visit(instance->index_of_id, stops_listed(instance),
                                 field(report->fields, "at"), json_array_get(list, index), &visit,
                                 error))
            return fail_under(error, "/visited/%zu", index);
        if (!is_behind[visit.stop])
            report->visited[report->visited_count++] = visit;
        is_behind[visit.stop] = true;
    }
    return true;
}

static bool read_progress(instance *instance, const json_t *fields, wf_error *error) {
    if (!instance->trip && instance->problem.family != WF_TSPTW)
        return fail(error, WF_INVALID, "Progress is for a trip or a tsptw, and not for %s.",
                    instance->family->name);
    arena *memory = &instance->draft.memory;
    int count = instance->problem.stop_count;
    progress_report report = {fields, .stop = NO_STOP,
                              .visited = arena_array(memory, past_visit, count)};
    bool *is_behind = arena_array(memory, bool, count);
    instance->progress = arena_array(memory, progress, 1);
    if (memory->failed)
        return fail_memory(error);
    *instance->progress = (progress){0, NO_STOP, NO_STOP, .is_behind = is_behind};
    return fields_known(fields,
                        instance->trip ? "at lat lon stop visited breaks_taken"
                                       : "at lat lon x y stop visited",
                        error) &&
           fields_required(fields, "at", error) &&
           (!instance->trip || progress_read_at(fields, &report.at, error)) &&
           read_place(instance, &report, error) && read_visited(instance, &report, error) &&
           (instance->trip ? progress_resume_trip : progress_resume_tsptw)(instance, &report,
                                                                           error);
}

bool progress_read(instance *instance, wf_error *error) {
    const json_t *fields = field(instance->draft.root, "progress");
    if (!fields)
        return true;
    if (!read_progress(instance, fields, error))
        return fail_under(error, "/progress");
    if (!(instance->progress->is_end = stops_that_are_ends(instance)))
        return fail_memory(error);
    if (wf_problem_check(&instance->problem, error))
        return true;
    /* The whole problem passed, and the core may now count its stops differently. */
    error->pointer[0] = '\0';
    return fail_under(error, "/progress");
}
