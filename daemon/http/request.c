#include "daemon/http/request.h"

#include "daemon/http/compression.h"
#include "daemon/http/follower.h"
#include "daemon/http/respond.h"

#include <stdlib.h>
#include <string.h>

enum {
    LARGE_REPLY_BYTES = 1 << 16
};

static enum MHD_Result add_parameter(void *context, enum MHD_ValueKind kind, const char *name,
                                     const char *value) {
    (void)kind;
    request *request = context;
    if (!*name)
        return MHD_YES; /* from a stray & */
    if (request->query_count++ == REQUEST_MOST_PARAMETERS)
        return MHD_NO;
    request->query[request->query_count - 1] = (parameter){name, value ? value : ""};
    return MHD_YES;
}

request *request_new(wayfared *daemon, struct MHD_Connection *connection, const char *method,
                     const char *path) {
    peer *peer = peer_of(connection);
    request *made = peer ? malloc(sizeof *made) : NULL;
    if (!made)
        return NULL;
    *made = (request){
        .daemon = daemon, .connection = connection, .peer = peer, .method = method, .path = path};
    MHD_get_connection_values(connection, MHD_GET_ARGUMENT_KIND, add_parameter, made);
    daemon->server.open_requests++;
    return made;
}

static void release_body(request *request) {
    free(request->body.text);
    request->body = (buffer){0};
}

static void uncount_body(request *request) {
    request->daemon->server.body_bytes -= request->body_bytes;
    request->body_bytes = 0;
}

void request_free(request *request) {
    follower_end(request);
    if (request->response)
        MHD_destroy_response(request->response);
    release_body(request);
    uncount_body(request);
    job_finish(&request->job);
    text_release(request->reply);
    request->daemon->server.open_requests--;
    free(request);
}

void request_suspend(request *request) {
    request->suspended = true;
    MHD_suspend_connection(request->connection);
}

void request_resume(request *request) {
    if (!request->suspended)
        return;
    request->suspended = false;
    MHD_resume_connection(request->connection);
    server_wake(&request->daemon->server);
}

enum MHD_Result request_proceed(request *request) {
    if (request->abandoned)
        return MHD_NO;
    if (request->response && compression_prepare(request))
        return MHD_queue_response(request->connection, request->status, request->response);
    request_suspend(request);
    return MHD_YES;
}

bool request_hold(request *request, size_t bytes, wf_error *error) {
    server *server = &request->daemon->server;
    size_t room = WF_BODIES_IN_MEMORY * settings_max_body_bytes(request->daemon->settings);
    if (server->body_bytes > 0 && server->body_bytes + bytes > room)
        return fail(error, WF_UNAVAILABLE, "Too many large transfers are under way. Try again.");
    request->body_bytes += bytes;
    server->body_bytes += bytes;
    return true;
}

bool request_hold_reply(request *request, wf_error *error) {
    size_t bytes = request->reply ? request->reply->length : 0;
    return bytes < LARGE_REPLY_BYTES || request_hold(request, bytes, error);
}

const char *request_header(const request *request, const char *name) {
    return MHD_lookup_connection_value(request->connection, MHD_HEADER_KIND, name);
}

const char *request_parameter(const request *request, const char *name) {
    for (int index = request->query_count - 1; index >= 0; index--)
        if (strcmp(request->query[index].name, name) == 0)
            return request->query[index].value;
    return NULL;
}

bool request_number(request *request, const char *name, double low, double high, double *number) {
    parameter given = {name, request_parameter(request, name)};
    wf_error error;
    if (!given.value || parameter_number(given, low, high, number, &error))
        return true;
    respond_error(request, &error);
    return false;
}

static void do_work(task *task) {
    request *request = (struct request *)task;
    if (request->work(request, &request->error))
        request->error.code = WF_OK;
    release_body(request); /* here, because unmapping a large one takes milliseconds */
}

static void after_work(task *task) {
    request *request = (struct request *)task;
    uncount_body(request);
    if (request->error.code == WF_OK && request_hold_reply(request, &request->error))
        request->then(request);
    else
        respond_error(request, &request->error);
}

void request_offload(request *request, task_kind task_queue, request_work *work,
                     request_step *then) {
    request->work = work;
    request->then = then;
    request->task = (task){.work = do_work, .done = after_work};
    task_queues_run(&request->daemon->task_queues, task_queue, &request->task);
}
