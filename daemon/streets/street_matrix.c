#include "daemon/streets/street_matrix.h"

#include "api/document/legs.h"
#include "daemon/streets/snapping.h"

#include <math.h>
#include <stdlib.h>

enum {
    MOST_METRES = (1 << 29) - 1 /* that a street_leg holds: 13 times round the earth */
};

static int leg_index(const street_matrix *matrix, int from_place, int to_place) {
    return matrix->stop_of[from_place] * matrix->instance->problem.stop_count +
           matrix->stop_of[to_place];
}

typedef struct located_stop {
    point point;
    int stop;
} located_stop;

static int compare_located(const void *one, const void *other) {
    return point_compare(((const located_stop *)one)->point, ((const located_stop *)other)->point);
}

static bool find_places(street_matrix *matrix) {
    const wf_problem *problem = &matrix->instance->problem;
    located_stop *sorted = arena_array(&matrix->scratch, located_stop, problem->stop_count);
    point *points = arena_array(&matrix->scratch, point, problem->stop_count);
    if (!sorted || !points)
        return false;
    for (int stop = 0; stop < problem->stop_count; stop++)
        sorted[stop] = (located_stop){point_of(&problem->stops[stop]), stop};
    qsort(sorted, (size_t)problem->stop_count, sizeof *sorted, compare_located);
    int count = 0;
    for (const located_stop *at = sorted; at < sorted + problem->stop_count; at++) {
        if (count == 0 || point_compare(points[count - 1], at->point) != 0) {
            points[count] = at->point;
            matrix->stop_of[count++] = at->stop;
        }
        matrix->place_of[at->stop] = count - 1;
    }
    matrix->places = (point_set){points, count};
    return true;
}

bool street_matrix_init(street_matrix *matrix, const streets *streets, instance *instance,
                        wf_error *error) {
    int size = instance->problem.stop_count;
    geo_travel *geo = &instance->geo;
    geo->street_legs = arena_array(&instance->draft.memory, street_leg, (size * size));
    *matrix = (street_matrix){streets, instance, legs_matrix(instance), geo->street_legs};
    matrix->off_road = arena_array(&matrix->scratch, double, size);
    matrix->is_new = arena_array(&matrix->scratch, bool, size);
    matrix->stop_of = arena_array(&matrix->scratch, int, size);
    matrix->place_of = arena_array(&matrix->scratch, int, size);
    return (matrix->lengths && matrix->legs && !matrix->scratch.failed && find_places(matrix)) ||
           fail_memory(error);
}

void street_matrix_finish(street_matrix *matrix) {
    arena_finish(&matrix->scratch);
}

static bool is_for_far(const street_matrix *matrix) {
    return matrix->mode == &matrix->instance->geo.far;
}

void street_matrix_begin(street_matrix *matrix, const geo_mode *mode) {
    matrix->mode = mode;
    for (int from = 0; from < matrix->places.count; from++) {
        for (int to = 0; to < matrix->places.count; to++) {
            int index = leg_index(matrix, from, to);
            if (is_for_far(matrix)) {
                matrix->legs[index].is_wanted =
                    matrix->lengths[index] > matrix->instance->geo.far_seconds;
            } else {
                matrix->legs[index] =
                    (street_leg){.has_metres = from == to, .is_wanted = from != to};
                matrix->lengths[index] = from == to ? 0 : INFINITY;
            }
        }
    }
}

bool street_matrix_wants(const street_matrix *matrix, int from, int to) {
    return matrix->legs[leg_index(matrix, from, to)].is_wanted;
}

bool street_matrix_row_lacks(const street_matrix *matrix, int from) {
    for (int to = 0; to < matrix->places.count; to++)
        if (street_matrix_wants(matrix, from, to))
            return true;
    return false;
}

bool street_matrix_is_whole(const street_matrix *matrix) {
    for (int from = 0; from < matrix->places.count; from++)
        if (street_matrix_row_lacks(matrix, from))
            return false;
    return true;
}

/* A leg keeps the way that it has unless this one is quicker. */
static void settle(street_matrix *matrix, int index, double length, double metres) {
    matrix->legs[index].is_wanted = false;
    if (length >= matrix->lengths[index])
        return;
    bool has_metres = metres <= MOST_METRES;
    matrix->lengths[index] = length;
    matrix->legs[index] = (street_leg){has_metres ? (unsigned)metres & MOST_METRES : 0, has_metres,
                                       is_for_far(matrix)};
}

bool street_matrix_offer(street_matrix *matrix, int from, int to, way way) {
    double length = geo_is_in_metres(matrix->instance) ? way.metres : way.seconds;
    bool is_news = street_matrix_wants(matrix, from, to) && !isnan(length);
    if (is_news)
        settle(matrix, leg_index(matrix, from, to), length, way.metres);
    return is_news;
}

bool street_matrix_estimate(street_matrix *matrix, wf_error *error) {
    const instance *instance = matrix->instance;
    direction *places = arena_array(&matrix->scratch, direction, matrix->places.count);
    if (!places)
        return fail_memory(error);
    for (int place = 0; place < matrix->places.count; place++)
        places[place] = geo_direction(&instance->stops[matrix->stop_of[place]]);
    for (int from = 0; from < matrix->places.count; from++)
        for (int to = 0; to < matrix->places.count; to++)
            if (street_matrix_wants(matrix, from, to))
                settle(matrix, leg_index(matrix, from, to),
                       geo_length(instance, matrix->mode, geo_angle(places[from], places[to])),
                       NAN);
    return true;
}

bool street_matrix_read_cache(street_matrix *matrix, wf_error *error) {
    way *ways = arena_array(&matrix->scratch, way, matrix->places.count);
    for (int from = 0; ways && from < matrix->places.count; from++) {
        leg_cache_get(matrix->streets->cache,
                      (leg_origin){matrix->mode->kind, matrix->places.at[from]}, matrix->places,
                      ways, &matrix->off_road[matrix->stop_of[from]]);
        matrix->is_new[from] = true;
        for (int to = 0; to < matrix->places.count; to++)
            if (street_matrix_offer(matrix, from, to, ways[to]))
                matrix->is_new[from] = false;
    }
    return ways || fail_memory(error);
}

/* A far mode need not reach every stop: the long walk to its road makes it the slower one. */
bool street_matrix_check(street_matrix *matrix, wf_error *error) {
    for (int stop = 0; stop < matrix->instance->problem.stop_count; stop++)
        matrix->off_road[stop] = matrix->off_road[matrix->stop_of[matrix->place_of[stop]]];
    return is_for_far(matrix) || snapping_check(matrix->instance, matrix->off_road,
                                                matrix->streets->settings->osrm_snap_metres, error);
}

bool street_matrix_warn(const street_matrix *matrix, wf_error *error) {
    return is_for_far(matrix)
               ? snapping_warn_far(matrix->instance, matrix->off_road,
                                   matrix->streets->settings->osrm_snap_metres, error)
               : snapping_warn(matrix->instance, matrix->off_road, error);
}

bool street_matrix_apply(street_matrix *matrix, wf_error *error) {
    int size = matrix->instance->problem.stop_count;
    for (int from = 0; from < size; from++) {
        for (int to = 0; to < size; to++) {
            int index = leg_index(matrix, matrix->place_of[from], matrix->place_of[to]);
            matrix->lengths[from * size + to] = matrix->lengths[index];
            matrix->legs[from * size + to] = matrix->legs[index];
        }
    }
    return legs_apply_streets(matrix->instance, error);
}
