#include "clients/cli/remote.h"

#include "api/support/fields.h"
#include "clients/cli/retry.h"

#include <curl/curl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    CONNECT_SECONDS = 10,
    SILENT_SECONDS = 120, /* streams have heartbeats */
    CALL_PATIENCE_SECONDS = 10,
    STREAM_PATIENCE_SECONDS = 30,
};

typedef struct exchange {
    bool is_stream;
    const struct curl_slist *headers; /* to send */
    buffer received;                  /* of a stream: the event that is under way */
    text *done;
    long status;
    curl_off_t retry_after; /* seconds; 0 if the answer names none */
} exchange;

/* NULL if it is absent or empty. */
static const char *flag_or_variable(arguments *given, const char *flag, const char *variable) {
    const char *value = take_flag(given, flag);
    value = value ? value : getenv(variable);
    return value && *value ? value : NULL;
}

bool remote_init(remote *remote, arguments *given, const char *job, wf_error *error) {
    const char *server = flag_or_variable(given, "server", "WAYFARE_SERVER");
    remote->server = server ? server : "http://127.0.0.1:8080";
    remote->key = flag_or_variable(given, "key", "WAYFARE_KEY");
    if (remote->key && remote->key[strcspn(remote->key, " \t\r\n")])
        return fail(error, WF_INVALID, "An API key has no spaces or line breaks.");
    snprintf(remote->job, sizeof remote->job, "%s", job ? job : "");
    return !job || (*job && !job[strspn(job, "0123456789abcdef")]) ||
           fail(error, WF_INVALID, "\"%.60s\" is not the id of a job.", job);
}

static void take_event(exchange *exchange) {
    text *event = buffer_finish(&exchange->received);
    const char *data = event ? strstr(event->bytes, "\ndata: ") : NULL;
    text *json =
        data ? text_new(data + strlen("\ndata: "), strlen(data) - strlen("\ndata: ")) : NULL;
    if (json && memmem(event->bytes, (size_t)(data - event->bytes), "event: solution",
                       strlen("event: solution")))
        report_progress(json);
    if (json && !exchange->done &&
        memmem(event->bytes, (size_t)(data - event->bytes), "event: done", strlen("event: done")))
        exchange->done = text_retain(json);
    text_release(json);
    text_release(event);
}

static size_t receive(const char *bytes, size_t size, size_t count, void *context) {
    exchange *exchange = context;
    for (const char *end = bytes + size * count; bytes < end;) {
        const char *line_end =
            exchange->is_stream ? memchr(bytes, '\n', (size_t)(end - bytes)) : NULL;
        size_t before = buffer_length(&exchange->received);
        if (line_end == bytes && before > 0 && exchange->received.text->bytes[before - 1] == '\n')
            take_event(exchange);
        else
            buffer_add(&exchange->received, bytes,
                       (size_t)((line_end ? line_end + 1 : end) - bytes));
        bytes = line_end ? line_end + 1 : end;
    }
    return size * count;
}

static int stop_if_interrupted(void *context, curl_off_t to_get, curl_off_t got, curl_off_t to_send,
                               curl_off_t sent) {
    (void)to_get, (void)got, (void)to_send, (void)sent;
    return was_interrupted(context);
}

static text *url_of(const remote *remote, const char *path, parameters query) {
    buffer url = {0};
    size_t length = strlen(remote->server);
    size_t before_id = strcspn(path, "*");
    buffer_add(&url, remote->server, length - (remote->server[length - 1] == '/'));
    buffer_printf(&url, "%.*s%s%s", (int)before_id, path, path[before_id] ? remote->job : "",
                  path + before_id + (path[before_id] != '\0'));
    for (int index = 0; index < query.count; index++) {
        char *value = curl_easy_escape(NULL, query.list[index].value, 0);
        url.failed |= !value;
        buffer_printf(&url, "%c%s=%s", index > 0 ? '&' : '?', query.list[index].name,
                      value ? value : "");
        curl_free(value);
    }
    return buffer_finish(&url);
}

static CURLcode perform(const char *url, const char *key, const text *body, exchange *exchange) {
    CURL *curl = curl_easy_init();
    if (!curl)
        return CURLE_OUT_OF_MEMORY;
    curl_easy_setopt(curl, CURLOPT_URL, url);
    curl_easy_setopt(curl, CURLOPT_PROTOCOLS_STR, "http,https");
    curl_easy_setopt(curl, CURLOPT_CONNECTTIMEOUT, (long)CONNECT_SECONDS);
    curl_easy_setopt(curl, CURLOPT_HTTPHEADER, exchange->headers);
    curl_easy_setopt(curl, CURLOPT_ACCEPT_ENCODING, "gzip");
    curl_easy_setopt(curl, CURLOPT_WRITEFUNCTION, receive);
    curl_easy_setopt(curl, CURLOPT_WRITEDATA, exchange);
    curl_easy_setopt(curl, CURLOPT_XFERINFOFUNCTION, stop_if_interrupted);
    curl_easy_setopt(curl, CURLOPT_NOPROGRESS, (long)!exchange->is_stream);
    curl_easy_setopt(curl, CURLOPT_LOW_SPEED_LIMIT, 1L);
    curl_easy_setopt(curl, CURLOPT_LOW_SPEED_TIME, (long)SILENT_SECONDS);
    /* The library, unlike curl itself, does not look at this variable. */
    const char *authorities = getenv("SSL_CERT_FILE");
    if (authorities)
        curl_easy_setopt(curl, CURLOPT_CAINFO, authorities);
    if (key) {
        curl_easy_setopt(curl, CURLOPT_HTTPAUTH, CURLAUTH_BEARER);
        curl_easy_setopt(curl, CURLOPT_XOAUTH2_BEARER, key);
    }
    if (body) {
        const char *bytes = body->bytes;
        curl_easy_setopt(curl, CURLOPT_POSTFIELDS, bytes);
        curl_easy_setopt(curl, CURLOPT_POSTFIELDSIZE_LARGE, (curl_off_t)body->length);
    }
    CURLcode result = curl_easy_perform(curl);
    curl_easy_getinfo(curl, CURLINFO_RESPONSE_CODE, &exchange->status);
    curl_easy_getinfo(curl, CURLINFO_RETRY_AFTER, &exchange->retry_after);
    curl_easy_cleanup(curl);
    return result;
}

