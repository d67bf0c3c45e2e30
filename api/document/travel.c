#include "api/document/travel.h"

#include "api/document/family.h"
#include "api/document/geo.h"
#include "api/support/fields.h"

bool travel_matrix(const instance *instance, matrix_kind kind, const double **values,
                   wf_error *error) {
    matrix_place place = matrix_places[kind];
    const matrix *matrix = &instance->draft.matrices[kind];
    json_t *given = field(field(instance->draft.root, place.parent), place.key);
    if (!given)
        return true;
    if (matrix->values && matrix->size == instance->problem.stop_count) {
        *values = matrix->values;
        return true;
    }
    if (matrix->values)
        error_set(error, WF_INVALID, "The matrix has %d rows, but there are %d stops.",
                  matrix->size, instance->problem.stop_count);
    else
        wrong_type(given, "a matrix, which is a list of rows", error);
    return fail_under(error, "/%s/%s", place.parent, place.key);
}

static bool refuse_any(const json_t *fields, const char *const *keys, const char *reason,
                       wf_error *error) {
    for (; *keys; keys++)
        if (field(fields, *keys))
            return fail(error, WF_INVALID, "%s", reason) || fail_under(error, "/travel/%s", *keys);
    return true;
}

static bool read_matrices(instance *instance, const json_t *fields, wf_error *error) {
    static const char *const of_coordinates[] = {"metric",    "rounding", "decimals", "mode",
                                                 "speed_kmh", "far",      NULL};
    if (!refuse_any(fields, of_coordinates, "This applies to coordinates, and travel is a matrix.",
                    error))
        return false;
    wf_travel *travel = &instance->problem.travel;
    return travel_matrix(instance, MATRIX_TIMES, &travel->matrix, error) &&
           travel_matrix(instance, MATRIX_COSTS, &travel->costs, error);
}

static bool read_metric(wf_travel *travel, json_t *fields, wf_error *error) {
    int metric = 0;
    int rounding = WF_ROUND_NONE;
    int64_t decimals = 0;
    if (field(fields, "costs"))
        return fail_at(error, "/costs", "Costs go with a matrix of travel times.");
    if (field(fields, "far"))
        return fail_at(error, "/far",
                       "A far mode needs lat and lon, and these stops have x and y.");
    if (!field_default(fields, "metric", json_string("euclidean"), error) ||
        !field_choice(fields, "metric", "euclidean", &metric, error) ||
        !field_choice(fields, "rounding", "none nearest up down", &rounding, error) ||
        !field_integer(fields, "decimals", 0, WF_MAX_DECIMALS, &decimals, error))
        return false;
    if (decimals > 0 && !field(fields, "rounding"))
        return fail_at(error, "/decimals", "Decimals need a rounding: nearest, up or down.");
    travel->rounding = (wf_rounding)rounding;
    travel->decimals = (int)decimals;
    return true;
}

/* The first stop that lacks one of two fields, or -1. */
static int first_without(const instance *instance, const char *one, const char *other) {
    for (int stop = 0; stop < instance->problem.stop_count; stop++) {
        json_t *fields = draft_stop(&instance->draft, stop);
        if (!field(fields, one) || !field(fields, other))
            return stop;
    }
    return -1;
}

static bool check_coordinates(const instance *instance, const char *one, const char *other,
                              wf_error *error) {
    int stop = first_without(instance, one, other);
    if (stop < 0)
        return true;
    error_set(error, WF_INVALID, "Without a travel matrix, every stop needs %s and %s.", one,
              other);
    return fail_under(error, "/stops/%d/%s", stop,
                      field(draft_stop(&instance->draft, stop), one) ? other : one);
}

bool travel_is_in_seconds(const instance *instance) {
    const json_t *fields = field(instance->draft.root, "travel");
    const json_t *first = draft_stop(&instance->draft, 0);
    return instance->family->needs_places || field(fields, "matrix") || field(fields, "mode") ||
           field(fields, "speed_kmh") || field(first, "lat") || field(first, "lon");
}

bool travel_read(instance *instance, wf_error *error) {
    static const char *const of_others[] = {"metric", "rounding", "decimals", "costs", NULL};
    json_t *fields = draft_section(&instance->draft, "travel", error);
    if (!fields)
        return false;
    if (!fields_known(fields, "matrix costs metric rounding decimals mode speed_kmh far", error))
        return fail_under(error, "/travel");
    instance->has_places = first_without(instance, "lat", "lon") < 0;
    if (field(fields, "matrix"))
        return read_matrices(instance, fields, error);
    if (instance->times_are_seconds)
        return refuse_any(fields, of_others, "With lat and lon, travel has a mode and a speed_kmh.",
                          error) &&
               (geo_read(instance, fields, error) || fail_under(error, "/travel")) &&
               check_coordinates(instance, "lat", "lon", error);
    if (!read_metric(&instance->problem.travel, fields, error))
        return fail_under(error, "/travel");
    return check_coordinates(instance, "x", "y", error);
}
