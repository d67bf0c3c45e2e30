#include "daemon/support/job.h"

#include "api/support/json_out.h"
#include "daemon/support/clock.h"

#include <stdio.h>
#include <uv.h>

bool job_init(job *job, const char *owner, wf_error *error) {
    *job = (struct job){.created_at = clock_now_ms(), .version = 1};
    snprintf(job->owner, sizeof job->owner, "%s", owner);
    unsigned char bytes[JOB_ID_BYTES / 2];
    int status = uv_random(NULL, NULL, bytes, sizeof bytes, 0, NULL);
    if (status != 0)
        return fail(error, WF_UNAVAILABLE, "No random numbers for an id: %s.", uv_strerror(status));
    for (size_t at = 0; at < sizeof bytes; at++)
        snprintf(job->id + 2 * at, 3, "%02x", bytes[at]);
    return true;
}

job job_copy(const job *original) {
    text_retain(original->name);
    text_retain(original->error);
    text_retain(original->warnings);
    text_retain(original->summary);
    text_retain(original->conflict);
    text_retain(original->best);
    text_retain(original->changes);
    text_retain(original->alternatives);
    return *original;
}

void job_finish(job *job) {
    text_release(job->name);
    text_release(job->error);
    text_release(job->warnings);
    text_release(job->summary);
    text_release(job->conflict);
    text_release(job->best);
    text_release(job->changes);
    text_release(job->alternatives);
    *job = (struct job){0};
}

void job_set_text(text **field, text *value) {
    text_release(*field);
    *field = value;
}

void job_mark_cancelled(job *job) {
    job->status = JOB_CANCELLED;
    job->finished_at = clock_now_ms();
    job->version++;
    snprintf(job->stop_reason, sizeof job->stop_reason, "cancelled");
}

const char *job_status_name(job_status status) {
    static const char *const names[] = {"queued", "running", "done", "cancelled", "failed"};
    return names[status];
}

static void out_time(buffer *out, const char *key, int64_t ms) {
    char written[CLOCK_TEXT_BYTES];
    out_string(out, key, ms ? clock_format(ms, written) : NULL);
}

void job_write(const job *job, bool brief, buffer *out) {
    out_object(out, NULL);
    out_string(out, "id", job->id);
    if (job->name)
        out_string(out, "name", job->name->bytes);
    if (*job->parent)
        out_string(out, "parent", job->parent);
    out_string(out, "problem", job->problem);
    out_string(out, "status", job_status_name(job->status));
    out_string(out, "stop_reason", *job->stop_reason ? job->stop_reason : NULL);
    out_time(out, "created_at", job->created_at);
    out_time(out, "started_at", job->started_at);
    out_time(out, "finished_at", job->finished_at);
    if (job_has_ended(job)) {
        out_number(out, "iterations", (double)job->iterations);
        out_number(out, "evaluations", (double)job->evaluations);
    }
    out_raw(out, "warnings", job->warnings);
    if (job->error)
        out_string(out, "error", job->error->bytes);
    if (job->conflict)
        out_raw(out, "conflict", job->conflict);
    out_raw(out, "best", brief ? job->summary : job->best);
    if (!brief && job->changes)
        out_raw(out, "changes", job->changes);
    if (!brief && job->alternatives)
        out_raw(out, "alternatives", job->alternatives);
    out_object_end(out);
}

text *job_json(const job *job) {
    buffer out = {0};
    job_write(job, false, &out);
    return buffer_finish(&out);
}
