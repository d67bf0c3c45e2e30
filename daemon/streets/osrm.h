/* Requests to one OSRM server, for any of its services. They block, and are tried again after a
 * fault that may pass. A client belongs to one thread. */
#ifndef DAEMON_STREETS_OSRM_H
#define DAEMON_STREETS_OSRM_H

#include "api/support/text.h"
#include "daemon/streets/point.h"
#include "daemon/support/metrics.h"

#include <jansson.h>

typedef struct osrm_caller {
    bool (*should_stop)(void *context);
    void *context;
} osrm_caller;

typedef struct osrm_client {
    const char *url, *profile;
    int request_seconds;
    size_t most_answer_bytes;
    int64_t retry_ms;  /* what failed requests and the pauses after them may still take, in all */
    bool has_given_up; /* on a fault that may pass, so the server is away */
    osrm_caller caller;
    metrics *metrics;
    void *curl, *multi; /* libcurl's, from the first request on */
} osrm_client;

/* Adds to the coordinates that a query begins with. */
void osrm_put_points(buffer *query, const point *points, int count);

/* `query` is the coordinates and the options. Returns an answer whose code is Ok, or NULL. The
 * error is for the job's owner, so it does not give the server's address. */
json_t *osrm_ask(osrm_client *client, const char *service, const char *query, wf_error *error);

/* False once the server is found to be away, or the caller has had enough. */
bool osrm_is_worth_asking(const osrm_client *client);

void osrm_finish(osrm_client *client);

#endif
