#include "daemon/support/metrics.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const struct {
    const char *name, *help;
    bool is_histogram;
} kinds[METRIC_KINDS] = {
    [METRIC_REQUESTS] = {"wayfare_requests_total", "HTTP requests that have ended."},
    [METRIC_OUTCOMES] = {"wayfare_jobs_ended_total", "Jobs that this daemon brought to an end."},
    [METRIC_RECOVERIES] = {"wayfare_jobs_recovered_total", "Jobs taken back from dead workers."},
    [METRIC_QUEUE_WAIT] = {"wayfare_queue_wait_seconds", "From acceptance to the first start.",
                           true},
    [METRIC_SOLVE_TIME] = {"wayfare_solve_seconds", "How long finished jobs searched.", true},
    [METRIC_OSRM_REQUESTS] = {"wayfare_osrm_requests_total", "Requests to OSRM, retries included."},
};

static const double bucket_tops[METRICS_BUCKETS] = {0.001, 0.003, 0.01, 0.03, 0.1,  0.3, 1,
                                                    3,     10,    30,   100,  1000, 3600};

metrics *metrics_new(void) {
    metrics *made = calloc(1, sizeof *made);
    if (made)
        pthread_mutex_init(&made->lock, NULL);
    return made;
}

void metrics_add(metrics *metrics, metric kind, double seconds, const char *labels, ...) {
    char written[METRICS_LABEL_BYTES];
    va_list arguments;
    va_start(arguments, labels);
    vsnprintf(written, sizeof written, labels, arguments);
    va_end(arguments);

    pthread_mutex_lock(&metrics->lock);
    int at = 0;
    while (at < metrics->counts[kind] && strcmp(metrics->of[kind][at].labels, written) != 0)
        at++;
    if (at < METRICS_MOST_SERIES) {
        series *series = &metrics->of[kind][at];
        metrics->counts[kind] += at == metrics->counts[kind];
        memcpy(series->labels, written, sizeof written);
        series->count++;
        series->sum += seconds;
        for (int bucket = 0; bucket < METRICS_BUCKETS; bucket++)
            series->in_bucket[bucket] += seconds <= bucket_tops[bucket];
    }
    pthread_mutex_unlock(&metrics->lock);
}

static void write_heading(buffer *out, const char *name, const char *help, const char *type) {
    buffer_printf(out, "# HELP %s %s\n# TYPE %s %s\n", name, help, name, type);
}

static void write_histogram(buffer *out, const char *name, const series *series) {
    for (int bucket = 0; bucket < METRICS_BUCKETS; bucket++)
        buffer_printf(out, "%s_bucket{%s,le=\"%g\"} %" PRIu64 "\n", name, series->labels,
                      bucket_tops[bucket], series->in_bucket[bucket]);
    buffer_printf(out, "%s_bucket{%s,le=\"+Inf\"} %" PRIu64 "\n", name, series->labels,
                  series->count);
    buffer_printf(out, "%s_sum{%s} %.3f\n", name, series->labels, series->sum);
    buffer_printf(out, "%s_count{%s} %" PRIu64 "\n", name, series->labels, series->count);
}

void metrics_write(metrics *metrics, buffer *out) {
    pthread_mutex_lock(&metrics->lock);
    for (int kind = 0; kind < METRIC_KINDS; kind++) {
        const char *name = kinds[kind].name;
        write_heading(out, name, kinds[kind].help,
                      kinds[kind].is_histogram ? "histogram" : "counter");
        for (const series *at = metrics->of[kind]; at < metrics->of[kind] + metrics->counts[kind];
             at++) {
            if (kinds[kind].is_histogram)
                write_histogram(out, name, at);
            else
                buffer_printf(out, "%s{%s} %" PRIu64 "\n", name, at->labels, at->count);
        }
    }
    pthread_mutex_unlock(&metrics->lock);
    metrics_write_gauge(out, "wayfare_osrm_cache_bytes", "Held for the legs that OSRM has given.",
                        (double)metrics->osrm_cache_bytes);
}

void metrics_write_gauge(buffer *out, const char *name, const char *help, double value) {
    write_heading(out, name, help, "gauge");
    buffer_printf(out, "%s %.15g\n", name, value);
}
