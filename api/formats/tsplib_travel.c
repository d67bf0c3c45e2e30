/* TSPLIB's distances: explicit weights in their several shapes, and its metrics. */
#include "api/formats/tsplib.h"
#include "api/support/fields.h"
#include "api/support/names.h"
#include "common/numbers.h"

#include <math.h>
#include <string.h>

/* Which entries of each row are listed. A triangle by columns is the opposite one by rows. */
typedef struct shape {
    const char *names;
    bool below, diagonal, above;
} shape;

static const shape shapes[] = {
    {"FULL_MATRIX", true, true, true},
    {"LOWER_ROW UPPER_COL", true, false, false},
    {"LOWER_DIAG_ROW UPPER_DIAG_COL", true, true, false},
    {"UPPER_ROW LOWER_COL", false, false, true},
    {"UPPER_DIAG_ROW LOWER_DIAG_COL", false, true, true},
};

static bool read_shape(tsplib *file, const shape *shape, double *times, wf_error *error) {
    size_t count = (size_t)file->count;
    for (size_t row = 0; row < count; row++) {
        size_t first = shape->below ? 0 : row + !shape->diagonal;
        size_t end = shape->above ? count : row + shape->diagonal;
        if (!scan_numbers(&file->in, times + row * count + first, end - first, "an edge weight",
                          error))
            return false;
        for (size_t column = first; shape->below != shape->above && column < end; column++)
            times[column * count + row] = times[row * count + column];
    }
    return scan_end(&file->in, error);
}

bool tsplib_read_weights(tsplib *file, wf_error *error) {
    for (const shape *shape = shapes; shape < shapes + COUNT_OF(shapes); shape++) {
        if (names_find(shape->names, *file->triangle ? file->triangle : "FULL_MATRIX") < 0)
            continue;
        double *times = draft_add_matrix(file->draft, MATRIX_TIMES, file->count, error);
        return times && read_shape(file, shape, times, error);
    }
    return fail(error, WF_UNREADABLE, "Unknown EDGE_WEIGHT_FORMAT \"%s\".", file->triangle);
}

typedef struct point {
    double x, y;
} point;

static double pseudo_euclidean(point a, point b) {
    return ceil(sqrt(((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y)) / 10));
}

static double manhattan(point a, point b) {
    return floor(fabs(a.x - b.x) + fabs(a.y - b.y) + 0.5);
}

static double maximum(point a, point b) {
    return floor(greater(fabs(a.x - b.x), fabs(a.y - b.y)) + 0.5);
}

/* From degrees.minutes. Published optima depend on TSPLIB's short value of pi. */
static double radians(double angle) {
    double degrees = trunc(angle);
    return 3.141592 * (degrees + 5 * (angle - degrees) / 3) / 180;
}

static double geographical(point a, point b) {
    const double earth_km = 6378.388;
    double across = cos(radians(a.y) - radians(b.y));
    double apart = cos(radians(a.x) - radians(b.x));
    double together = cos(radians(a.x) + radians(b.x));
    double cosine = 0.5 * ((1 + across) * apart - (1 - across) * together);
    return floor(earth_km * acos(greater(-1, lesser(1, cosine))) + 1);
}

typedef struct metric {
    const char *name;
    const char *rounding; /* of a Euclidean metric; the others become a matrix */
    double (*between)(point a, point b);
} metric;

static const metric metrics[] = {
    {"EUC_2D", "nearest", NULL},     {"CEIL_2D", "up", NULL},     {"FLOOR_2D", "down", NULL},
    {"EXACT_2D", "none", NULL},      {"MAN_2D", NULL, manhattan}, {"MAX_2D", NULL, maximum},
    {"ATT", NULL, pseudo_euclidean}, {"GEO", NULL, geographical},
};

static bool tabulate(tsplib *file, const metric *metric, wf_error *error) {
    double *times = draft_add_matrix(file->draft, MATRIX_TIMES, file->count, error);
    point *points = arena_array(&file->draft->memory, point, file->count);
    if (!times || (!points && !fail_memory(error)))
        return false;
    for (int stop = 0; stop < file->count; stop++) {
        json_t *fields = draft_stop(file->draft, stop);
        points[stop] = (point){number_in(fields, "x"), number_in(fields, "y")};
    }
    for (int from = 0; from < file->count; from++)
        for (int to = 0; to < file->count; to++)
            *times++ = from == to ? 0 : metric->between(points[from], points[to]);
    return true;
}

static bool use_metric(tsplib *file, const metric *metric, wf_error *error) {
    if (!metric->rounding)
        return tabulate(file, metric, error);
    double decimals = log10(file->scale);
    if (!(decimals >= 0 && decimals == floor(decimals)))
        return fail(error, WF_INVALID, "SCALE must be a power of ten, not %.15g.", file->scale);
    json_t *travel = json_pack("{ss ss so}", "metric", "euclidean", "rounding", metric->rounding,
                               "decimals", number_json(decimals));
    return field_set(file->draft->root, "travel", travel, error);
}

bool tsplib_set_travel(tsplib *file, wf_error *error) {
    if (file->draft->matrices[MATRIX_TIMES].values)
        return true;
    if (!file->has_coordinates || strcmp(file->metric, "EXPLICIT") == 0)
        return fail(error, WF_UNREADABLE, "The file is cut short: it has no %s.",
                    strcmp(file->metric, "EXPLICIT") == 0
                        ? "EDGE_WEIGHT_SECTION"
                        : "NODE_COORD_SECTION or EDGE_WEIGHT_SECTION");
    name_list known = {0};
    for (const metric *metric = metrics; metric < metrics + COUNT_OF(metrics); metric++) {
        if (strcmp(metric->name, file->metric) == 0)
            return use_metric(file, metric, error);
        names_add(&known, metric->name);
    }
    return fail(error, WF_INVALID, "Coordinates need an EDGE_WEIGHT_TYPE of %s, not \"%s\".",
                known.names, file->metric);
}
