#include "daemon/streets/osrm.h"

#include "api/support/fields.h"
#include "common/numbers.h"
#include "common/random.h"
#include "daemon/support/clock.h"
#include "daemon/support/log.h"

#include <curl/curl.h>
#include <string.h>
#include <uv.h>

enum {
    FIRST_PAUSE_MS = 100, /* it doubles with each failure */
    LONGEST_PAUSE_MS = 4000,
    STOP_CHECK_MS = 20,
};

typedef struct reply {
    json_t *answer; /* NULL after a fault */
    bool may_pass;
    double retry_after_ms;
} reply;

static bool should_stop(const osrm_client *client) {
    return client->caller.should_stop(client->caller.context);
}

typedef struct download {
    buffer body;
    size_t most_bytes;
} download;

static size_t receive(const char *bytes, size_t size, size_t count, void *context) {
    download *download = context;
    buffer_add(&download->body, bytes, size * count);
    return buffer_length(&download->body) <= download->most_bytes ? size * count : 0;
}

static bool open_handles(osrm_client *client) {
    CURL *curl = client->curl = curl_easy_init();
    client->multi = curl_multi_init();
    if (!curl || !client->multi)
        return false;
    curl_easy_setopt(curl, CURLOPT_PROTOCOLS_STR, "http,https");
    curl_easy_setopt(curl, CURLOPT_USERAGENT, "wayfare/" WAYFARE_VERSION);
    curl_easy_setopt(curl, CURLOPT_NOSIGNAL, 1L);
    curl_easy_setopt(curl, CURLOPT_TIMEOUT, (long)client->request_seconds);
    curl_easy_setopt(curl, CURLOPT_WRITEFUNCTION, receive);
    return true;
}

/* curl_easy_perform would notice that the caller has had enough only once a second. */
static CURLcode perform(const osrm_client *client) {
    int running = 1;
    CURLMcode fault = curl_multi_add_handle(client->multi, client->curl);
    while (!fault && running > 0 && !should_stop(client)) {
        fault = curl_multi_perform(client->multi, &running);
        if (!fault && running > 0)
            fault = curl_multi_poll(client->multi, NULL, 0, STOP_CHECK_MS, NULL);
    }
    int unread = 0;
    const CURLMsg *end = curl_multi_info_read(client->multi, &unread);
    CURLcode unfinished = fault ? CURLE_OUT_OF_MEMORY : CURLE_ABORTED_BY_CALLBACK;
    CURLcode result = end ? end->data.result : unfinished;
    curl_multi_remove_handle(client->multi, client->curl);
    return result;
}

static bool is_connection_fault(CURLcode result) {
    switch (result) {
    case CURLE_COULDNT_RESOLVE_HOST: /* a container's name goes while it restarts */
    case CURLE_COULDNT_CONNECT:
    case CURLE_SSL_CONNECT_ERROR:
    case CURLE_OPERATION_TIMEDOUT:
    case CURLE_SEND_ERROR:
    case CURLE_RECV_ERROR:
    case CURLE_GOT_NOTHING:
    case CURLE_PARTIAL_FILE:
    case CURLE_HTTP2:
    case CURLE_HTTP2_STREAM:
        return true;
    default:
        return false;
    }
}

/* Without a Content-Length, a connection that drops shows only as a 200 that does not parse. */
static reply read_reply(CURL *curl, const text *body, wf_error *error) {
    long status = 0;
    curl_off_t retry_after = 0;
    curl_easy_getinfo(curl, CURLINFO_RESPONSE_CODE, &status);
    curl_easy_getinfo(curl, CURLINFO_RETRY_AFTER, &retry_after);
    json_t *answer = body ? json_loadb(body->bytes, body->length, 0, NULL) : NULL;
    const char *code = string_in(answer, "code");
    const char *message = string_in(answer, "message");
    if (code && strcmp(code, "Ok") == 0)
        return (reply){answer};
    if (code)
        error_set(error, WF_UNAVAILABLE, "The OSRM routing service answered %.40s: %.120s", code,
                  message ? message : "no reason");
    else
        error_set(error, WF_UNAVAILABLE,
                  "The OSRM routing service answered HTTP %ld, without a result.", status);
    bool may_pass = status >= 500 || status == 429 || (status == 200 && !answer);
    json_decref(answer);
    return (reply){NULL, may_pass, 1000 * (double)retry_after};
}

