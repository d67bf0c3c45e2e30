/* Getting, listing, cancelling and deleting jobs. */
#include "api/support/json_out.h"
#include "api/support/names.h"
#include "daemon/http/follower.h"
#include "daemon/http/respond.h"
#include "daemon/routes/routes.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

enum {
    DEFAULT_PAGE_SIZE = 50
};

/* A search stops within milliseconds. This is for a store that cannot take its result. */
static const double CANCEL_WAIT_SECONDS = 5;

void answer_when_over(request *request) {
    if (!follower_is_over(request))
        return;
    text *json = live_job_json(followed(request));
    follower_end(request);
    respond_text(request, MHD_HTTP_OK, JSON_TYPE, json);
}

void route_get_job(request *request) {
    double seconds = 0;
    if (request_number(request, "wait", 0, WF_MAX_TIME_LIMIT, &seconds))
        follower_begin(request, request->id, seconds, answer_when_over);
}

typedef struct page {
    buffer out;
    int room;
    int64_t last; /* the sequence number of the last job written */
    bool has_more;
} page;

static void add_to_page(const job *job, void *context) {
    page *page = context;
    page->has_more = page->room-- == 0;
    if (page->has_more)
        return;
    job_write(job, true, &page->out);
    page->last = job->sequence;
}

static bool read_whole(const request *request, const char *name, double high, double *number,
                       wf_error *error) {
    parameter given = {name, request_parameter(request, name)};
    if (given.value && !parameter_number(given, 1, high, number, error))
        return false;
    return *number == floor(*number) || fail(error, WF_INVALID, "Expected a whole number.") ||
           fail_in_parameter(name, error);
}

static bool list_jobs(request *request, wf_error *error) {
    const char *status = request_parameter(request, "status");
    double limit = DEFAULT_PAGE_SIZE;
    double before = WF_MAX_MAGNITUDE;
    if (status && names_find(JOB_STATUSES, status) < 0) {
        names_suggest(JOB_STATUSES, status, "status", error);
        return fail_in_parameter("status", error);
    }
    if (!read_whole(request, "limit", WF_MAX_PAGE_SIZE, &limit, error) ||
        !read_whole(request, "cursor", before, &before, error))
        return false;

    page page = {.room = (int)limit};
    out_object(&page.out, NULL);
    out_array(&page.out, "jobs");
    listing listing = {request->owner, status, (int64_t)before, page.room + 1};
    bool listed = store_list(request->daemon->resources.store, &listing,
                             &(job_reader){add_to_page, &page}, error);
    out_array_end(&page.out);
    char cursor[24];
    snprintf(cursor, sizeof cursor, "%" PRId64, page.last);
    out_string(&page.out, "next_cursor", page.has_more ? cursor : NULL);
    out_object_end(&page.out);
    request->reply = buffer_result(&page.out, listed, error);
    return request->reply != NULL;
}

void route_list_jobs(request *request) {
    request_offload(request, TASK_READ, list_jobs, respond_reply);
}

static void note_if_ended(const job *job, void *resources) {
    if (job_has_ended(job))
        resources_note_end(resources, job);
}

static bool cancel(request *request, wf_error *error) {
    wayfared *daemon = request->daemon;
    store *store = daemon->resources.store;
    job_ref which = requested_job(request);
    wf_error unmarked;
    bool marked =
        store_cancel(store, which, &(job_reader){note_if_ended, &daemon->resources}, &unmarked);
    if (!store_get(store, which, &request->job, error))
        return false;
    /* Even if it is not marked: a full disk is no reason to search on. */
    workers_cancel(daemon->workers, request->id);
    workers_wake(daemon->workers); /* revisions may have been waiting for it */
    if (!marked)
        *error = unmarked;
    return marked;
}

static void await_cancel(request *request, request_step *on_update) {
    live_job *live_job = live_jobs_find(&request->daemon->live_jobs, request->id);
    if (live_job)
        live_jobs_update(live_job, &request->job);
    follower_begin(request, request->id, CANCEL_WAIT_SECONDS, on_update);
}

static void answer_cancelled(request *request) {
    await_cancel(request, answer_when_over);
}

void route_cancel(request *request) {
    request_offload(request, TASK_WRITE, cancel, answer_cancelled);
}

static bool remove_job(request *request, wf_error *error) {
    return store_remove(request->daemon->resources.store, requested_job(request), error);
}

static void answer_removed(request *request) {
    respond_constant(request, MHD_HTTP_NO_CONTENT, NULL, "", 0);
}

static void remove_when_over(request *request) {
    if (!follower_is_over(request))
        return;
    follower_end(request);
    request_offload(request, TASK_WRITE, remove_job, answer_removed);
}

static void remove_cancelled(request *request) {
    await_cancel(request, remove_when_over);
}

/* It is cancelled first, so that its streams end as they always do. */
void route_delete(request *request) {
    request_offload(request, TASK_WRITE, cancel, remove_cancelled);
}
