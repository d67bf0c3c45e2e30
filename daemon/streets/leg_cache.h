/* The legs that OSRM has given, within a limit on memory. They are kept by their two ends and not
 * by job, so any problem over some of the same points gains. Any thread may use it. */
#ifndef DAEMON_STREETS_LEG_CACHE_H
#define DAEMON_STREETS_LEG_CACHE_H

#include "common/arena.h"
#include "daemon/streets/point.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct leg_cache leg_cache;

/* Names a row: all the legs from one point. Rows expire and are evicted whole. */
typedef struct leg_origin {
    int server;
    point point;
} leg_origin;

/* NULL if memory ran out. */
leg_cache *leg_cache_new(size_t most_bytes, int keep_seconds);

/* Accepts NULL. */
void leg_cache_free(leg_cache *cache);

/* Gives the way to each point, and the origin's metres from the road. NAN stands for what is not
 * known. */
void leg_cache_get(leg_cache *cache, leg_origin origin, point_set to, way *ways, double *off_road);

/* Keeps what there is room for, at the cost of the rows that were used longest ago. */
void leg_cache_put(leg_cache *cache, leg_origin origin, point_set to, const way *ways,
                   double off_road);

/* The same for the course of one leg. The copy is in `memory`, and empty if there is none. */
street_path leg_cache_get_path(leg_cache *cache, leg_origin origin, point to, arena *memory);
void leg_cache_put_path(leg_cache *cache, leg_origin origin, point to, street_path path);

size_t leg_cache_bytes(leg_cache *cache);

#endif
