/* gzip for large answers. It comes after a route has given its answer and all its headers. If
 * memory is short, the answer goes out as it is. */
#ifndef DAEMON_HTTP_COMPRESSION_H
#define DAEMON_HTTP_COMPRESSION_H

#include "daemon/http/request.h"

enum {
    COMPRESSION_LEAST_BYTES = 8 << 10 /* less is a few packets either way */
};

/* Whether the request's `content` is large enough for its encoding to depend on the client. */
static inline bool compression_applies(const request *request) {
    return request->content.length >= COMPRESSION_LEAST_BYTES;
}

/* Replaces the request's response, if its client wants that. False if that goes on in the thread
 * pool, which resumes the request. */
bool compression_prepare(request *request);

#endif