static void read_problem(const text *answer, long status, wf_error *error) {
    json_t *problem = report_parse(answer, error);
    const json_t *first = json_array_get(field(problem, "errors"), 0);
    error_set(error, status >= 500 ? WF_UNAVAILABLE : WF_INVALID, "The server answered HTTP %ld.",
              status);
    if (first) {
        snprintf(error->detail, sizeof error->detail, "%s", words_in(first, "detail"));
        snprintf(error->pointer, sizeof error->pointer, "%s", words_in(first, "pointer"));
        snprintf(error->parameter, sizeof error->parameter, "%s", words_in(first, "parameter"));
        error->line = (int)json_integer_value(field(first, "line"));
    }
    if (status == 401)
        error_set(error, WF_INVALID,
                  "The server wants an API key that it knows. Set WAYFARE_KEY, or give --key.");
    json_decref(problem);
}

static text *converse(const remote *remote, const char *path, parameters query, const text *body,
                      exchange *exchange, wf_error *error) {
    text *url = url_of(remote, path, query);
    CURLcode result = url ? perform(url->bytes, remote->key, body, exchange) : CURLE_OUT_OF_MEMORY;
    text *answer = buffer_finish(&exchange->received);
    text_release(url);
    if (exchange->status >= 300)
        read_problem(answer, exchange->status, error);
    else if (result != CURLE_OK || !answer)
        error_set(error, WF_UNAVAILABLE, "No answer from %.200s: %s. Is wayfared running there?",
                  remote->server, curl_easy_strerror(result));
    else
        return answer;
    text_release(answer);
    return NULL;
}

static bool asks_for_retry(const exchange *exchange) {
    return exchange->status >= 500 && exchange->retry_after > 0;
}

/* With it, a submission that is tried again makes one job. */
static bool add_idempotency_key(struct curl_slist **headers, wf_error *error) {
    uint64_t key[2];
    if (getentropy(key, sizeof key) != 0)
        return fail(error, WF_UNAVAILABLE, "There are no random numbers for an Idempotency-Key.");
    char line[64];
    snprintf(line, sizeof line, "Idempotency-Key: %016" PRIx64 "%016" PRIx64, key[0], key[1]);
    *headers = curl_slist_append(*headers, line);
    return *headers || fail_memory(error);
}

text *remote_call(const remote *remote, const char *path, parameters query, const text *body,
                  wf_error *error) {
    struct curl_slist *headers = NULL;
    if (body && !add_idempotency_key(&headers, error))
        return NULL;
    retries retries = {CALL_PATIENCE_SECONDS};
    exchange exchange;
    text *answer = NULL;
    do {
        exchange = (struct exchange){.headers = headers};
        answer = converse(remote, path, query, body, &exchange, error);
    } while (asks_for_retry(&exchange) && retries_pause(&retries, (double)exchange.retry_after));
    curl_slist_free_all(headers);
    return answer;
}

text *remote_submit(remote *remote, const text *content, parameters given, wf_error *error) {
    text *job = remote_call(remote, "/v1/jobs", given, content, error);
    json_t *fields = job ? report_parse(job, error) : NULL;
    if (!fields) {
        text_release(job);
        return NULL;
    }
    snprintf(remote->job, sizeof remote->job, "%s", words_in(fields, "id"));
    json_decref(fields);
    return job;
}

text *remote_follow(const remote *remote, wf_error *error) {
    retries retries = {STREAM_PATIENCE_SECONDS};
    for (bool is_first = true;; is_first = false) {
        exchange exchange = {.is_stream = true};
        text_release(
            converse(remote, "/v1/jobs/*/events", (parameters){0}, NULL, &exchange, error));
        report_progress(NULL);
        if (exchange.done)
            return exchange.done;
        if (was_interrupted(NULL))
            return remote_call(remote, "/v1/jobs/*", (parameters){0}, NULL, error);
        if (exchange.status == 200)
            retries = (struct retries){STREAM_PATIENCE_SECONDS};
        else if (is_first ? !asks_for_retry(&exchange) : error->code != WF_UNAVAILABLE)
            return NULL;
        if (!retries_pause(&retries, (double)exchange.retry_after))
            return NULL;
    }
}

text *remote_cancel(const remote *remote, wf_error *error) {
    static const text nothing = {0};
    return remote_call(remote, "/v1/jobs/*/cancel", (parameters){0}, &nothing, error);
}

exit_code remote_deliver(const remote *remote, text *job, const delivery *delivery,
                         wf_error *error) {
    exit_code code = job ? report_job(job, delivery, error) : EXIT_ERROR;
    text_release(job);
    if (code == EXIT_ERROR || !delivery->path)
        return code;
    char position[] = {(char)('0' + delivery->shown - 1), '\0'};
    parameter query[] = {{"format", delivery->format ? delivery->format->name : "json"},
                         {"alternative", position}};
    text *content = remote_call(remote, "/v1/jobs/*/solution",
                                (parameters){query, delivery->shown > 0 ? 2 : 1}, NULL, error);
    bool written = content && write_file(delivery->path, content, error);
    text_release(content);
    return written || (!content && code == EXIT_INFEASIBLE) ? code : EXIT_ERROR;
}
