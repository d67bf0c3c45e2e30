#include "orienteering/papers/set_packing.h"

#include <string.h>

/* Ample for the handful of tours that the thesis has. Dozens of tours could otherwise take years.
 */
enum {
    MOST_TRIES = 50000000,
    TRIES_PER_POLL = 1 << 14
};

bool pool_init(pool *pool, const op_model *model, run *run, int capacity) {
    int words = model->places / 64 + 1;
    *pool = (struct pool){model,    run,   arena_array(&run->memory, pooled, capacity), 0,
                          capacity, words, arena_array(&run->memory, uint64_t, words)};
    return !run->memory.failed;
}

static int first_alike(const op_model *model, int tour) {
    while (tour_repeats_last(model->data, tour))
        tour--;
    return tour;
}

void pool_add(pool *pool, const route *route, double score) {
    size_t bytes = (size_t)pool->words * sizeof *pool->used;
    pooled added = {first_alike(pool->model, route->tour), route->count - 2, .score = score};
    memset(pool->used, 0, bytes);
    for (int at = 1; at <= added.count; at++)
        pool->used[route->steps[at].place / 64] |= UINT64_C(1) << (route->steps[at].place % 64);
    int place = 0;
    while (place < pool->count && (pool->routes[place].tour != added.tour ||
                                   memcmp(pool->routes[place].stops, pool->used, bytes) != 0))
        place++;
    if (route->is_late || added.count == 0 || place == pool->capacity ||
        (place < pool->count && pool->routes[place].score >= score))
        return;
    added.nodes = arena_array(&pool->run->memory, int, added.count);
    added.stops = arena_array(&pool->run->memory, uint64_t, pool->words);
    if (!added.nodes || !added.stops)
        return;
    memcpy(added.stops, pool->used, bytes);
    for (int at = 0; at < added.count; at++)
        added.nodes[at] = route->steps[at + 1].node;
    pool->count += place == pool->count;
    for (; place > 0 && pool->routes[place - 1].score < score; place--)
        pool->routes[place] = pool->routes[place - 1];
    pool->routes[place] = added;
}

typedef struct packing {
    pool *pool;
    int tries;
    int room[WF_MAX_TOURS]; /* by first tour: how many tours like it have no route yet */
    int chosen[WF_MAX_TOURS], best[WF_MAX_TOURS];
    int best_count;
    double best_score;
} packing;

static bool is_disjoint(const pool *pool, const pooled *route) {
    for (int word = 0; word < pool->words; word++)
        if (pool->used[word] & route->stops[word])
            return false;
    return true;
}

static void toggle(pool *pool, const pooled *route) {
    for (int word = 0; word < pool->words; word++)
        pool->used[word] ^= route->stops[word];
}

/* No deeper than there are tours. NOLINTNEXTLINE(misc-no-recursion) */
static void branch(packing *search, int first, int count, double score) {
    pool *pool = search->pool;
    if (score > search->best_score + rounding_noise(score)) {
        memcpy(search->best, search->chosen, sizeof search->best);
        search->best_count = count;
        search->best_score = score;
    }
    int left = pool->model->tour_count - count;
    for (int index = first;
         index < pool->count && score + left * pool->routes[index].score > search->best_score;
         index++) {
        const pooled *route = &pool->routes[index];
        if (++search->tries % TRIES_PER_POLL == 0 && run_poll(pool->run))
            search->tries = MOST_TRIES;
        if (search->tries >= MOST_TRIES)
            return;
        if (search->room[route->tour] == 0 || !is_disjoint(pool, route))
            continue;
        search->chosen[count] = index;
        search->room[route->tour]--;
        toggle(pool, route);
        branch(search, index + 1, count + 1, score + route->score);
        toggle(pool, route);
        search->room[route->tour]++;
    }
}

bool pool_pack(pool *pool, op_solution *solution, double to_beat) {
    packing search = {pool, .best_score = to_beat};
    for (int tour = 0; tour < pool->model->tour_count; tour++)
        search.room[first_alike(pool->model, tour)]++;
    memset(pool->used, 0, (size_t)pool->words * sizeof *pool->used);
    branch(&search, 0, 0, 0);
    if (search.best_count == 0)
        return false;
    op_solution_clear(solution);
    for (int index = 0; index < search.best_count; index++) {
        const pooled *route = &pool->routes[search.best[index]];
        int tour = route->tour + --search.room[route->tour];
        for (int at = 0; at < route->count; at++)
            op_solution_insert(solution, tour, at, route->nodes[at]);
    }
    return true;
}
