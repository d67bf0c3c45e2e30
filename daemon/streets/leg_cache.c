#include "daemon/streets/leg_cache.h"

#include "daemon/support/clock.h"

#include <math.h>
#include <pthread.h>
#include <search.h>
#include <stdlib.h>
#include <string.h>
#include <sys/queue.h>

/* A row's node in the tree, and the allocator's headers. */
enum {
    ROW_OVERHEAD_BYTES = 80
};

typedef struct leg {
    point to;
    way way;
} leg;

typedef struct row_key {
    leg_origin origin;
    bool is_path; /* the row is the course of one leg, and not the ways of many */
    point to;     /* of that leg */
} row_key;

typedef struct row {
    row_key key; /* first, so that a key is enough to look a row up */
    double off_road;
    int64_t expires_ms;
    union {
        leg *legs; /* in the order of their points */
        point *path;
    };
    size_t count;
    TAILQ_ENTRY(row) link;
} row;

struct leg_cache {
    size_t most_bytes;
    int64_t keep_ms;

    pthread_mutex_t lock;
    void *tree;
    TAILQ_HEAD(, row) by_use; /* the last used is last */
    size_t bytes;
};

static int compare_keys(const void *one, const void *other) {
    const row_key *a = one;
    const row_key *b = other;
    if (a->origin.server != b->origin.server)
        return a->origin.server - b->origin.server;
    if (a->is_path != b->is_path)
        return a->is_path - b->is_path;
    int order = point_compare(a->origin.point, b->origin.point);
    return order != 0 ? order : point_compare(a->to, b->to);
}

static size_t item_bytes(const row *row) {
    return row->key.is_path ? sizeof(point) : sizeof(leg);
}

static size_t row_bytes(const row *row, size_t count) {
    return sizeof *row + ROW_OVERHEAD_BYTES + count * item_bytes(row);
}

static void remove_row(leg_cache *cache, row *row) {
    tdelete(row, &cache->tree, compare_keys);
    TAILQ_REMOVE(&cache->by_use, row, link);
    cache->bytes -= row_bytes(row, row->count);
    free(row->legs);
    free(row);
}

static void evict_down_to(leg_cache *cache, size_t bytes) {
    for (row *oldest = TAILQ_FIRST(&cache->by_use), *next; cache->bytes > bytes; oldest = next) {
        next = TAILQ_NEXT(oldest, link);
        remove_row(cache, oldest);
    }
}

/* NULL if there is none, or it has expired. */
static row *use_row(leg_cache *cache, row_key key) {
    row **node = tfind(&key, &cache->tree, compare_keys);
    row *found = node ? *node : NULL;
    if (found && clock_monotonic_ms() >= found->expires_ms) {
        remove_row(cache, found);
        return NULL;
    }
    if (found) {
        TAILQ_REMOVE(&cache->by_use, found, link);
        TAILQ_INSERT_TAIL(&cache->by_use, found, link);
    }
    return found;
}

/* NULL if memory ran out. */
static row *add_row(leg_cache *cache, row_key key) {
    row *added = malloc(sizeof *added);
    if (!added)
        return NULL;
    *added = (row){key, .expires_ms = clock_monotonic_ms() + cache->keep_ms};
    if (!tsearch(added, &cache->tree, compare_keys)) {
        free(added);
        return NULL;
    }
    TAILQ_INSERT_TAIL(&cache->by_use, added, link);
    cache->bytes += row_bytes(added, 0);
    return added;
}

/* Gives a row room for so many items, and keeps those that it has. */
static bool resize(leg_cache *cache, row *row, size_t count) {
    void *items = count > 0 && row_bytes(row, count) <= cache->most_bytes
                      ? realloc(row->legs, count * item_bytes(row))
                      : NULL;
    if (!items)
        return false;
    cache->bytes += row_bytes(row, count) - row_bytes(row, row->count);
    row->legs = items;
    row->count = count;
    return true;
}

