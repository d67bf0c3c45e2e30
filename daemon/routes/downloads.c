/* A job's document, and its solution in any format. */
#include "api/export_stored.h"
#include "api/solution/alternatives.h"
#include "common/numbers.h"
#include "daemon/http/follower.h"
#include "daemon/http/respond.h"
#include "daemon/routes/routes.h"
#include "daemon/streets/tracing.h"
#include "daemon/support/clock.h"

#include <string.h>

/* From a request's arrival. An export then has straight lines for the streets that it lacks. */
enum {
    MOST_TRACING_SECONDS = 5
};

static bool load_document(request *request, wf_error *error) {
    request->reply =
        store_document(request->daemon->resources.store, requested_job(request), error);
    return request->reply != NULL;
}

void route_instance(request *request) {
    request_offload(request, TASK_DOCUMENT, load_document, respond_reply);
}

static bool has_waited_enough(void *context) {
    const request *request = context;
    int seconds = min_int(request->daemon->settings->osrm_seconds, MOST_TRACING_SECONDS);
    return request->daemon->phase == PHASE_CLOSING ||
           clock_monotonic_ms() - (int64_t)request->received_at > 1000 * seconds;
}

static void trace_from_cache(itinerary *itinerary, void *context) {
    request *request = context;
    request->lacks_streets = tracing_lay(&request->daemon->resources.streets, itinerary, NULL);
}

static void trace_with_osrm(itinerary *itinerary, void *context) {
    request *request = context;
    tracing_lay(&request->daemon->resources.streets, itinerary,
                &(osrm_caller){has_waited_enough, request});
}

/* The request's job has the solution to be given as its `best`. */
static bool export_with(request *request, tracer tracer, wf_error *error) {
    text *document =
        store_document(request->daemon->resources.store, requested_job(request), error);
    text *exported =
        document ? export_stored(request->choice, document, request->job.best, &tracer, error)
                 : NULL;
    text_release(document);
    job_set_text(&request->reply, exported);
    return exported != NULL;
}

static bool export_from_cache(request *request, wf_error *error) {
    return export_with(request, (tracer){trace_from_cache, request}, error);
}

static bool export_with_osrm(request *request, wf_error *error) {
    return export_with(request, (tracer){trace_with_osrm, request}, error);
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

/* An export that needs OSRM starts again in a task queue for those, so it holds up no other. */
static void answer_or_trace(request *request) {
    if (request->lacks_streets &&
        task_queues_have_room(&request->daemon->task_queues, TASK_TRACING))
        request_offload(request, TASK_TRACING, export_with_osrm, answer_export);
    else
        answer_export(request);
}

static void give_solution(request *request) {
    if (request->choice) {
        request_offload(request, TASK_DOCUMENT, export_from_cache, answer_or_trace);
        return;
    }
    request->reply = text_retain(request->job.best);
    respond_reply(request);
}

/* Answers the request if the parameter is wrong. */
static bool read_alternative(request *request) {
    double position = -1;
    if (!request_number(request, "alternative", 0, WF_MAX_ALTERNATIVES - 1, &position))
        return false;
    request->alternative = (int)position;
    if (request->alternative == position)
        return true;
    wf_error error;
    error_set(&error, WF_INVALID, "This must be a whole number.");
    fail_in_parameter("alternative", &error);
    respond_error(request, &error);
    return false;
}

static bool pick_alternative(request *request, wf_error *error) {
    job *job = &request->job;
    job_set_text(&job->best, alternatives_pick(job->alternatives, request->alternative, error));
    return job->best != NULL;
}

static void answer_with_solution(request *request) {
    const job *job = &followed(request)->job;
    wf_error error;
    error_set(&error, WF_CONFLICT, "The job is %s, and has no solution%s.",
              job_status_name(job->status), job_has_ended(job) ? "" : " yet");
    job_set_text(&request->job.best, text_retain(job->best));
    job_set_text(&request->job.alternatives, text_retain(job->alternatives));
    follower_end(request);
    if (!request->job.best)
        respond_error(request, &error);
    else if (request->alternative >= 0)
        request_offload(request, TASK_DOCUMENT, pick_alternative, give_solution);
    else
        give_solution(request);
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
    if (read_alternative(request))
        follower_begin(request, request->id, 0, answer_with_solution);
}
