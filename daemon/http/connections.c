#include "daemon/http/connections.h"

#include <stdlib.h>
#include <sys/socket.h>

enum {
    SWEEP_MS = 500,
    SURPLUS_MS = 1000
};

/* libmicrohttpd then finds the socket closed, and cleans up as it always does. */
static void drop_the_slow(uv_timer_t *sweep) {
    connections *all = sweep->data;
    for (peer *peer = LIST_FIRST(&all->peers); peer; peer = LIST_NEXT(peer, link))
        if (peer->deadline && peer->deadline < uv_now(sweep->loop))
            shutdown(peer->socket, SHUT_RDWR);
}

void connections_start(connections *all, uv_loop_t *loop, const settings *settings,
                       tls *const *tls) {
    *all = (connections){settings, tls, .sweep.data = all};
    uv_timer_init(loop, &all->sweep);
    uv_timer_start(&all->sweep, drop_the_slow, SWEEP_MS, SWEEP_MS);
}

void connections_stop(connections *all) {
    uv_close((uv_handle_t *)&all->sweep, NULL);
}

static peer *add_peer(connections *all, struct MHD_Connection *connection) {
    peer *added = malloc(sizeof *added);
    if (!added)
        return NULL;
    *added = (peer){
        all, MHD_get_connection_info(connection, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd,
        tls_attach(*all->tls, connection), all->count >= all->settings->max_connections};
    all->count += !added->is_surplus;
    LIST_INSERT_HEAD(&all->peers, added, link);
    peer_expect(added, 0);
    return added;
}

void connections_notify(void *context, struct MHD_Connection *connection, void **state,
                        enum MHD_ConnectionNotificationCode what) {
    connections *all = context;
    peer *peer = *state;
    if (what == MHD_CONNECTION_NOTIFY_STARTED) {
        *state = add_peer(all, connection);
    } else if (peer) {
        all->count -= !peer->is_surplus;
        LIST_REMOVE(peer, link);
        tls_detach(peer->tls, connection);
        free(peer);
    }
}

peer *peer_of(struct MHD_Connection *connection) {
    return MHD_get_connection_info(connection, MHD_CONNECTION_INFO_SOCKET_CONTEXT)->socket_context;
}

static uint64_t time_for(size_t bytes) {
    return 1000 * (uint64_t)bytes / WF_LEAST_BYTES_PER_SECOND;
}

static uint64_t end_of_patience(const peer *peer) {
    uint64_t patience = 1000 * (uint64_t)peer->all->settings->idle_seconds;
    return uv_now(peer->all->sweep.loop) + (peer->is_surplus ? SURPLUS_MS : patience);
}

void peer_expect(peer *peer, size_t bytes) {
    peer->deadline = end_of_patience(peer) + time_for(bytes);
}

void peer_credit(peer *peer, size_t bytes) {
    uint64_t earned = peer->deadline + time_for(bytes);
    peer->deadline = earned < end_of_patience(peer) ? earned : end_of_patience(peer);
}
