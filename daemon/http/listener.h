/* The listening socket. */
#ifndef DAEMON_HTTP_LISTENER_H
#define DAEMON_HTTP_LISTENER_H

#include "daemon/support/settings.h"

enum {
    LISTENER_URL_BYTES = 128
};

/* At --listen, which has an IPv6 address in brackets. Returns the socket, or -1 on failure. */
int listener_open(const settings *settings, char url[static LISTENER_URL_BYTES], wf_error *error);

#endif
