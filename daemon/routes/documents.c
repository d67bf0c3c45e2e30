/* The routes that take a job document or a file. */
#include "api/families/families.h"
#include "api/read.h"
#include "api/solution/solution.h"
#include "api/support/fields.h"
#include "common/numbers.h"
#include "daemon/http/follower.h"
#include "daemon/http/header_list.h"
#include "daemon/http/respond.h"
#include "daemon/routes/body.h"
#include "daemon/routes/routes.h"
#include "daemon/support/log.h"

#include <math.h>
#include <string.h>

static int64_t megabytes(size_t bytes) {
    return (int64_t)(bytes >> 20) + 1;
}

/* A replica that only serves the API cannot know how many workers the others have. */
static bool size_job(job *job, instance *instance, const resources *resources, wf_error *error) {
    const settings *settings = resources->settings;
    wf_options *options = &instance->options;
    if (settings->workers > 0 && options->threads > settings->workers) {
        options->threads = settings->workers;
        if (!draft_warn(&instance->draft, error,
                        "The search gets no more threads than the daemon has workers: %d.",
                        settings->workers))
            return false;
    }
    job->threads = options->threads;
    job->memory_mb =
        megabytes(instance_memory(instance) + streets_memory(&resources->streets, instance) +
                  wf_memory_needed(&instance->problem, options));
    return settings_allow_memory(settings, job->memory_mb, error);
}

static bool describe_job(job *job, const instance *instance, wf_error *error) {
    const char *name = string_in(instance->draft.root, "name");
    snprintf(job->problem, sizeof job->problem, "%s", instance->family->name);
    job->name = name ? text_new(name, strlen(name)) : NULL;
    job->warnings = instance_warnings(instance);
    return (job->warnings && (job->name || !name)) || fail_memory(error);
}

/* Takes over the instance. `first_try` is the submission's, and only a revision can get one. */
static bool store_job(request *request, instance *instance, text **first_try, wf_error *error) {
    wayfared *daemon = request->daemon;
    job *job = &request->job;
    text *document = instance_document(instance, false);
    if (!(document || fail_memory(error)) || !size_job(job, instance, &daemon->resources, error) ||
        !describe_job(job, instance, error)) {
        text_release(document);
        instance_free(instance);
        return false;
    }
    char id[JOB_ID_BYTES];
    memcpy(id, job->id, sizeof id);
    workers_cache_instance(daemon->workers, id, instance);
    const settings *settings = daemon->settings;
    submission submission = {document, request->choice, settings->max_queued,
                             settings->keys ? settings->max_queued_per_key : settings->max_queued,
                             first_try};
    request->made_job = store_add(daemon->resources.store, job, &submission, error);
    text_release(document);
    if (request->made_job && strcmp(id, job->id) == 0) {
        log_line(LOG_INFO, job, "accepted");
        workers_wake(daemon->workers);
    }
    return request->made_job;
}

static bool submit(request *request, wf_error *error) {
    input body = input_of(request);
    instance *instance =
        job_init(&request->job, request->owner, error) ? instance_read(&body, error) : NULL;
    return instance && store_job(request, instance, &(text *){0}, error);
}

static bool store_revision(request *request, const job *parent, const text *document,
                           text **first_try, wf_error *error) {
    job_finish(&request->job);
    if (!job_init(&request->job, request->owner, error))
        return false;
    memcpy(request->job.parent, request->id, sizeof request->id);
    input body = input_of(request);
    instance *made = revision_read(document, (hindsight){parent->best, *first_try}, &body, error);
    if (made && instance_inherit_warnings(made, parent->warnings, error))
        return store_job(request, made, first_try, error);
    instance_free(made);
    return false;
}

/* The parent's plan shapes a revision, and may have changed since the first try of one that is sent
 * again. So a revision that does not match its key's is read once more, as that one was. */
