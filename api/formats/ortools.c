#include "api/formats/ortools.h"

#include "api/support/fields.h"
#include "api/support/names.h"

#include <math.h>
#include <string.h>

static const char TRANSLATED[] =
    "time_matrix distance_matrix time_windows num_vehicles depot starts ends addresses";
static const char KEPT[] = "problem name meta objective options plan";

static bool check_keys(json_t *data, json_t *document, wf_error *error) {
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach (data, key, value) {
        if (names_find(KEPT, key) >= 0) {
            if (!field_set(document, key, json_incref(value), error))
                return false;
        } else if (names_find(TRANSLATED, key) < 0) {
            error_set(error, WF_INVALID,
                      "\"%.60s\" cannot be honoured: OR-Tools data is read as one vehicle's tour, "
                      "from these alone: %s.",
                      key, TRANSLATED);
            return fail_under(error, "/%.60s", strpbrk(key, "/~") ? "" : key);
        }
    }
    int64_t vehicles = 1;
    if (!field_integer(data, "num_vehicles", 1, INT32_MAX, &vehicles, error))
        return false;
    return vehicles == 1 ||
           fail_at(error, "/num_vehicles",
                   "num_vehicles is %d, but OR-Tools data is read as one vehicle's tour.",
                   (int)vehicles);
}

static bool check_length(const json_t *list, int length, wf_error *error) {
    if (!json_is_array(list))
        return wrong_type(list, "a list", error);
    return (int)json_array_size(list) == length ||
           fail(error, WF_INVALID, "This list has %zu entries, and should have %d.",
                json_array_size(list), length);
}

/* Null stands for infinity. */
static bool read_numbers(const json_t *list, int count, double *numbers, wf_error *error) {
    if (!check_length(list, count, error))
        return false;
    for (int index = 0; index < count; index++) {
        const json_t *value = json_array_get(list, (size_t)index);
        numbers[index] = INFINITY;
        if (!json_is_null(value) && !value_number(value, &numbers[index], error))
            return fail_under(error, "/%d", index);
    }
    return true;
}

static bool read_matrix(const json_t *data, const char *key, matrix_kind kind, int size,
                        draft *draft, wf_error *error) {
    const json_t *rows = field(data, key);
    if (!check_length(rows, size, error))
        return fail_under(error, "/%s", key);
    /* Before the memory is taken, so that it stays in proportion to the file. */
    for (int row = 0; row < size; row++)
        if (!check_length(json_array_get(rows, (size_t)row), size, error))
            return fail_under(error, "/%s/%d", key, row);
    double *values = draft_add_matrix(draft, kind, size, error);
    for (int row = 0; values && row < size; row++, values += size)
        if (!read_numbers(json_array_get(rows, (size_t)row), size, values, error))
            return fail_under(error, "/%s/%d", key, row);
    return values != NULL;
}

/* `key` is starts or ends, which have a stop for each vehicle. */
static bool read_end(const json_t *data, const char *key, int size, int64_t *stop,
                     wf_error *error) {
    const json_t *list = field(data, key);
    if (!list)
        return field_integer(data, "depot", 0, size - 1, stop, error);
    if (json_array_size(list) > 1)
        return fail(error, WF_INVALID, "%s is for %zu vehicles, but only one is read.", key,
                    json_array_size(list)) ||
               fail_under(error, "/%s", key);
    return (check_length(list, 1, error) &&
            value_integer(json_array_get(list, 0), 0, size - 1, stop, error)) ||
           fail_under(error, "/%s", key);
}

/* In the guides, the depot's window is for leaving alone. Many who adapt them mean the return too,
 * so it is kept for that, unless it closes before some stop opens. */
static bool settle_depot(draft *draft, int depot, const double window[2], double last_opening,
                         wf_error *error) {
    if (!isfinite(window[1]))
        return true;
    if (window[1] >= last_opening)
        return draft_warn(draft, error,
                          "The tour must be back by %.15g, when the depot's window closes. If that "
                          "window is for leaving alone, make its end null.",
                          window[1]);
    return draft_set_window(draft, depot, window[0], INFINITY, error) &&
           draft_warn(draft, error,
                      "The depot's window closes at %.15g, before some stops open, so it is taken "
                      "to be for leaving alone. The return has no deadline.",
                      window[1]);
}

/* `depot` is -1 if the tour ends elsewhere than it starts. */
static bool read_windows(const json_t *windows, int size, int depot, draft *draft,
                         wf_error *error) {
    if (!check_length(windows, size, error))
        return false;
    double of_depot[2] = {0, INFINITY};
    double last_opening = 0;
    for (int stop = 0; stop < size; stop++) {
        double of_stop[2];
        double *window = stop == depot ? of_depot : of_stop;
        if (!read_numbers(json_array_get(windows, (size_t)stop), 2, window, error) ||
            !(window[0] <= window[1] ||
              fail(error, WF_INVALID, "This window closes before it opens.")) ||
            !draft_set_window(draft, stop, window[0], window[1], error))
            return fail_under(error, "/%d", stop);
        last_opening = fmax(last_opening, window[0]);
    }
    return settle_depot(draft, depot, of_depot, last_opening, error);
}

static bool read_addresses(const json_t *addresses, int size, draft *draft, wf_error *error) {
    if (!check_length(addresses, size, error))
        return false;
    for (int stop = 0; stop < size; stop++)
        if (!field_set(draft_stop(draft, stop), "name",
                       json_incref(json_array_get(addresses, (size_t)stop)), error))
            return false;
    return true;
}

static bool translate(json_t *data, draft *draft, wf_error *error) {
    bool has_times = field(data, "time_matrix") != NULL;
    bool has_both = has_times && field(data, "distance_matrix");
    const char *key = has_times ? "time_matrix" : "distance_matrix";
    const json_t *windows = field(data, "time_windows");
    const json_t *addresses = field(data, "addresses");
    int size = (int)json_array_size(field(data, key));
    if (size == 0)
        return fail(error, WF_INVALID, "Expected a matrix, which is a list of rows.") ||
               fail_under(error, "/%s", key);
    int64_t start = 0;
    int64_t end = 0;
    if (!draft_begin(draft, "tsptw", size, error) || !check_keys(data, draft->root, error) ||
        !read_matrix(data, key, MATRIX_TIMES, size, draft, error) ||
        (has_both && !read_matrix(data, "distance_matrix", MATRIX_COSTS, size, draft, error)) ||
        !read_end(data, "starts", size, &start, error) ||
        !read_end(data, "ends", size, &end, error))
        return false;
    draft->stop_lines = NULL;
    if (windows && !read_windows(windows, size, start == end ? (int)start : -1, draft, error))
        return fail_under(error, "/time_windows");
    if (addresses && !read_addresses(addresses, size, draft, error))
        return fail_under(error, "/addresses");
    return field_set(draft->root, "start", json_integer(start), error) &&
           field_set(draft->root, "end", json_integer(end), error) &&
           (!windows || has_times ||
            draft_warn(draft, error, "There is no time_matrix, so distances count as times."));
}

bool ortools_translate(draft *draft, wf_error *error) {
    json_t *data = draft->root;
    if (field(data, "stops") || !(field(data, "time_matrix") || field(data, "distance_matrix")))
        return true;
    draft->root = json_object();
    bool translated = draft->root ? translate(data, draft, error) : fail_memory(error);
    json_decref(data);
    return translated;
}
