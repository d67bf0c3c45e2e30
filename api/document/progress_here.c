/* The stop at which the traveller stands. It is one of its own even at a stop of the document,
 * which may then still be visited. */
#include "api/document/progress_parts.h"
#include "api/document/stops.h"
#include "api/support/fields.h"
#include "api/support/json_out.h"

#include <stdio.h>

/* As if the document listed it. NULL if memory ran out. */
static json_t *describe_position(const instance *instance, const wf_stop *position) {
    char id[32] = "here";
    for (int number = 2; json_object_get(instance->index_of_id, id); number++)
        snprintf(id, sizeof id, "here-%d", number);
    bool in_degrees = instance->geo.is_used;
    return json_pack("{ss ss so so}", "id", id, "name", "Here", in_degrees ? "lat" : "y",
                     number_json(position->y), in_degrees ? "lon" : "x", number_json(position->x));
}

static const char *label_of(instance *instance, int origin, json_t *fields) {
    buffer out = {0};
    if (origin != NO_STOP) {
        buffer_put(&out, instance->labels[origin]);
    } else {
        const char *key = NULL;
        json_t *value = NULL;
        out_number(&out, "index", instance->problem.stop_count);
        json_object_foreach (fields, key, value)
            out_value(&out, key, value);
    }
    out_bool(&out, "here", true);
    return draft_keep(&instance->draft, &out);
}

/* Takes over the fields of the last stop, which has no place in `listed` if it is a position. */
static bool renumber_draft(draft *draft, const int *listed, int count, json_t *last,
                           wf_error *error) {
    json_t *stops = json_array();
    bool made = true;
    for (int stop = 0; made && stop < count - 1; stop++)
        made = list_add(stops, json_incref(draft_stop(draft, listed[stop])), error);
    made = list_add(stops, last, error) && made;
    draft->problem_stops = stops;
    for (int kind = 0; made && kind < MATRIX_KINDS; kind++) {
        draft->listed_matrices[kind] = draft->matrices[kind];
        made = draft_select_matrix(draft, (matrix_kind)kind, draft->listed_matrices[kind], listed,
                                   count, error);
    }
    return made;
}

static void use_matrices(instance *instance) {
    const matrix *matrices = instance->draft.matrices;
    instance->problem.travel.matrix = matrices[MATRIX_TIMES].values;
    instance->problem.travel.costs = matrices[MATRIX_COSTS].values;
    instance->problem.tsptw.uncertainty.delays = matrices[MATRIX_DELAYS].values;
}

bool progress_add_here(instance *instance, const progress_report *report, const bool *is_kept,
                       wf_error *error) {
    draft *draft = &instance->draft;
    int listed_count = instance->problem.stop_count;
    int origin = report->stop;
    if (origin == NO_STOP && draft->matrices[MATRIX_DELAYS].values)
        return fail(error, WF_INVALID,
                    "The matrix of delays has none from a position. Give a `stop`.");
    json_t *fields = origin == NO_STOP ? describe_position(instance, &report->position)
                                       : json_incref(draft_stop(draft, origin));
    const char *label = fields ? label_of(instance, origin, fields) : NULL;
    wf_stop *stops = arena_array(&draft->memory, wf_stop, listed_count + 1);
    const char **labels = arena_array(&draft->memory, const char *, listed_count + 1);
    int *listed = arena_array(&draft->memory, int, listed_count + 1);
    int *in_problem = arena_array(&draft->memory, int, listed_count);
    if (!label || draft->memory.failed) {
        json_decref(fields);
        return fail_memory(error);
    }
    int here = 0;
    for (int stop = 0; stop < listed_count; stop++) {
        stops[here] = instance->stops[stop];
        labels[here] = instance->labels[stop];
        listed[here] = stop;
        in_problem[stop] = !is_kept || is_kept[stop] ? here++ : NO_STOP;
    }
    const wf_stop *position = origin == NO_STOP ? &report->position : &instance->stops[origin];
    stops[here] = (wf_stop){position->x, position->y};
    labels[here] = label;
    listed[here] = origin == NO_STOP ? listed_count : origin;

    instance->problem.stops = instance->stops = stops;
    instance->problem.stop_count = here + 1;
    instance->labels = labels;
    instance->numbering = (stop_numbering){listed, in_problem};
    instance->progress->here = here;
    instance->progress->origin = origin;
    bool is_made = renumber_draft(draft, listed, here + 1, fields, error);
    use_matrices(instance);
    return is_made;
}
