#include "daemon/http/server.h"

#include "daemon/http/access.h"
#include "daemon/http/respond.h"
#include "daemon/http/upload.h"
#include "daemon/support/log.h"

static void take_turn(server *server);

static void on_ready(uv_poll_t *readiness, int status, int events) {
    (void)status;
    (void)events;
    take_turn(readiness->data);
}

static void on_timeout(uv_timer_t *timeout) {
    take_turn(timeout->data);
}

static void on_soon(uv_idle_t *soon) {
    take_turn(soon->data);
}

/* Not a timer of 0 ms, which libuv would run again and again without looking at any socket. */
void server_wake(server *server) {
    uv_idle_start(&server->soon, on_soon);
}

static void take_turn(server *server) {
    uv_idle_stop(&server->soon);
    MHD_run(server->http);
    MHD_UNSIGNED_LONG_LONG ms = 0;
    if (MHD_get_timeout(server->http, &ms) != MHD_YES)
        uv_timer_stop(&server->timeout);
    else if (ms > 0)
        uv_timer_start(&server->timeout, on_timeout, ms, 0);
    else
        server_wake(server);
}

/* Whatever the headers are enough to refuse is refused before the body takes any memory. */
static enum MHD_Result admit(request *request) {
    wf_error error;
    request->route = request->daemon->server.router->find(request);
    peer_expect(request->peer, 0);
    unsigned status = access_check(request, &error);
    if (!status && request->peer->is_surplus && request->route->audience != FOR_PROBES) {
        error_set(&error, WF_UNAVAILABLE, "All %d connections are in use. Try again.",
                  request->daemon->settings->max_connections);
        status = problem_status(&error);
    }
    if (!status && !upload_check(request, &error))
        status = problem_status(&error);
    return status ? upload_refuse(request, status, &error) : MHD_YES;
}

/* libmicrohttpd calls this for the headers, for each piece of the body, for its end, and again
 * each time that the connection is resumed. */
static enum MHD_Result on_request(void *daemon, struct MHD_Connection *connection, const char *path,
                                  const char *method, const char *version, const char *piece,
                                  size_t *piece_length, void **state) {
    (void)version;
    request *request = *state;
    if (!request) {
        request = *state = request_new(daemon, connection, method, path);
        return request ? admit(request) : MHD_NO;
    }
    if (*piece_length > 0) {
        size_t length = *piece_length;
        *piece_length = 0;
        return upload_add(request, piece, length);
    }
    if (!request->routed) {
        request->routed = true;
        request->received_at = uv_now(&request->daemon->loop);
        request->peer->deadline = 0;
        request->daemon->server.router->dispatch(request);
    }
    return request_proceed(request);
}

/* By its route and not its path, which is the client's own text. Status 0 is no answer. */
static void note_request(const request *request) {
    const route *route = request->route;
    metrics_add(request->daemon->resources.metrics, METRIC_REQUESTS, 0,
                "method=\"%s\",route=\"%s\",status=\"%u\"", route->method, route->path,
                request->status);
    log_line(LOG_DEBUG, *request->job.id ? &request->job : NULL, "%s %s: %u", route->method,
             route->path, request->status);
}

static void on_completed(void *daemon, struct MHD_Connection *connection, void **state,
                         enum MHD_RequestTerminationCode why) {
    (void)daemon, (void)connection, (void)why;
    request *request = *state;
    *state = NULL;
    if (!request)
        return;
    note_request(request);
    peer_expect(request->peer, 0);
    request_free(request);
}

static bool start_http(server *server, wayfared *daemon, wf_error *error) {
    const settings *settings = daemon->settings;
    const tls *tls = server->tls;
    int listening = listener_open(settings, server->url, error);
    if (listening < 0)
        return false;
    struct MHD_OptionItem secure[] = {
        {tls ? MHD_OPTION_HTTPS_MEM_KEY : MHD_OPTION_END, 0, tls ? tls->key->bytes : NULL},
        {MHD_OPTION_HTTPS_MEM_CERT, 0, tls ? tls->certificate->bytes : NULL},
        {MHD_OPTION_HTTPS_PRIORITIES, 0, TLS_PRIORITIES},
        {MHD_OPTION_END},
    };
    unsigned flags = MHD_USE_EPOLL | MHD_ALLOW_SUSPEND_RESUME | (tls ? MHD_USE_TLS : 0);
    unsigned most_connections = (unsigned)settings->max_connections + WF_SURPLUS_CONNECTIONS;
    server->http =
        MHD_start_daemon(flags, 0, NULL, NULL, on_request, daemon,                               //
                         MHD_OPTION_LISTEN_SOCKET, listening,                                    //
                         MHD_OPTION_NOTIFY_COMPLETED, on_completed, daemon,                      //
                         MHD_OPTION_NOTIFY_CONNECTION, connections_notify, &server->connections, //
                         MHD_OPTION_CONNECTION_LIMIT, most_connections,                          //
                         MHD_OPTION_CONNECTION_TIMEOUT, (unsigned)settings->idle_seconds,        //
                         MHD_OPTION_ARRAY, secure,                                               //
                         MHD_OPTION_END);
    return server->http || fail(error, WF_UNAVAILABLE, "Cannot start the HTTP server.");
}

bool server_start(server *server, wayfared *daemon, const router *router, wf_error *error) {
    server->router = router;
    if (daemon->settings->tls_cert && !tls_read(&server->tls, daemon->settings, error))
        return false;
    if (!start_http(server, daemon, error)) {
        tls_release(server->tls);
        return false;
    }
    connections_start(&server->connections, &daemon->loop, daemon->settings, &server->tls);
    int descriptor = MHD_get_daemon_info(server->http, MHD_DAEMON_INFO_EPOLL_FD)->epoll_fd;
    uv_poll_init(&daemon->loop, &server->readiness, descriptor);
    uv_timer_init(&daemon->loop, &server->timeout);
    uv_idle_init(&daemon->loop, &server->soon);
    server->readiness.data = server->timeout.data = server->soon.data = server;
    uv_poll_start(&server->readiness, UV_READABLE, on_ready);
    return true;
}

void server_stop(server *server) {
    uv_close((uv_handle_t *)&server->readiness, NULL);
    uv_close((uv_handle_t *)&server->timeout, NULL);
    uv_close((uv_handle_t *)&server->soon, NULL);
    MHD_stop_daemon(server->http);
    connections_stop(&server->connections);
    tls_release(server->tls);
}
