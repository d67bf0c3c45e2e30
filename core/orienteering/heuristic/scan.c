#include "orienteering/heuristic/scan.h"

#include <string.h>

/* A key is a price whose low bits hold the node, so that one minimum finds both. */
enum {
    NODE_BITS = 12,
    CHUNK = 1 << NODE_BITS,
    NO_KEY = 0x7f800000 /* the bits of INFINITY */
};

/* Single precision must not turn away a visit that just fits. */
static const double LEEWAY = 1 + 1e-6;

struct scan_request {
    const scan_table *table;
    const float *outward, *inward;
    const int *listed; /* or NULL */
    float departure, least_end, most_end, latest, direct, budget_left;
    uint32_t barred_categories;
    bool has_limits, has_side_rules, has_bridges;
    uint32_t tour_bit;
    float least_start, travel_left, duration_left;
    float bridge_price, least_gain;
};

static inline float most(float a, float b) {
    return a > b ? a : b;
}

typedef struct variant {
    bool has_limits, has_side_rules, has_bridges, is_listed;
} variant;

__attribute__((always_inline)) static inline int32_t least_key(const scan_request *request,
                                                               int first, int end, variant is) {
    const scan_request gap = *request;
    const scan_table table = *gap.table;
    int32_t least = NO_KEY;
    for (int index = first; index < first + ((end - first) & -SCAN_BLOCK); index++) {
        int at = is.is_listed ? gap.listed[index] : index;
        float outward = is.has_bridges ? fabsf(gap.outward[at]) : gap.outward[at];
        float inward = is.has_bridges ? fabsf(gap.inward[at]) : gap.inward[at];
        float arrival = gap.departure + outward;
        arrival = is.has_side_rules ? most(arrival, gap.least_start) : arrival;
        float start = most(arrival, table.open[at]);
        float leaves = start + table.service[at];
        int fits = start <= table.close[at];
        if (is.has_limits) {
            fits &= (leaves <= gap.most_end) & (table.price[at] <= gap.budget_left) &
                    !(table.category_bit[at] & gap.barred_categories);
            leaves = most(leaves, gap.least_end);
        }
        fits &= leaves + inward <= gap.latest;
        float detour = most(outward + inward - gap.direct, 0);
        float cost = detour + table.fixed_cost[at] + table.wait_weight * (start - arrival);
        if (is.has_bridges) {
            float bridges = (gap.outward[at] < 0 ? 1.0F : 0) + (gap.inward[at] < 0 ? 1.0F : 0);
            fits &= bridges * gap.bridge_price + gap.least_gain <= table.score[at];
            cost += bridges * table.bridge_cost;
        }
        if (is.has_side_rules)
            fits &= (detour <= gap.travel_left) &
                    (detour + table.service[at] <= gap.duration_left) &
                    (detour * table.detour_price <= table.score[at]) &
                    !(table.barred_tours[at] & gap.tour_bit);
        union {
            float price;
            int32_t bits;
        } key = {cost * table.noisy_cost_factor[at]};
        key.bits = (key.bits & -CHUNK) | (index & (CHUNK - 1)) | (NO_KEY & (fits - 1));
        least = key.bits < least ? key.bits : least;
    }
    return least;
}

/* Each variant is compiled by itself, without what it has no use for. */
__attribute__((always_inline)) static inline int32_t least_key_for(const scan_request *request,
                                                                   int first, int end) {
    if (request->listed)
        return request->has_limits
                   ? least_key(request, first, end, (variant){true, true, true, true})
                   : least_key(request, first, end, (variant){.is_listed = true});
    if (request->has_bridges)
        return least_key(request, first, end, (variant){true, true, true});
    if (request->has_side_rules)
        return least_key(request, first, end, (variant){true, true});
    return request->has_limits ? least_key(request, first, end, (variant){true})
                               : least_key(request, first, end, (variant){false});
}

__attribute__((always_inline)) static inline void weigh(float *restrict noisy_cost_factor,
                                                        const float *restrict cost_factor,
                                                        const float *restrict noise,
                                                        const int *restrict stop_of,
                                                        const int *restrict tour_of, int count) {
    for (int at = 0; at < count; at++)
        noisy_cost_factor[at] =
            cost_factor[at] * noise[at] + (tour_of[stop_of[at]] < 0 ? 0 : INFINITY);
}

struct scan_kernels {
    int32_t (*least_key)(const scan_request *request, int first, int end);
    void (*weigh)(scan_table *table, const float *cost_factor, const float *noise,
                  const int *tour_of);
};

/* The compiler makes vectors of the same two loops for each set of instructions. Attributes cannot
 * be put in parentheses: NOLINTBEGIN(bugprone-macro-parentheses) */