/* Takes the lock, and returns the row to be written. NULL if memory ran out. */
static row *begin_put(leg_cache *cache, row_key key) {
    pthread_mutex_lock(&cache->lock);
    row *row = use_row(cache, key);
    return row ? row : add_row(cache, key);
}

static void end_put(leg_cache *cache, row *row, bool is_written) {
    if (row && !is_written)
        remove_row(cache, row);
    evict_down_to(cache, cache->most_bytes);
    pthread_mutex_unlock(&cache->lock);
}

/* Moves `at` on to where a point is or would be in the row, and says whether it is there. */
static bool seek(const row *row, point to, size_t *at) {
    while (*at < row->count && point_compare(row->legs[*at].to, to) < 0)
        ++*at;
    return *at < row->count && point_compare(row->legs[*at].to, to) == 0;
}

static size_t count_with(const row *row, point_set to) {
    size_t count = row->count;
    size_t at = 0;
    for (int index = 0; index < to.count; index++)
        count += !seek(row, to.at[index], &at);
    return count;
}

/* From the back, so that it needs no second array. A new way replaces an old one. */
static bool merge(leg_cache *cache, row *row, point_set to, const way *ways) {
    size_t old = row->count;
    if (!resize(cache, row, count_with(row, to)))
        return false;
    leg *legs = row->legs;
    size_t end = row->count;
    for (int index = to.count - 1; index >= 0; index--) {
        while (old > 0 && point_compare(legs[old - 1].to, to.at[index]) > 0)
            legs[--end] = legs[--old];
        old -= old > 0 && point_compare(legs[old - 1].to, to.at[index]) == 0;
        legs[--end] = (leg){to.at[index], ways[index]};
    }
    return true;
}

leg_cache *leg_cache_new(size_t most_bytes, int keep_seconds) {
    leg_cache *made = malloc(sizeof *made);
    if (!made)
        return NULL;
    *made = (leg_cache){most_bytes, 1000 * (int64_t)keep_seconds};
    pthread_mutex_init(&made->lock, NULL);
    TAILQ_INIT(&made->by_use);
    return made;
}

void leg_cache_free(leg_cache *cache) {
    if (cache)
        evict_down_to(cache, 0);
    free(cache);
}

void leg_cache_get(leg_cache *cache, leg_origin origin, point_set to, way *ways, double *off_road) {
    pthread_mutex_lock(&cache->lock);
    const row *row = use_row(cache, (row_key){origin});
    *off_road = row ? row->off_road : NAN;
    size_t at = 0;
    for (int index = 0; index < to.count; index++)
        ways[index] = row && seek(row, to.at[index], &at) ? row->legs[at].way : (way){NAN, NAN};
    pthread_mutex_unlock(&cache->lock);
}

void leg_cache_put(leg_cache *cache, leg_origin origin, point_set to, const way *ways,
                   double off_road) {
    row *row = begin_put(cache, (row_key){origin});
    bool is_written = row && merge(cache, row, to, ways);
    if (is_written)
        row->off_road = off_road;
    end_put(cache, row, is_written);
}

street_path leg_cache_get_path(leg_cache *cache, leg_origin origin, point to, arena *memory) {
    pthread_mutex_lock(&cache->lock);
    const row *row = use_row(cache, (row_key){origin, true, to});
    point *copy = row ? arena_array(memory, point, row->count) : NULL;
    street_path path = {copy, copy ? (int)row->count : 0};
    if (copy)
        memcpy(copy, row->path, row->count * sizeof *copy);
    pthread_mutex_unlock(&cache->lock);
    return path;
}

void leg_cache_put_path(leg_cache *cache, leg_origin origin, point to, street_path path) {
    row *row = begin_put(cache, (row_key){origin, true, to});
    bool is_written = row && resize(cache, row, (size_t)path.count);
    if (is_written)
        memcpy(row->path, path.at, row->count * sizeof *path.at);
    end_put(cache, row, is_written);
}

size_t leg_cache_bytes(leg_cache *cache) {
    pthread_mutex_lock(&cache->lock);
    size_t bytes = cache->bytes;
    pthread_mutex_unlock(&cache->lock);
    return bytes;
}
