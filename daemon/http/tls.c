#include "daemon/http/tls.h"

#include "api/support/file.h"

#include <gnutls/x509.h>
#include <stdlib.h>

enum {
    MOST_FILE_MB = 1
};

static gnutls_datum_t datum_of(text *pem) {
    return (gnutls_datum_t){(unsigned char *)pem->bytes, (unsigned)pem->length};
}

/* gnutls_certificate_set_x509_key_mem of GnuTLS 3.7 leaks a certificate that it cannot parse. */
static int check_chain(const gnutls_datum_t *pem) {
    gnutls_x509_crt_t *chain = NULL;
    unsigned count = 0;
    int status = gnutls_x509_crt_list_import2(&chain, &count, pem, GNUTLS_X509_FMT_PEM, 0);
    for (unsigned index = 0; status >= 0 && index < count; index++)
        gnutls_x509_crt_deinit(chain[index]);
    gnutls_free(chain);
    return status;
}

static bool make_credentials(tls *pair, const settings *settings, wf_error *error) {
    gnutls_datum_t certificate = datum_of(pair->certificate);
    gnutls_datum_t key = datum_of(pair->key);
    if (gnutls_certificate_allocate_credentials(&pair->credentials) < 0)
        return fail_memory(error);
    int status = check_chain(&certificate);
    if (status >= 0)
        status = gnutls_certificate_set_x509_key_mem(pair->credentials, &certificate, &key,
                                                     GNUTLS_X509_FMT_PEM);
    return status >= 0 ||
           fail(error, WF_INVALID, "%s and %s are not a PEM certificate and its key: %s",
                settings->tls_cert, settings->tls_key, gnutls_strerror(status));
}

bool tls_read(tls **pair, const settings *settings, wf_error *error) {
    tls *fresh = malloc(sizeof *fresh);
    if (!fresh)
        return fail_memory(error);
    *fresh = (tls){.references = 1};
    bool read = (fresh->certificate = file_read(settings->tls_cert, MOST_FILE_MB, error)) &&
                (fresh->key = file_read(settings->tls_key, MOST_FILE_MB, error)) &&
                make_credentials(fresh, settings, error);
    tls_release(read ? *pair : fresh);
    if (read)
        *pair = fresh;
    return read;
}

void tls_release(tls *pair) {
    if (!pair || --pair->references > 0)
        return;
    if (pair->credentials)
        gnutls_certificate_free_credentials(pair->credentials);
    text_release(pair->certificate);
    text_release(pair->key);
    free(pair);
}

gnutls_session_t tls_session_of(struct MHD_Connection *connection) {
    return MHD_get_connection_info(connection, MHD_CONNECTION_INFO_GNUTLS_SESSION)->tls_session;
}

tls *tls_attach(tls *pair, struct MHD_Connection *connection) {
    if (!pair)
        return NULL;
    /* It takes the place of an entry that is there, which cannot fail. */
    gnutls_credentials_set(tls_session_of(connection), GNUTLS_CRD_CERTIFICATE, pair->credentials);
    pair->references++;
    return pair;
}

void tls_detach(tls *pair, struct MHD_Connection *connection) {
    if (pair)
        gnutls_credentials_clear(tls_session_of(connection));
    tls_release(pair);
}
