#include "daemon/streets/table_blocks.h"

#include "common/numbers.h"
#include "daemon/streets/osrm_table.h"

#include <math.h>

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
    way *ways;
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

static way with_off_road(way on_road, double off_road) {
    return (way){(float)ceil(on_road.seconds + geo_on_foot(off_road)),
                 (float)ceil(on_road.metres + off_road)};
}

/* Where OSRM snaps a point can depend on the others in the request: on an island, it takes the
 * island's roads only if all are there. So a leg gets the ways to the road from its own answer, and
 * an answer with a point off the map is not kept, to fail some later job. */
static void take_block(street_matrix *matrix, const block *block) {
    const side *from = &block->from;
    const side *to = &block->to;
    double furthest = greater(note_off_road(matrix, from), note_off_road(matrix, to));
    for (int row = 0; row < from->count; row++) {
        way *ways = block->ways + row * to->count;
        for (int column = 0; column < to->count; column++) {
            ways[column] = with_off_road(ways[column], from->off_road[row] + to->off_road[column]);
            street_matrix_offer(matrix, from->places[row], to->places[column], ways[column]);
        }
        if (furthest <= matrix->streets->settings->osrm_snap_metres)
            leg_cache_put(matrix->streets->cache,
                          (leg_origin){matrix->mode->kind, from->points[row]},
                          (point_set){to->points, to->count}, ways, from->off_road[row]);
    }
}

static bool fetch_block(street_matrix *matrix, block *block, wf_error *error) {
    osrm_table table = {.is_for_metres = geo_is_in_metres(matrix->instance),
                        .from = {block->from.points, block->from.count},
                        .to = {block->to.points, block->to.count},
                        .ways = block->ways,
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
        if (street_matrix_wants(matrix, from->places[row], to))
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
    return street_matrix_check(matrix, error);
}

static bool fetch_rows_that_lack(street_matrix *matrix, block *block, bool only_new,
                                 wf_error *error) {
    for (int from = 0; from < matrix->places.count; from++) {
        if (street_matrix_row_lacks(matrix, from) && (!only_new || matrix->is_new[from]))
            side_add(&block->from, matrix, from);
        if (block->from.count == block->most_per_side && !fetch_rows(matrix, block, error))
            return false;
    }
    return block->from.count == 0 || fetch_rows(matrix, block, error);
}

/* New places go apart from the others, which then ask only for their legs to the new ones. */
bool table_blocks_fetch(street_matrix *matrix, osrm_client *client, wf_error *error) {
    int room = min_int(matrix->streets->settings->osrm_table_size, matrix->places.count);
    block block = {client, room};
    block.from = side_new(&matrix->scratch, room);
    block.to = side_new(&matrix->scratch, room);
    block.ways = arena_array(&matrix->scratch, way, (room * room));
    if (matrix->scratch.failed)
        return fail_memory(error);
    return fetch_rows_that_lack(matrix, &block, true, error) &&
           fetch_rows_that_lack(matrix, &block, false, error);
}
