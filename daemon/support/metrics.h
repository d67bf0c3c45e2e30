/* Counters and histograms, in Prometheus's text format. Any thread may use them. */
#ifndef DAEMON_SUPPORT_METRICS_H
#define DAEMON_SUPPORT_METRICS_H

#include "api/support/text.h"

#include <pthread.h>
#include <stdint.h>

typedef enum metric {
    METRIC_REQUESTS,
    METRIC_OUTCOMES,
    METRIC_RECOVERIES,
    METRIC_QUEUE_WAIT,
    METRIC_SOLVE_TIME,
    METRIC_OSRM_REQUESTS,
    METRIC_KINDS,
} metric;

enum {
    METRICS_MOST_SERIES = 160, /* of one metric */
    METRICS_BUCKETS = 13,
    METRICS_LABEL_BYTES = 96,
};

typedef struct series {
    char labels[METRICS_LABEL_BYTES];
    uint64_t count, in_bucket[METRICS_BUCKETS];
    double sum;
} series;

typedef struct metrics {
    atomic_size_t osrm_cache_bytes;

    pthread_mutex_t lock;
    int counts[METRIC_KINDS];
    series of[METRIC_KINDS][METRICS_MOST_SERIES];
} metrics;

/* NULL if memory ran out. Release it with free. */
metrics *metrics_new(void);

/* Adds an event; `seconds` is for histograms. The labels are written as Prometheus has them, and
 * hold none of a user's text. */
void metrics_add(metrics *metrics, metric kind, double seconds, const char *labels, ...)
    PRINTF_LIKE(4);

void metrics_write(metrics *metrics, buffer *out);
void metrics_write_gauge(buffer *out, const char *name, const char *help, double value);

#endif
