/* Requests to one OSRM server, for any of its services. They block, and are tried again after a
 * fault that may pass. A client belongs to one thread. */
#ifndef DAEMON_STREETS_OSRM_H
#define DAEMON_STREETS_OSRM_H

#include "daemon/support/metrics.h"

#include <jansson.h>

typedef struct osrm_caller {
    bool (*should_stop)(void *context);
    void *context;
} osrm_caller;

typedef struct osrm_client {
    const char *url, *profile;
    int request_seconds;
    int64_t retry_ms; /* what failed requests and the pauses after them may still take, in all */
    osrm_caller caller;
    metrics *metrics;
    void *curl, *multi; /* libcurl's, from the first request on */
} osrm_client;

/* `query` is the coordinates and the options. Returns an answer whose code is Ok, or NULL. The
 * error is for the job's owner, so it does not give the server's address. */
json_t *osrm_ask(osrm_client *client, const char *service, const char *query, wf_error *error);

void osrm_finish(osrm_client *client);

#endif
