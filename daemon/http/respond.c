#include "daemon/http/respond.h"

#include "api/support/json_out.h"
#include "daemon/http/access.h"
#include "daemon/http/compression.h"
#include "daemon/support/log.h"

#include <string.h>

enum {
    MOST_PREFIX_BYTES = 256
};

#define PATH_CHARACTERS                                                                            \
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789/%-._~!$&'()*+,;=:@"

void respond_header(request *request, const char *name, const char *value) {
    if (request->response)
        MHD_add_response_header(request->response, name, value);
}

static void add_cors_headers(request *request) {
    const char *origin = access_cors_origin(request);
    if (!origin)
        return;
    respond_header(request, MHD_HTTP_HEADER_ACCESS_CONTROL_ALLOW_ORIGIN, origin);
    respond_header(request, "Access-Control-Expose-Headers",
                   "Location, Retry-After, Content-Disposition, Preference-Applied");
}

static void add_vary(request *request) {
    bool by_origin = request->daemon->settings->cors != NULL;
    if (compression_applies(request))
        respond_header(request, MHD_HTTP_HEADER_VARY,
                       by_origin ? "Origin, Accept-Encoding" : "Accept-Encoding");
    else if (by_origin)
        respond_header(request, MHD_HTTP_HEADER_VARY, "Origin");
}

/* Without a final slash. 0 unless it is a plain path, so it can never lead to another host. */
static int prefix_length(const char *prefix) {
    size_t length = strlen(prefix);
    if (*prefix != '/' || prefix[1] == '/' || length > MOST_PREFIX_BYTES ||
        strspn(prefix, PATH_CHARACTERS) < length)
        return 0;
    return (int)length - (prefix[length - 1] == '/');
}

/* A proxy that takes a prefix off the path names it in this header. */
static void add_location(request *request) {
    const char *given = request_header(request, "X-Forwarded-Prefix");
    const char *prefix = given ? given : "";
    char location[MOST_PREFIX_BYTES + sizeof "/v1/jobs/" + JOB_ID_BYTES];
    snprintf(location, sizeof location, "%.*s/v1/jobs/%s", prefix_length(prefix), prefix,
             request->job.id);
    respond_header(request, MHD_HTTP_HEADER_LOCATION, location);
}

void respond(request *request, unsigned status, const char *media_type,
             struct MHD_Response *response) {
    request->status = status;
    request->response = response;
    request->abandoned = !response;
    if (media_type)
        respond_header(request, MHD_HTTP_HEADER_CONTENT_TYPE, media_type);
    respond_header(request, MHD_HTTP_HEADER_CACHE_CONTROL, "no-store");
    respond_header(request, MHD_HTTP_HEADER_X_CONTENT_TYPE_OPTIONS, "nosniff");
    add_cors_headers(request);
    add_vary(request);
    if (request->peer->is_surplus || request->daemon->phase != PHASE_SERVING)
        respond_header(request, MHD_HTTP_HEADER_CONNECTION, "close");
    /* A request that made a job says where it is, however the answer turns out. */
    if (request->made_job)
        add_location(request);
    request_resume(request);
}

static void release_text(void *body) {
    text_release(body);
}

struct MHD_Response *response_of_text(text *body) {
    struct MHD_Response *response = body ? MHD_create_response_from_buffer_with_free_callback_cls(
                                               body->length, body->bytes, release_text, body)
                                         : NULL;
    if (!response)
        text_release(body);
    return response;
}

static void note_content(request *request, const char *bytes, size_t length) {
    request->content = (content){bytes, length};
    peer_expect(request->peer, length);
}

void respond_text(request *request, unsigned status, const char *media_type, text *body) {
    struct MHD_Response *response = response_of_text(body);
    if (response)
        note_content(request, body->bytes, body->length);
    respond(request, status, media_type, response);
}

void respond_constant(request *request, unsigned status, const char *media_type, const char *body,
                      size_t length) {
    note_content(request, body, length);
    respond(request, status, media_type,
            MHD_create_response_from_buffer(length, (void *)body, MHD_RESPMEM_PERSISTENT));
}

void respond_reply(request *request) {
    respond_text(request, MHD_HTTP_OK, JSON_TYPE, text_retain(request->reply));
}

unsigned problem_status(const wf_error *error) {
    static const unsigned statuses[] = {
        [WF_OK] = 500,        [WF_UNREADABLE] = 400, [WF_INVALID] = 422,
        [WF_TOO_LARGE] = 413, [WF_NO_MEMORY] = 503,  [WF_NOT_FOUND] = 404,
        [WF_CONFLICT] = 409,  [WF_BUSY] = 429,       [WF_UNAVAILABLE] = 503,
    };
    return statuses[error->code];
}

text *problem_json(unsigned status, const wf_error *error) {
    char detail[sizeof *error + 32];
    if (*error->parameter)
        snprintf(detail, sizeof detail, "Parameter %s: %s", error->parameter, error->detail);
    else if (error->line)
        snprintf(detail, sizeof detail, "Line %d: %s", error->line, error->detail);
    else if (*error->pointer)
        snprintf(detail, sizeof detail, "At %s: %s", error->pointer, error->detail);
    else
        snprintf(detail, sizeof detail, "%s", error->detail);

    buffer out = {0};
    out_object(&out, NULL);
    out_string(&out, "title", MHD_get_reason_phrase_for(status));
    out_number(&out, "status", status);
    out_string(&out, "detail", detail);
    out_array(&out, "errors");
    out_object(&out, NULL);
    if (*error->parameter)
        out_string(&out, "parameter", error->parameter);
    if (*error->pointer)
        out_string(&out, "pointer", error->pointer);
    if (error->line)
        out_number(&out, "line", error->line);
    out_string(&out, "detail", error->detail);
    out_object_end(&out);
    out_array_end(&out);
    out_object_end(&out);
    buffer_put(&out, "\n");
    return buffer_finish(&out);
}

void respond_problem(request *request, unsigned status, const wf_error *error) {
    respond_text(request, status, PROBLEM_TYPE, problem_json(status, error));
    if (status == MHD_HTTP_TOO_MANY_REQUESTS || status == MHD_HTTP_SERVICE_UNAVAILABLE)
        respond_header(request, MHD_HTTP_HEADER_RETRY_AFTER, "1");
    if (status == MHD_HTTP_UNAUTHORIZED)
        respond_header(request, MHD_HTTP_HEADER_WWW_AUTHENTICATE, "Bearer realm=\"wayfare\"");
    if (status >= MHD_HTTP_INTERNAL_SERVER_ERROR && request->daemon->phase == PHASE_SERVING)
        log_line(LOG_ERROR, NULL, "%s", error->detail);
}

void respond_error(request *request, const wf_error *error) {
    respond_problem(request, problem_status(error), error);
}
