#include "api/document/draft.h"

#include "api/support/fields.h"
#include "api/support/json_out.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <wayfare/limits.h>

const matrix_place matrix_places[MATRIX_KINDS] = {
    [MATRIX_TIMES] = {"travel", "matrix"},
    [MATRIX_COSTS] = {"travel", "costs"},
    [MATRIX_DELAYS] = {"uncertainty", "delays"},
};

bool draft_init(draft *draft, wf_error *error) {
    *draft = (struct draft){.root = json_object(), .warnings = json_array()};
    return (draft->root && draft->warnings) || fail_memory(error);
}

void draft_finish(draft *draft) {
    json_decref(draft->root);
    json_decref(draft->problem_stops);
    json_decref(draft->warnings);
    json_decref(draft->columns);
    arena_finish(&draft->memory);
}

bool draft_warn(draft *draft, wf_error *error, const char *format, ...) {
    char sentence[sizeof error->detail];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(sentence, sizeof sentence, format, arguments);
    va_end(arguments);
    /* A quotation may have been cut inside a character, which json_out mends. */
    return list_add(draft->warnings, json_string_nocheck(sentence), error);
}

bool draft_warn_at_length(draft *draft, buffer *sentence, bool is_due, wf_error *error) {
    text *written = buffer_finish(sentence);
    bool warned = !is_due || list_add(draft->warnings,
                                      written ? json_string_nocheck(written->bytes) : NULL, error);
    text_release(written);
    return warned;
}

json_t *draft_section(draft *draft, const char *key, wf_error *error) {
    if (!field_default(draft->root, key, json_object(), error))
        return NULL;
    json_t *section = field(draft->root, key);
    if (json_is_object(section))
        return section;
    wrong_type(section, "an object", error);
    error_prefix(error, "/%s", key);
    return NULL;
}

bool draft_begin(draft *draft, const char *family, double stop_count, wf_error *error) {
    if (stop_count < 1 || stop_count != floor(stop_count))
        return fail(error, WF_UNREADABLE, "%.15g is not a number of stops.", stop_count);
    if (stop_count > WF_MAX_STOPS)
        return fail(error, WF_TOO_LARGE, "The file announces %.15g stops, and the limit is %d.",
                    stop_count, WF_MAX_STOPS);
    draft->stop_lines = arena_array(&draft->memory, int, stop_count);
    if (!field_set(draft->root, "problem", json_string(family), error) ||
        !field_set(draft->root, "stops", json_array(), error))
        return false;
    for (int stop = 0; stop < (int)stop_count; stop++)
        if (!list_add(field(draft->root, "stops"), json_object(), error))
            return false;
    return draft->stop_lines || fail_memory(error);
}

json_t *draft_stop(const draft *draft, int index) {
    const json_t *stops = draft->problem_stops ? draft->problem_stops : field(draft->root, "stops");
    return json_array_get(stops, (size_t)index);
}

bool draft_set_number(draft *draft, int stop, const char *key, double number, wf_error *error) {
    return field_set(draft_stop(draft, stop), key, number_json(number), error);
}

bool draft_set_window(draft *draft, int stop, double open, double close, wf_error *error) {
    json_t *windows = json_pack("[[oo]]", number_json(open), number_json(close));
    return field_set(draft_stop(draft, stop), "windows", windows, error);
}

double *draft_new_matrix(draft *draft, matrix_kind kind, int size, wf_error *error) {
    if (size > WF_MAX_MATRIX_STOPS) {
        error_set(error, WF_TOO_LARGE,
                  "A matrix may cover %d stops at most. With coordinates the limit is %d.",
                  WF_MAX_MATRIX_STOPS, WF_MAX_STOPS);
        return NULL;
    }
    draft->matrices[kind] = (matrix){arena_array(&draft->memory, double, size *size), size};
    if (!draft->matrices[kind].values)
        (void)fail_memory(error);
    return draft->matrices[kind].values;
}

double *draft_add_matrix(draft *draft, matrix_kind kind, int size, wf_error *error) {
    json_t *section = draft_section(draft, matrix_places[kind].parent, error);
    if (!section || !field_set(section, matrix_places[kind].key, json_array(), error))
        return NULL;
    return draft_new_matrix(draft, kind, size, error);
}

bool draft_select_matrix(draft *draft, matrix_kind kind, matrix source, const int *stops, int count,
                         wf_error *error) {
    draft->matrices[kind] = (matrix){0};
    double *value = source.values ? draft_new_matrix(draft, kind, count, error) : NULL;
    if (value && !stops)
        memcpy(value, source.values, (size_t)count * (size_t)count * sizeof *value);
    for (int from = 0; value && stops && from < count; from++) {
        const double *row = source.values + (size_t)stops[from] * (size_t)source.size;
        for (int to = 0; to < count; to++)
            *value++ = to != from && stops[to] == stops[from] ? 0 : row[stops[to]];
    }
    return value || !source.values;
}

const char *draft_keep(draft *draft, buffer *written) {
    text *whole = buffer_finish(written);
    char *copy = whole ? arena_array(&draft->memory, char, whole->length + 1) : NULL;
    if (copy)
        memcpy(copy, whole->bytes, whole->length);
    text_release(whole);
    return copy;
}

static void write_matrix(buffer *out, const char *key, const matrix *matrix) {
    const double *value = matrix->values;
    out_array(out, key);
    for (int row = 0; row < matrix->size; row++) {
        out_array(out, NULL);
        for (int column = 0; column < matrix->size; column++)
            out_number(out, NULL, *value++);
        out_array_end(out);
    }
    out_array_end(out);
}

static const matrix *matrix_at(const draft *draft, const char *parent, const char *key) {
    const matrix *listed = draft->problem_stops ? draft->listed_matrices : draft->matrices;
    for (int kind = 0; kind < MATRIX_KINDS; kind++)
        if (listed[kind].values && strcmp(matrix_places[kind].parent, parent) == 0 &&
            strcmp(matrix_places[kind].key, key) == 0)
            return &listed[kind];
    return NULL;
}

static void write_section(const draft *draft, buffer *out, const char *name, json_t *section) {
    const char *key = NULL;
    json_t *value = NULL;
    out_object(out, name);
    json_object_foreach (section, key, value) {
        const matrix *matrix = matrix_at(draft, name, key);
        if (matrix)
            write_matrix(out, key, matrix);
        else
            out_value(out, key, value);
    }
    out_object_end(out);
}

void draft_write(const draft *draft, buffer *out) {
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach (draft->root, key, value) {
        if (json_is_object(value))
            write_section(draft, out, key, value);
        else
            out_value(out, key, value);
    }
}
