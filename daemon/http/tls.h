/* The certificate and key for HTTPS. A connection keeps the pair that it began with, so a new pair
 * disturbs none. Everything here belongs to the loop's thread. */
#ifndef DAEMON_HTTP_TLS_H
#define DAEMON_HTTP_TLS_H

#include "daemon/support/settings.h"

#include <gnutls/gnutls.h>
#include <microhttpd.h>

#define TLS_PRIORITIES "NORMAL:-VERS-TLS1.0:-VERS-TLS1.1"

typedef struct tls {
    text *certificate, *key; /* as PEM */
    gnutls_certificate_credentials_t credentials;
    int references;
} tls;

/* Replaces the pair, which may be NULL, with that of the files. On failure it stays as it was. */
bool tls_read(tls **pair, const settings *settings, wf_error *error);

/* Accepts NULL. */
void tls_release(tls *pair);

/* Before the handshake: libmicrohttpd itself knows only the pair that it started with. Returns a
 * reference for tls_detach. Both accept a NULL pair. */
tls *tls_attach(tls *pair, struct MHD_Connection *connection);
void tls_detach(tls *pair, struct MHD_Connection *connection);

gnutls_session_t tls_session_of(struct MHD_Connection *connection);

#endif
