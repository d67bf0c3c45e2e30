/* One HTTP request, from its headers to its last byte out. It belongs to the loop's thread, except
 * that work handed to the thread pool has it to itself until it is done. */
#ifndef DAEMON_HTTP_REQUEST_H
#define DAEMON_HTTP_REQUEST_H

#include "api/document/parameters.h"
#include "daemon/http/wayfared.h"

#include <microhttpd.h>

enum {
    REQUEST_MOST_PARAMETERS = 32
};

typedef struct request request;

/* Runs off the loop. Leaves its results in the request's `job` and `reply`. */
typedef bool request_work(request *request, wf_error *error);
typedef void request_step(request *request);

typedef enum audience {
    FOR_KEYS,   /* if the daemon has any */
    FOR_ANYONE, /* it shows no job */
    FOR_PROBES, /* whatever their Host, and however busy the daemon is */
} audience;

typedef struct route {
    const char *method;
    const char *path; /* a * stands for a job's id or a file's name */
    request_step *handle;
    const char *parameters; /* see names.h; NULL if the handler checks them */
    audience audience;
    bool has_body; /* any other route's is thrown away */
} route;

/* All that the server knows of its routes. */
typedef struct router {
    /* Never NULL: there is a route for the unknown too. */
    const route *(*find)(request *request);
    /* Calls a complete request's handler. */
    request_step *dispatch;
} router;

typedef struct content {
    const char *bytes;
    size_t length;
} content;

struct request {
    task task; /* first, so that a task is its request */
    wayfared *daemon;
    struct MHD_Connection *connection;
    peer *peer;
    const char *method, *path;
    const route *route;
    char owner[JOB_OWNER_BYTES];
    parameter query[REQUEST_MOST_PARAMETERS];
    int query_count;       /* one more than there is room for, if there are too many */
    char id[JOB_ID_BYTES]; /* from the path */
    buffer body;
    size_t received;
    uint64_t received_at; /* its last byte, on the loop's clock */
    size_t body_bytes;    /* of the body or the reply, that count against the server's total */

    job job;
    text *reply;
    int alternative;    /* of a download: its place in the job's list, or -1 for the best */
    const void *choice; /* for a route to hand to its work */

    request_work *work;
    request_step *then;
    wf_error error; /* of the work */

    struct follower *follower;
    bool routed, suspended;
    bool lacks_streets; /* the `reply` is an export that OSRM could improve */
    bool made_job;      /* and `job` is it */
    bool abandoned;     /* close the connection without an answer */
    unsigned status;
    struct MHD_Response *response;
    content content; /* of the response, which keeps it alive; empty for a stream */
};

/* NULL if memory ran out. */
request *request_new(wayfared *daemon, struct MHD_Connection *connection, const char *method,
                     const char *path);
void request_free(request *request);

/* Sends the answer if there is one, and else suspends the connection until there is. */
enum MHD_Result request_proceed(request *request);
void request_suspend(request *request);
void request_resume(request *request);

/* Counts bytes against the server's total, if there is room. */
bool request_hold(request *request, size_t bytes, wf_error *error);

/* The same for a large `reply`, which stays in memory for as long as its client takes to read it.
 */
bool request_hold_reply(request *request, wf_error *error);

/* The job that the path names, if it is the requester's. */
static inline job_ref requested_job(const request *request) {
    return (job_ref){request->id, request->owner};
}

/* NULL if absent. */
const char *request_header(const request *request, const char *name);
const char *request_parameter(const request *request, const char *name);

/* Leaves the number alone if the parameter is absent. Answers the request if it is wrong. */
bool request_number(request *request, const char *name, double low, double high, double *number);

/* Does `work` in the thread pool, then calls `then` on the loop or answers with the error. */
void request_offload(request *request, task_kind task_queue, request_work *work,
                     request_step *then);

#endif
