/* A job's document, and its solution in any format. */
#include "api/export_stored.h"
#include "daemon/http/follower.h"
#include "daemon/http/respond.h"
#include "daemon/routes/routes.h"

#include <string.h>

static bool load_document(request *request, wf_error *error) {
    request->reply =
        store_document(request->daemon->resources.store, requested_job(request), error);
    return request->reply != NULL;
}

void route_instance(request *request) {
    request_offload(request, TASK_DOCUMENT, load_document, respond_reply);
}

static bool export_best(request *request, wf_error *error) {
    text *document =
        store_document(request->daemon->resources.store, requested_job(request), error);
    text *exported =
        document ? export_stored(request->choice, document, request->reply, error) : NULL;
    text_release(document);
    job_set_text(&request->reply, exported);
    return exported != NULL;
}

static void answer_export(request *request) {
    const export_format *format = request->choice;
    char disposition[80];
    snprintf(disposition, sizeof disposition, "inline; filename=\"wayfare-%s.%s\"", request->id,
             format->extension);
    respond_text(request, MHD_HTTP_OK, format->media_type, text_retain(request->reply));
    respond_header(request, MHD_HTTP_HEADER_CONTENT_SECURITY_POLICY, "default-src 'none'");
    respond_header(request, MHD_HTTP_HEADER_CONTENT_DISPOSITION, disposition);
}

static void answer_with_best(request *request) {
    const job *job = &followed(request)->job;
    wf_error error;
    error_set(&error, WF_CONFLICT, "The job is %s, and has no solution%s.",
              job_status_name(job->status), job_has_ended(job) ? "" : " yet");
    request->reply = text_retain(job->best);
    follower_end(request);
    if (!request->reply)
        respond_error(request, &error);
    else if (request->choice)
        request_offload(request, TASK_DOCUMENT, export_best, answer_export);
    else
        respond_reply(request);
}

void route_solution(request *request) {
    const char *format = request_parameter(request, "format");
    wf_error error;
    if (format && strcmp(format, "json") != 0 &&
        !(request->choice = export_named(format, &error))) {
        fail_in_parameter("format", &error);
        respond_error(request, &error);
        return;
    }
    follower_begin(request, request->id, 0, answer_with_best);
}