static reply try_once(const osrm_client *client, wf_error *error) {
    download received = {.most_bytes = client->most_answer_bytes};
    curl_easy_setopt(client->curl, CURLOPT_WRITEDATA, &received);
    CURLcode result = perform(client);
    text *body = buffer_finish(&received.body);
    reply reply = {.may_pass = is_connection_fault(result)};
    if (result == CURLE_OK)
        reply = read_reply(client->curl, body, error);
    else
        error_set(error, WF_UNAVAILABLE, "The OSRM routing service gave no answer: %s.",
                  curl_easy_strerror(result));
    text_release(body);
    if (result != CURLE_ABORTED_BY_CALLBACK)
        metrics_add(client->metrics, METRIC_OSRM_REQUESTS, 0, "outcome=\"%s\",profile=\"%s\"",
                    reply.answer ? "ok" : "failed", client->profile);
    return reply;
}

/* False if the caller has had enough. */
static bool pause_for(const osrm_client *client, double ms) {
    int64_t until = clock_monotonic_ms() + (int64_t)ms;
    while (!should_stop(client) && clock_monotonic_ms() <= until)
        uv_sleep(STOP_CHECK_MS);
    return !should_stop(client);
}

static void explain_giving_up(const osrm_client *client, const reply *last, int tries,
                              wf_error *error) {
    wf_error cause = *error;
    if (last->retry_after_ms > greater(0, (double)client->retry_ms))
        error_set(error, cause.code, "%s It asks for a wait of %.0f s, which is too long.",
                  cause.detail, last->retry_after_ms / 1000);
    else if (tries > 1)
        error_set(error, cause.code, "%s It was tried %d times.", cause.detail, tries);
}

/* The pauses vary, so that jobs that failed together do not come back together. */
static json_t *try_with_back_off(osrm_client *client, wf_error *error) {
    random_source random = {uv_hrtime()};
    int back_off_ms = FIRST_PAUSE_MS;
    for (int tries = 1;; tries++) {
        int64_t began_ms = clock_monotonic_ms();
        reply reply = try_once(client, error);
        if (!reply.may_pass)
            return reply.answer;
        client->retry_ms -= clock_monotonic_ms() - began_ms;
        double left_ms = (double)client->retry_ms;
        double least_ms = greater(0, reply.retry_after_ms);
        if (least_ms >= left_ms) {
            explain_giving_up(client, &reply, tries, error);
            client->has_given_up = true;
            return NULL;
        }
        log_line(LOG_ERROR, NULL, "%s Trying again.", error->detail);
        double pause_ms = lesser(left_ms, least_ms + back_off_ms * random_real(&random, 0.5, 1));
        if (!pause_for(client, pause_ms))
            return NULL;
        client->retry_ms -= (int64_t)pause_ms;
        back_off_ms = min_int(2 * back_off_ms, LONGEST_PAUSE_MS);
    }
}

void osrm_put_points(buffer *query, const point *points, int count) {
    for (const point *at = points; at < points + count; at++)
        buffer_printf(query, "%s%.6f,%.6f", buffer_length(query) > 0 ? ";" : "",
                      point_degrees(at->lon), point_degrees(at->lat));
}

json_t *osrm_ask(osrm_client *client, const char *service, const char *query, wf_error *error) {
    size_t base_length = strlen(client->url);
    buffer out = {0};
    buffer_add(&out, client->url, base_length - (client->url[base_length - 1] == '/'));
    buffer_printf(&out, "/%s/v1/%s/", service, client->profile);
    buffer_put(&out, query);
    text *url = buffer_finish(&out);
    bool is_ready = url && (client->curl || open_handles(client)) &&
                    curl_easy_setopt(client->curl, CURLOPT_URL, &url->bytes[0]) == CURLE_OK;
    text_release(url);
    return is_ready || fail_memory(error) ? try_with_back_off(client, error) : NULL;
}

bool osrm_is_worth_asking(const osrm_client *client) {
    return !client->has_given_up && !should_stop(client);
}

void osrm_finish(osrm_client *client) {
    curl_easy_cleanup(client->curl);
    curl_multi_cleanup(client->multi);
}
