/* libmicrohttpd, without threads of its own, driven by the libuv loop. */
#ifndef DAEMON_HTTP_SERVER_H
#define DAEMON_HTTP_SERVER_H

#include "daemon/http/connections.h"
#include "daemon/http/listener.h"
#include "daemon/http/tls.h"

#include <uv.h>

struct router;
struct wayfared;

typedef struct server {
    struct MHD_Daemon *http;
    const struct router *router;
    char url[LISTENER_URL_BYTES];
    tls *tls; /* NULL without TLS */
    connections connections;
    uv_poll_t readiness;
    uv_timer_t timeout;
    uv_idle_t soon;
    int open_requests;
    int lingering;     /* refused uploads that are still being read */
    size_t body_bytes; /* of all requests together */
} server;

bool server_start(server *server, struct wayfared *daemon, const struct router *router,
                  wf_error *error);
void server_stop(server *server);

/* Gives libmicrohttpd a turn. It does not notice a resumed connection by itself. */
void server_wake(server *server);

#endif
