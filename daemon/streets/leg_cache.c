#include "daemon/streets/leg_cache.h"

#include "daemon/support/clock.h"

#include <math.h>
#include <pthread.h>
#include <search.h>
#include <stdlib.h>
#include <sys/queue.h>

/* A row's node in the tree, and the allocator's headers. */
enum {
    ROW_OVERHEAD_BYTES = 80
};

typedef struct leg {
    point to;
    double length;
} leg;

typedef struct row {
    leg_origin origin; /* first, so that an origin is enough to look a row up */
    double off_road;
    int64_t expires_ms;
    leg *legs; /* in the order of their points */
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

static int compare_origins(const void *one, const void *other) {
    const leg_origin *a = one;
    const leg_origin *b = other;
    if (a->server != b->server)
        return a->server - b->server;
    return a->measure != b->measure ? a->measure - b->measure : point_compare(a->point, b->point);
}

static size_t row_bytes(size_t leg_count) {
    return sizeof(row) + ROW_OVERHEAD_BYTES + leg_count * sizeof(leg);
}

static void remove_row(leg_cache *cache, row *row) {
    tdelete(row, &cache->tree, compare_origins);
    TAILQ_REMOVE(&cache->by_use, row, link);
    cache->bytes -= row_bytes(row->count);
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
static row *use_row(leg_cache *cache, leg_origin origin) {
    row **node = tfind(&origin, &cache->tree, compare_origins);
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
static row *add_row(leg_cache *cache, leg_origin origin) {
    row *added = malloc(sizeof *added);
    if (!added)
        return NULL;
    *added = (row){origin, .expires_ms = clock_monotonic_ms() + cache->keep_ms};
    if (!tsearch(added, &cache->tree, compare_origins)) {
        free(added);
        return NULL;
    }
    TAILQ_INSERT_TAIL(&cache->by_use, added, link);
    cache->bytes += row_bytes(0);
    return added;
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

/* From the back, so that it needs no second array. A new length replaces an old one. */
static bool merge(leg_cache *cache, row *row, point_set to, const double *lengths) {
    size_t count = count_with(row, to);
    leg *legs = count > 0 && row_bytes(count) <= cache->most_bytes
                    ? realloc(row->legs, count * sizeof *legs)
                    : NULL;
    if (!legs)
        return false;
    size_t old = row->count;
    size_t end = count;
    for (int index = to.count - 1; index >= 0; index--) {
        while (old > 0 && point_compare(legs[old - 1].to, to.at[index]) > 0)
            legs[--end] = legs[--old];
        old -= old > 0 && point_compare(legs[old - 1].to, to.at[index]) == 0;
        legs[--end] = (leg){to.at[index], lengths[index]};
    }
    cache->bytes += row_bytes(count) - row_bytes(row->count);
    row->legs = legs;
    row->count = count;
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

void leg_cache_get(leg_cache *cache, leg_origin origin, point_set to, double *lengths,
                   double *off_road) {
    pthread_mutex_lock(&cache->lock);
    const row *row = use_row(cache, origin);
    *off_road = row ? row->off_road : NAN;
    size_t at = 0;
    for (int index = 0; index < to.count; index++)
        lengths[index] = row && seek(row, to.at[index], &at) ? row->legs[at].length : NAN;
    pthread_mutex_unlock(&cache->lock);
}

void leg_cache_put(leg_cache *cache, leg_origin origin, point_set to, const double *lengths,
                   double off_road) {
    pthread_mutex_lock(&cache->lock);
    row *row = use_row(cache, origin);
    row = row ? row : add_row(cache, origin);
    if (row && merge(cache, row, to, lengths))
        row->off_road = off_road;
    else if (row)
        remove_row(cache, row);
    evict_down_to(cache, cache->most_bytes);
    pthread_mutex_unlock(&cache->lock);
}

size_t leg_cache_bytes(leg_cache *cache) {
    pthread_mutex_lock(&cache->lock);
    size_t bytes = cache->bytes;
    pthread_mutex_unlock(&cache->lock);
    return bytes;
}
