/* OSRM's table service. It refuses a table of more entries than its table size squared, so a larger
 * matrix is asked for in blocks. */
#include "daemon/streets/osrm.h"

#include "api/fields.h"
#include "api/geo.h"
#include "common/numbers.h"

#include <math.h>

#include <curl/curl.h>
#include <string.h>

enum {
    MOST_ANSWER_BYTES = 64 << 20
};

typedef struct block {
    int first, count;
} block;

typedef struct table {
    const settings *settings;
    int mode;
    const wf_problem *problem;
    bool (*should_stop)(void *context);
    void *context;
    CURL *curl;
} table;

static const char *measure(const table *table) {
    return table->problem->family == WF_THIEF ? "distance" : "duration";
}

/* OSRM wants the longitude first. */
static void put_places(buffer *url, const wf_problem *problem, block stops, const char *separator) {
    for (int stop = stops.first; stop < stops.first + stops.count; stop++, separator = ";")
        buffer_printf(url, "%s%.6f,%.6f", separator, problem->stops[stop].x,
                      problem->stops[stop].y);
}

static void put_indices(buffer *url, const char *name, int first, int count) {
    buffer_printf(url, "&%s=", name);
    for (int index = 0; index < count; index++)
        buffer_printf(url, "%s%d", index > 0 ? ";" : "", first + index);
}

static text *url_of(const table *table, block from, block to) {
    static const char *const profiles[GEO_MODE_COUNT] = {"foot", "bike", "car"};
    const char *base = table->settings->osrm[table->mode];
    buffer url = {0};
    buffer_add(&url, base, strlen(base) - (base[strlen(base) - 1] == '/'));
    buffer_printf(&url, "/table/v1/%s", profiles[table->mode]);
    put_places(&url, table->problem, from, "/");
    if (to.first != from.first)
        put_places(&url, table->problem, to, ";");
    buffer_printf(&url, "?annotations=%s", measure(table));
    if (to.first != from.first) {
        put_indices(&url, "sources", 0, from.count);
        put_indices(&url, "destinations", from.count, to.count);
    }
    return buffer_finish(&url);
}

static size_t receive(const char *bytes, size_t size, size_t count, void *answer) {
    buffer_add(answer, bytes, size * count);
    return buffer_length(answer) <= MOST_ANSWER_BYTES ? size * count : 0;
}

static int on_progress(void *context, curl_off_t to_get, curl_off_t got, curl_off_t to_send,
                       curl_off_t sent) {
    const table *table = context;
    (void)to_get, (void)got, (void)to_send, (void)sent;
    return table->should_stop && table->should_stop(table->context);
}

/* The error is for the job's owner, so it does not give the server's address. NULL on failure. */
static json_t *ask(const table *table, const char *url, wf_error *error) {
    buffer body = {0};
    long status = 0;
    curl_easy_setopt(table->curl, CURLOPT_URL, url);
    curl_easy_setopt(table->curl, CURLOPT_WRITEDATA, &body);
    CURLcode result = curl_easy_perform(table->curl);
    curl_easy_getinfo(table->curl, CURLINFO_RESPONSE_CODE, &status);
    text *content = buffer_finish(&body);
    json_t *answer = content ? json_loadb(content->bytes, content->length, 0, NULL) : NULL;
    text_release(content);
    const char *code = string_in(answer, "code");
    const char *message = string_in(answer, "message");
    if (result != CURLE_OK)
        error_set(error, WF_UNAVAILABLE, "The OSRM routing service gave no answer: %s.",
                  curl_easy_strerror(result));
    else if (!code)
        error_set(error, WF_UNAVAILABLE,
                  "The OSRM routing service answered HTTP %ld, without a table.", status);
    else if (strcmp(code, "Ok") != 0)
        error_set(error, WF_UNAVAILABLE, "The OSRM routing service answered %.40s: %.200s", code,
                  message ? message : "no reason");
    else
        return answer;
    json_decref(answer);
    return NULL;
}

/* A null says that there is no route. */
static bool copy_block(const json_t *rows, block from, block to, int size, double *matrix) {
    for (int row = 0; row < from.count; row++) {
        for (int column = 0; column < to.count; column++) {
            const json_t *entry = json_array_get(json_array_get(rows, (size_t)row), (size_t)column);
            if (!json_is_number(entry) && !json_is_null(entry))
                return false;
            matrix[(from.first + row) * size + to.first + column] =
                json_is_null(entry) ? INFINITY : ceil(greater(0, json_number_value(entry)));
        }
    }
    return true;
}

static bool fetch_block(const table *table, block from, block to, double *matrix, wf_error *error) {
    if (from.first == to.first && from.count == 1)
        return true; /* OSRM wants two places, and the diagonal is not used */
    text *url = url_of(table, from, to);
    if (!url)
        return fail_memory(error);
    json_t *answer = ask(table, url->bytes, error);
    const json_t *rows =
        field(answer, table->problem->family == WF_THIEF ? "distances" : "durations");
    bool copied =
        answer && (copy_block(rows, from, to, table->problem->stop_count, matrix) ||
                   fail(error, WF_UNAVAILABLE,
                        "The OSRM routing service gave a table that lacks a %s.", measure(table)));
    json_decref(answer);
    text_release(url);
    return copied;
}

static bool fetch_table(table table, double *matrix, wf_error *error) {
    table.curl = curl_easy_init();
    if (!table.curl)
        return fail_memory(error);
    curl_easy_setopt(table.curl, CURLOPT_PROTOCOLS_STR, "http,https");
    curl_easy_setopt(table.curl, CURLOPT_USERAGENT, "wayfare/" WAYFARE_VERSION);
    curl_easy_setopt(table.curl, CURLOPT_NOSIGNAL, 1L);
    curl_easy_setopt(table.curl, CURLOPT_TIMEOUT, (long)table.settings->osrm_seconds);
    curl_easy_setopt(table.curl, CURLOPT_WRITEFUNCTION, receive);
    curl_easy_setopt(table.curl, CURLOPT_NOPROGRESS, 0L);
    curl_easy_setopt(table.curl, CURLOPT_XFERINFOFUNCTION, on_progress);
    curl_easy_setopt(table.curl, CURLOPT_XFERINFODATA, &table);
    int size = table.problem->stop_count;
    int step = table.settings->osrm_table_size;
    bool fetched = true;
    for (int from = 0; fetched && from < size; from += step)
        for (int to = 0; fetched && to < size; to += step)
            fetched = fetch_block(&table, (block){from, min_int(step, size - from)},
                                  (block){to, min_int(step, size - to)}, matrix, error);
    curl_easy_cleanup(table.curl);
    return fetched;
}

bool osrm_prepare(instance *instance, const settings *settings, bool (*should_stop)(void *context),
                  void *context, wf_error *error) {
    wf_problem *problem = &instance->problem;
    if (!instance->geo.is_used || !settings->osrm[instance->geo.mode] ||
        instance->geo.speed_kmh > 0)
        return geo_prepare(instance, error);
    double *matrix =
        arena_array(&instance->draft.memory, double, problem->stop_count * problem->stop_count);
    problem->travel.matrix = matrix;
    return (matrix || fail_memory(error)) &&
           fetch_table((table){settings, instance->geo.mode, problem, should_stop, context}, matrix,
                       error);
}
