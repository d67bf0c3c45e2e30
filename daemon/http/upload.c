#include "daemon/http/upload.h"

#include "daemon/http/access.h"
#include "daemon/http/respond.h"

#include <fcntl.h>
#include <gnutls/gnutls.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <unistd.h>

enum {
    LINGER_MS = 3000,
    MOST_LINGERING = 64
};

/* Closing a socket with unread bytes resets it, and a client that is still sending then never sees
 * the answer. So a copy of the socket stays open for a while, and what arrives is thrown away. */
typedef struct lingerer {
    server *server;
    int socket;
    uv_poll_t readiness;
    uv_timer_t timeout;
} lingerer;

static void on_timer_closed(uv_handle_t *timeout) {
    free(timeout->data);
}

static void on_poll_closed(uv_handle_t *readiness) {
    lingerer *lingerer = readiness->data;
    close(lingerer->socket);
    lingerer->server->lingering--;
    uv_close((uv_handle_t *)&lingerer->timeout, on_timer_closed);
}

static void stop_lingering(uv_timer_t *timeout) {
    lingerer *lingerer = timeout->data;
    uv_timer_stop(timeout);
    uv_close((uv_handle_t *)&lingerer->readiness, on_poll_closed);
}

static void discard(uv_poll_t *readiness, int status, int events) {
    (void)events;
    static char unread[1 << 16];
    lingerer *lingerer = readiness->data;
    if (status < 0 || recv(lingerer->socket, unread, sizeof unread, MSG_DONTWAIT) == 0)
        stop_lingering(&lingerer->timeout);
}

static void linger(request *request) {
    server *server = &request->daemon->server;
    lingerer *made = server->lingering < MOST_LINGERING ? malloc(sizeof *made) : NULL;
    if (!made)
        return;
    *made = (lingerer){server, fcntl(request->peer->socket, F_DUPFD_CLOEXEC, 0)};
    if (made->socket < 0 || uv_poll_init(&request->daemon->loop, &made->readiness, made->socket)) {
        close(made->socket);
        free(made);
        return;
    }
    server->lingering++;
    uv_timer_init(&request->daemon->loop, &made->timeout);
    made->readiness.data = made->timeout.data = made;
    uv_poll_start(&made->readiness, UV_READABLE, discard);
    uv_timer_start(&made->timeout, stop_lingering, LINGER_MS, 0);
}

static bool check_size(const request *request, unsigned long long size, wf_error *error) {
    const settings *settings = request->daemon->settings;
    return size <= settings_max_body_bytes(settings) ||
           fail(error, WF_TOO_LARGE, "The body is over the limit of %d MB (%zu bytes).",
                settings->max_body_mb, settings_max_body_bytes(settings));
}

bool upload_check(const request *request, wf_error *error) {
    const char *announced = request_header(request, MHD_HTTP_HEADER_CONTENT_LENGTH);
    return !announced || check_size(request, strtoull(announced, NULL, 10), error);
}

enum MHD_Result upload_refuse(request *request, unsigned status, const wf_error *error) {
    request->routed = true;
    respond_problem(request, status, error);
    if (request_header(request, MHD_HTTP_HEADER_CONTENT_LENGTH) ||
        request_header(request, MHD_HTTP_HEADER_TRANSFER_ENCODING))
        linger(request);
    return request_proceed(request);
}

static bool send_directly(const request *request, const text *bytes) {
    if (!request->daemon->settings->tls_cert)
        return send(request->peer->socket, bytes->bytes, bytes->length, MSG_DONTWAIT) > 0;
    return gnutls_record_send(tls_session_of(request->connection), bytes->bytes, bytes->length) > 0;
}

/* libmicrohttpd takes no answer in the middle of a body, so this one goes straight to the socket.
 */
static enum MHD_Result refuse_midway(request *request, const wf_error *error) {
    const char *origin = access_cors_origin(request);
    request->status = problem_status(error);
    text *problem = problem_json(request->status, error);
    if (!problem)
        return MHD_NO;
    buffer out = {0};
    buffer_printf(&out, "HTTP/1.1 %u %s\r\n%s", request->status,
                  MHD_get_reason_phrase_for(request->status),
                  error->code == WF_TOO_LARGE ? "" : "Retry-After: 1\r\n");
    if (origin)
        buffer_printf(&out, "Access-Control-Allow-Origin: %s\r\n", origin);
    buffer_printf(&out,
                  "Content-Type: " PROBLEM_TYPE "\r\nContent-Length: %zu\r\n"
                  "Connection: close\r\n\r\n%s",
                  problem->length, problem->bytes);
    text *answer = buffer_finish(&out);
    if (answer && send_directly(request, answer))
        linger(request);
    text_release(answer);
    text_release(problem);
    return MHD_NO;
}

static bool keep(request *request, const char *piece, size_t length, wf_error *error) {
    request->received += length;
    peer_credit(request->peer, length);
    if (!check_size(request, request->received, error))
        return false;
    if (!request->route->has_body)
        return true;
    if (!request_hold(request, length, error))
        return false;
    buffer_add(&request->body, piece, length);
    return !request->body.failed || fail_memory(error);
}

enum MHD_Result upload_add(request *request, const char *piece, size_t length) {
    wf_error error;
    return keep(request, piece, length, &error) ? MHD_YES : refuse_midway(request, &error);
}