#define KERNELS(name, for_keys, for_weights)                                                       \
    for_keys static int32_t name##_least_key(const scan_request *request, int first, int end) {    \
        return least_key_for(request, first, end);                                                 \
    }                                                                                              \
    for_weights static void name##_weigh(scan_table *table, const float *cost_factor,              \
                                         const float *noise, const int *tour_of) {                 \
        weigh(table->noisy_cost_factor, cost_factor, noise, table->stop_of, tour_of,               \
              table->width & -SCAN_BLOCK);                                                         \
    }                                                                                              \
    static const scan_kernels name = {name##_least_key, name##_weigh}
/* NOLINTEND(bugprone-macro-parentheses) */

KERNELS(plain, , );
#ifdef __x86_64__
/* gcc gathers only when it tunes for a processor that is good at it. */
#define TARGET(features) __attribute__((target(features)))
KERNELS(avx2, TARGET("avx2"), TARGET("avx2,tune=skylake"));
KERNELS(avx512, TARGET("avx512f"), TARGET("avx512f,tune=skylake"));
#endif

static const scan_kernels *choose_kernels(scan_width widest) {
#ifdef __x86_64__
    if (widest >= SCAN_AVX512 && __builtin_cpu_supports("avx512f"))
        return &avx512;
    if (widest >= SCAN_AVX2 && __builtin_cpu_supports("avx2"))
        return &avx2;
#else
    (void)widest;
#endif
    return &plain;
}

void scan_weigh(scan_table *table, const float *cost_factor, const float *noise,
                const int *tour_of) {
    table->kernels->weigh(table, cost_factor, noise, tour_of);
}

static float entry_for(const op_model *model, int from, int to) {
    float leg = (float)travel_of(model, from, to);
    return is_bridge(model, from, to) ? -leg : leg;
}

static void gather(const scan_table *table, int place, bool outward, int first, int end,
                   float *row) {
    for (int at = first; at < end; at++)
        row[at] = outward ? entry_for(table->model, place, table->stop_of[at])
                          : entry_for(table->model, table->stop_of[at], place);
}

static void fill_nodes(scan_table *table) {
    const op_model *model = table->model;
    for (int at = 0; at < table->width; at++) {
        const node *node = &model->nodes[min_int(at, model->plain_count - 1)];
        const wf_stop *stop = &model->problem->stops[node->stop];
        table->stop_of[at] = node->stop;
        table->sibling[at] = node->sibling;
        table->open[at] = (float)node->timing.open;
        table->close[at] =
            at < model->plain_count ? (float)(node->timing.close * LEEWAY + model->tolerance) : -1;
        table->service[at] = (float)node->timing.service;
        table->fixed_cost[at] = 1; /* for the padding: 0 times INFINITY is no price at all */
        table->price[at] = (float)stop->price;
        table->score[at] = (float)node->most_score;
        table->barred_tours[at] = ~(uint32_t)model->data->allowed_on[node->stop];
        table->category_bit[at] = stop->category > 0 && stop->category <= SCAN_CATEGORIES
                                      ? 1U << (stop->category - 1)
                                      : 0;
    }
}

/* The last bucket runs on for ever. */
static int bucket_of(const scan_table *table, float time) {
    float bucket = time * table->buckets_per_time;
    return bucket < SCAN_BUCKETS - 1 ? (int)most(bucket, 0) : SCAN_BUCKETS - 1;
}

static void fill_buckets(scan_table *table) {
    float last_opening = table->width > 0 ? table->open[table->width - 1] : 0;
    table->buckets_per_time =
        last_opening > table->model->tolerance ? SCAN_BUCKETS / last_opening : 0;
    int closed = 0;
    int opened = 0;
    for (int bucket = 0; bucket < SCAN_BUCKETS; bucket++) {
        while (closed < table->width && bucket_of(table, table->close[closed]) < bucket)
            closed++;
        while (opened < table->width && bucket_of(table, table->open[opened]) <= bucket)
            opened += SCAN_BLOCK;
        table->buckets[bucket] = (scan_bucket){closed & -SCAN_BLOCK, opened};
    }
}

static float *aligned_floats(arena *memory, size_t count) {
    char *room = arena_take(memory, count + SCAN_BLOCK, sizeof(float));
    return room ? (float *)(void *)(room + (-(uintptr_t)room & (SCAN_BLOCK * sizeof(float) - 1)))
                : NULL;
}

bool scan_init(scan_table *table, const op_model *model, scan_width widest, run *run) {
    arena *memory = &run->memory;
    int blocks = (model->plain_count + SCAN_BLOCK - 1) / SCAN_BLOCK;
    size_t width = (size_t)blocks * SCAN_BLOCK;
    size_t entries = width * (size_t)model->places;
    *table = (scan_table){
        model,
        (int)width,
        .category_bit = arena_array(memory, uint32_t, width),
        .barred_tours = arena_array(memory, uint32_t, width),
        .outward = entries <= SCAN_MOST_TABULATED ? aligned_floats(memory, entries) : NULL,
        .rows = aligned_floats(memory, 2 * width),
        .sibling = arena_array(memory, int, width),
        .stop_of = arena_array(memory, int, width),
    };
    bool is_symmetric = !model->problem->travel.matrix && !model->problem->travel.costs;
    table->inward =
        table->outward && !is_symmetric ? aligned_floats(memory, entries) : table->outward;
    float **columns[] = {&table->open,  &table->close,      &table->service,          &table->price,
                         &table->score, &table->fixed_cost, &table->noisy_cost_factor};
    for (int index = 0; index < COUNT_OF(columns); index++)
        *columns[index] = aligned_floats(memory, width);
    if (memory->failed)
        return false;
    table->kernels = choose_kernels(widest);
    fill_nodes(table);
    fill_buckets(table);
    for (int place = 0; table->outward && place < model->places && !run_poll(run); place++) {
        gather(table, place, true, 0, table->width, table->outward + (size_t)place * width);
        if (!is_symmetric)
            gather(table, place, false, 0, table->width, table->inward + (size_t)place * width);
    }
    /* Sharing halves what the cache must hold. */
    if (table->outward && memcmp(table->outward, table->inward, entries * sizeof(float)) == 0)
        table->inward = table->outward;
    return !run_stopped(run);
}

static void add_limits(scan_request *request, const gap *gap, const scan_room *room) {
    const op_model *model = request->table->model;
    double leeway = (LEEWAY - 1) * gap->latest + model->tolerance;
    request->has_limits = true;
    request->least_end = (float)gap->least_end;
    request->most_end = (float)(gap->most_end * LEEWAY + model->tolerance);
    request->budget_left = (float)(room->budget * LEEWAY);
    request->barred_categories = room->barred_categories;
    request->has_side_rules = model->has_side_rules;
    request->tour_bit = room->tour_bit;
    request->least_start = (float)gap->least_start;
    request->travel_left = (float)(room->travel + leeway);
    request->duration_left = (float)(room->duration + leeway);
    request->has_bridges = model->has_bridges;
    request->bridge_price = (float)room->bridge_price;
    request->least_gain =
        is_bridge(model, gap->from, gap->to) ? -request->bridge_price : request->table->least_gain;
}

static scan_result scan_listed(scan_table *table, scan_request *request, const gap *gap,
                               scan_list *list) {
    if (list->count == 0)
        return (scan_result){-1, NO_KEY};
    for (const int *at = list->nodes; !table->outward && at < list->nodes + list->count; at++) {
        gather(table, gap->from, true, *at, *at + 1, table->rows);
        gather(table, gap->to, false, *at, *at + 1, table->rows + table->width);
    }
    while (list->count % SCAN_BLOCK)
        list->nodes[list->count++] = list->nodes[0];
    request->listed = list->nodes;
    int32_t key = table->kernels->least_key(request, 0, list->count);
    return (scan_result){key < NO_KEY ? list->nodes[key & (CHUNK - 1)] : -1, key};
}

scan_result scan_gap(scan_table *table, const gap *gap, const scan_room *room, scan_list *list,
                     uint64_t *evaluations) {
    const op_model *model = table->model;
    scan_request request = {
        table,
        table->rows,
        table->rows + table->width,
        .departure = (float)gap->departure,
        .latest = (float)(gap->latest * LEEWAY + model->tolerance),
        .direct = (float)travel_of(model, gap->from, gap->to),
    };
    if (model->has_limits || model->has_bridges)
        add_limits(&request, gap, room);
    if (table->outward) {
        request.outward = table->outward + (size_t)gap->from * (size_t)table->width;
        request.inward = table->inward + (size_t)gap->to * (size_t)table->width;
    }
    if (list) {
        *evaluations += 4 + (uint64_t)list->count / 2;
        return scan_listed(table, &request, gap, list);
    }
    int first = table->buckets[bucket_of(table, request.departure)].first;
    int end = table->buckets[bucket_of(table, request.latest)].end;
    if (!table->outward) {
        gather(table, gap->from, true, first, end, table->rows);
        gather(table, gap->to, false, first, end, table->rows + table->width);
    }
    scan_result best = {-1, NO_KEY};
    *evaluations += 2 + (uint64_t)max_int(0, end - first) / (table->outward ? SCAN_BLOCK : 2);
    while (first < end) {
        int chunk = first & -CHUNK;
        int32_t key = table->kernels->least_key(&request, first, min_int(end, chunk + CHUNK));
        if (key < best.price)
            best = (scan_result){chunk + (key & (CHUNK - 1)), key};
        first = chunk + CHUNK;
    }
    return best;
}
