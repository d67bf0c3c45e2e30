/* The open connections: how many there may be, and how slow their clients may be. libmicrohttpd
 * drops only a client that is silent, and not one that sends a byte now and then. */
#ifndef DAEMON_HTTP_CONNECTIONS_H
#define DAEMON_HTTP_CONNECTIONS_H

#include "daemon/http/tls.h"

#include <microhttpd.h>
#include <sys/queue.h>
#include <uv.h>

typedef struct peer {
    struct connections *all;
    int socket;
    tls *tls;          /* NULL without TLS */
    bool is_surplus;   /* past the limit: it is there to be told so */
    uint64_t deadline; /* on the loop's clock; 0 while it is the daemon's turn */
    LIST_ENTRY(peer) link;
} peer;

typedef struct connections {
    const settings *settings;
    tls *const *tls; /* the pair for the next connection */
    LIST_HEAD(, peer) peers;
    int count; /* without the surplus */
    uv_timer_t sweep;
} connections;

void connections_start(connections *all, uv_loop_t *loop, const settings *settings,
                       tls *const *tls);
void connections_stop(connections *all);

/* For MHD_OPTION_NOTIFY_CONNECTION, with the connections as its context. */
void connections_notify(void *context, struct MHD_Connection *connection, void **state,
                        enum MHD_ConnectionNotificationCode what);

/* NULL if memory ran out. */
peer *peer_of(struct MHD_Connection *connection);

/* It is the client's turn: to send a request, or to read an answer of so many bytes. */
void peer_expect(peer *peer, size_t bytes);

/* The client has sent so much of a body, which earns it time. */
void peer_credit(peer *peer, size_t bytes);

#endif
