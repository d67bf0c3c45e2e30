#include "daemon/streets/street_matrix.h"

#include "api/document/legs.h"
#include "common/numbers.h"
#include "daemon/streets/snapping.h"

#include <math.h>
#include <stdlib.h>

static double *leg_between(const street_matrix *matrix, int from_place, int to_place) {
    return &matrix->legs[matrix->stop_of[from_place] * matrix->instance->problem.stop_count +
                         matrix->stop_of[to_place]];
}

static leg_origin origin_of(const street_matrix *matrix, int place) {
    return (leg_origin){matrix->instance->geo.mode, (int)matrix->measure, matrix->places.at[place]};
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
        sorted[stop] =
            (located_stop){{(int32_t)lround(problem->stops[stop].x * POINT_UNITS_PER_DEGREE),
                            (int32_t)lround(problem->stops[stop].y * POINT_UNITS_PER_DEGREE)},
                           stop};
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

static bool read_cache(street_matrix *matrix) {
    double *lengths = arena_array(&matrix->scratch, double, matrix->places.count);
    for (int from = 0; lengths && from < matrix->places.count; from++) {
        leg_cache_get(matrix->streets->cache, origin_of(matrix, from), matrix->places, lengths,
                      &matrix->off_road[matrix->stop_of[from]]);
        for (int to = 0; to < matrix->places.count; to++)
            *leg_between(matrix, from, to) = from == to ? 0 : lengths[to];
    }
    return lengths != NULL;
}

bool street_matrix_init(street_matrix *matrix, const streets *streets, instance *instance,
                        wf_error *error) {
    int size = instance->problem.stop_count;
    *matrix = (street_matrix){streets, instance,
                              geo_is_in_metres(instance) ? MEASURE_METRES : MEASURE_SECONDS,
                              legs_matrix(instance)};
    matrix->off_road = arena_array(&matrix->scratch, double, size);
    matrix->stop_of = arena_array(&matrix->scratch, int, size);
    matrix->place_of = arena_array(&matrix->scratch, int, size);
    return (matrix->legs && !matrix->scratch.failed && find_places(matrix) && read_cache(matrix)) ||
           fail_memory(error);
}

void street_matrix_finish(street_matrix *matrix) {
    arena_finish(&matrix->scratch);
}

static int count_unknown(const street_matrix *matrix, int from) {
    int count = 0;
    for (int to = 0; to < matrix->places.count; to++)
        count += isnan(*leg_between(matrix, from, to)) != 0;
    return count;
}

bool street_matrix_is_whole(const street_matrix *matrix) {
    for (int from = 0; from < matrix->places.count; from++)
        if (count_unknown(matrix, from) > 0)
            return false;
    return true;
}

static bool check_snapping(const street_matrix *matrix, wf_error *error) {
    for (int stop = 0; stop < matrix->instance->problem.stop_count; stop++)
        matrix->off_road[stop] = matrix->off_road[matrix->stop_of[matrix->place_of[stop]]];
    return snapping_check(matrix->instance, matrix->off_road,
                          matrix->streets->settings->osrm_snap_metres, error);
}

/* The sources or the destinations of one request. */
typedef struct side {
    int *places;
    point *points;
    double *off_road;
    int count;
} side;

/* OSRM refuses a table of more entries than its table size squared, so it is asked for blocks. */
typedef struct block {
    osrm_client *client;
    int most_per_side;
    side from, to;
    double *lengths;
} block;

static side side_new(arena *memory, int room) {
    return (side){arena_array(memory, int, room), arena_array(memory, point, room),
                  arena_array(memory, double, room)};
}

static void side_add(side *side, const street_matrix *matrix, int place) {
    side->places[side->count] = place;
    side->points[side->count++] = matrix->places.at[place];
}

/* Returns the furthest that any of them is from a road. */
static double note_off_road(street_matrix *matrix, const side *side) {
    double furthest = 0;
    for (int index = 0; index < side->count; index++) {
        double *known = &matrix->off_road[matrix->stop_of[side->places[index]]];
        *known = fmax(*known, side->off_road[index]);
        furthest = greater(furthest, side->off_road[index]);
    }
    return furthest;
}

/* Where OSRM snaps a point can depend on the others in the request: on an island, it takes the
 * island's roads only if all are there. So a leg gets the ways to the road from its own answer, and
 * an answer with a point off the map is not kept, to fail some later job. */
static void take_block(street_matrix *matrix, const block *block) {
    const side *from = &block->from;
    const side *to = &block->to;
    double furthest = greater(note_off_road(matrix, from), note_off_road(matrix, to));
    for (int row = 0; row < from->count; row++) {
        double *lengths = block->lengths + row * to->count;
        for (int column = 0; column < to->count; column++) {
            double off_road = from->off_road[row] + to->off_road[column];
            lengths[column] = from->places[row] == to->places[column]
                                  ? 0
                                  : ceil(lengths[column] + geo_on_foot(matrix->instance, off_road));
            *leg_between(matrix, from->places[row], to->places[column]) = lengths[column];
        }
        if (furthest <= matrix->streets->settings->osrm_snap_metres)
            leg_cache_put(matrix->streets->cache, origin_of(matrix, from->places[row]),
                          (point_set){to->points, to->count}, lengths, from->off_road[row]);
    }
}

static bool fetch_block(street_matrix *matrix, block *block, wf_error *error) {
    osrm_table table = {.measure = matrix->measure,
                        .from = {block->from.points, block->from.count},
                        .to = {block->to.points, block->to.count},
                        .lengths = block->lengths,
                        .from_off_road = block->from.off_road,
                        .to_off_road = block->to.off_road};
    if (!osrm_fetch_table(block->client, &table, error))
        return false;
    take_block(matrix, block);
    block->to.count = 0;
    return true;
}

static bool any_lacks(const street_matrix *matrix, const side *from, int to) {
    for (int row = 0; row < from->count; row++)
        if (isnan(*leg_between(matrix, from->places[row], to)))
            return true;
    return false;
}

/* From the block's sources to wherever one of them lacks a leg. */
static bool fetch_rows(street_matrix *matrix, block *block, wf_error *error) {
    for (int to = 0; to < matrix->places.count; to++) {
        if (any_lacks(matrix, &block->from, to))
            side_add(&block->to, matrix, to);
        if (block->to.count == block->most_per_side && !fetch_block(matrix, block, error))
            return false;
    }
    if (block->to.count > 0 && !fetch_block(matrix, block, error))
        return false;
    block->from.count = 0;
    return check_snapping(matrix, error);
}

static bool fetch_rows_that_lack(street_matrix *matrix, block *block, int least_unknown,
                                 wf_error *error) {
    for (int from = 0; from < matrix->places.count; from++) {
        if (count_unknown(matrix, from) >= least_unknown)
            side_add(&block->from, matrix, from);
        if (block->from.count == block->most_per_side && !fetch_rows(matrix, block, error))
            return false;
    }
    return block->from.count == 0 || fetch_rows(matrix, block, error);
}

/* New places go apart from the others, which then ask only for their legs to the new ones. */
bool street_matrix_fetch(street_matrix *matrix, osrm_client *client, wf_error *error) {
    int room = min_int(matrix->streets->settings->osrm_table_size, matrix->places.count);
    block block = {client, room};
    block.from = side_new(&matrix->scratch, room);
    block.to = side_new(&matrix->scratch, room);
    block.lengths = arena_array(&matrix->scratch, double, (room * room));
    if (matrix->scratch.failed)
        return fail_memory(error);
    return fetch_rows_that_lack(matrix, &block, matrix->places.count - 1, error) &&
           fetch_rows_that_lack(matrix, &block, 1, error);
}

bool street_matrix_apply(street_matrix *matrix, wf_error *error) {
    int size = matrix->instance->problem.stop_count;
    for (int from = 0; from < size; from++)
        for (int to = 0; to < size; to++)
            matrix->legs[from * size + to] =
                *leg_between(matrix, matrix->place_of[from], matrix->place_of[to]);
    legs_apply(matrix->instance, matrix->legs);
    return check_snapping(matrix, error) &&
           snapping_warn(matrix->instance, matrix->off_road, error);
}