static bool revise(request *request, wf_error *error) {
    store *store = request->daemon->resources.store;
    job parent = {0};
    text *first_try = NULL;
    text *document = store_get(store, requested_job(request), &parent, error)
                         ? store_document(store, requested_job(request), error)
                         : NULL;
    bool is_stored = document && store_revision(request, &parent, document, &first_try, error);
    if (!is_stored && first_try)
        is_stored = store_revision(request, &parent, document, &first_try, error);
    text_release(first_try);
    text_release(document);
    job_finish(&parent);
    return is_stored;
}

static bool is_valid_key(const char *key) {
    size_t length = 0;
    while (key[length] >= ' ' && key[length] <= '~')
        length++;
    return length > 0 && length <= WF_MAX_IDEMPOTENCY_KEY_BYTES && key[length] == '\0';
}

static void accept_job(request *request, task_kind task_queue, request_work *work,
                       request_step *then) {
    request->choice = request_header(request, "Idempotency-Key");
    if (!request->choice || is_valid_key(request->choice)) {
        request_offload(request, task_queue, work, then);
        return;
    }
    wf_error error;
    error_set(&error, WF_INVALID, "An Idempotency-Key is 1 to %d printable ASCII characters.",
              WF_MAX_IDEMPOTENCY_KEY_BYTES);
    respond_error(request, &error);
}

static void answer_accepted(request *request) {
    respond_text(request, MHD_HTTP_ACCEPTED, JSON_TYPE, job_json(&request->job));
}

void route_submit(request *request) {
    accept_job(request, task_kind_for_body(request), submit, answer_accepted);
}

void route_revise(request *request) {
    accept_job(request, TASK_DOCUMENT, revise, answer_accepted);
}

/* How long the client would wait for the job's end, as RFC 7240 has it. That asks for a preference
 * that cannot be understood to be ignored. */
static double preferred_wait(const request *request) {
    double seconds = header_list_find(request, "Prefer", "wait").value;
    if (!isnan(seconds))
        return seconds;
    return header_list_find(request, "Prefer", "respond-async").is_present ? 0 : INFINITY;
}

static void answer_unfinished(request *request) {
    double seconds = preferred_wait(request);
    text *json = live_job_json(followed(request));
    follower_end(request);
    respond_text(request, MHD_HTTP_ACCEPTED, JSON_TYPE, json);
    char applied[32] = "respond-async";
    if (!isnan(header_list_find(request, "Prefer", "wait").value))
        snprintf(applied, sizeof applied, "wait=%.10g", seconds);
    respond_header(request, "Preference-Applied", applied);
}

static void answer_shutting_down(request *request) {
    wf_error error;
    error_set(&error, WF_UNAVAILABLE,
              "The daemon is shutting down. The job is saved, and goes on at /v1/jobs/%s.",
              request->job.id);
    follower_end(request);
    respond_error(request, &error);
}

static void answer_when_ended(request *request) {
    if (job_has_ended(&followed(request)->job) || !follower_is_over(request))
        answer_when_over(request);
    else if (isfinite(preferred_wait(request)))
        answer_unfinished(request);
    else
        answer_shutting_down(request);
}

static void follow_to_end(request *request) {
    const char *accept = request_header(request, MHD_HTTP_HEADER_ACCEPT);
    double spent = (double)(uv_now(&request->daemon->loop) - request->received_at) / 1000;
    if (accept && strcasestr(accept, "text/event-stream"))
        follower_begin(request, request->job.id, INFINITY, stream_events);
    else
        follower_begin(request, request->job.id, greater(0, preferred_wait(request) - spent),
                       answer_when_ended);
}

void route_solve(request *request) {
    accept_job(request, task_kind_for_body(request), submit, follow_to_end);
}

static bool convert(request *request, wf_error *error) {
    input body = input_of(request);
    body.may_be_unfinished = true;
    instance *instance = instance_read(&body, error);
    bool converted =
        instance && ((request->reply = instance_document(instance, true)) || fail_memory(error));
    instance_free(instance);
    return converted;
}

void route_convert(request *request) {
    request_offload(request, task_kind_for_body(request), convert, respond_reply);
}
