#include "daemon/work/attempt.h"

#include "api/read.h"
#include "api/support/utf8.h"
#include "common/numbers.h"
#include "daemon/support/clock.h"
#include "daemon/support/log.h"
#include "daemon/work/attempt_solutions.h"
#include "daemon/work/workers.h"

#include <string.h>

/* Streams get at most 20 solutions a second. */
static const double REPORT_SECONDS = 0.05;

/* A job that gets its table from OSRM sooner than this keeps its turn. */
enum {
    KEEP_WORKER_MS = 250
};

void attempt_init(attempt *attempt, const resources *resources, workers *workers,
                  wakeup *maintenance_wakeup) {
    *attempt = (struct attempt){resources, workers, maintenance_wakeup};
    pthread_mutex_init(&attempt->lock, NULL);
}

void attempt_begin(attempt *attempt, const claim *claim) {
    attempt->parent_best = claim->parent_best;
    attempt->has_unsaved_optimum = false;
    attempt->threads = min_int((int)claim->job.threads, attempt->resources->settings->workers);
    pthread_mutex_lock(&attempt->lock);
    attempt->job = claim->job;
    attempt->saved_best_version = claim->job.best_version;
    attempt->cancelled = claim->cancel_wanted;
    attempt->is_lost = false;
    pthread_mutex_unlock(&attempt->lock);
}

job attempt_snapshot(attempt *attempt) {
    pthread_mutex_lock(&attempt->lock);
    job job = job_copy(&attempt->job);
    if (attempt->began_ms)
        job.searched_ms = clock_monotonic_ms() - attempt->began_ms;
    pthread_mutex_unlock(&attempt->lock);
    return job;
}

void attempt_replace_job(attempt *attempt, job *next, int64_t began_ms) {
    pthread_mutex_lock(&attempt->lock);
    job_finish(&attempt->job);
    attempt->job = *next;
    attempt->began_ms = began_ms;
    pthread_mutex_unlock(&attempt->lock);
}

static bool should_stop(void *context) {
    attempt *attempt = context;
    if (attempt->has_unsaved_optimum)
        wakeup_signal(attempt->maintenance_wakeup);
    attempt->has_unsaved_optimum = false;
    return attempt->cancelled || attempt->shutting_down || attempt->is_lost;
}

/* An outage of the store is no fault of the job's. Returns whether to try again, after a pause. */
static bool wait_out(attempt *attempt, const wf_error *error) {
    if (error->code != WF_UNAVAILABLE || should_stop(attempt))
        return false;
    log_line(LOG_ERROR, &attempt->job, "%s", error->detail);
    wakeup_sleep(attempt->maintenance_wakeup, STORE_RETRY_MS);
    return true;
}

static text *await_document(attempt *attempt, wf_error *error) {
    for (;;) {
        text *document =
            store_document(attempt->resources->store, (job_ref){attempt->job.id}, error);
        if (document || !wait_out(attempt, error))
            return document;
    }
}

static bool load_instance(attempt *attempt, wf_error *error) {
    if (attempt->instance)
        return true;
    text *document = await_document(attempt, error);
    attempt->instance = document ? instance_open(document, (parameters){0}, error) : NULL;
    text_release(document);
    return attempt->instance != NULL;
}

/* They are stored before any plan that they are about. A resumed job has them already. */
static bool add_warnings(attempt *attempt, size_t first, wf_error *error) {
    text *warnings = instance_warnings_after(attempt->instance, attempt->job.warnings, first);
    if (!warnings)
        return fail_memory(error);
    job next = attempt_snapshot(attempt);
    job_set_text(&next.warnings, warnings);
    attempt_replace_job(attempt, &next, attempt->began_ms);
    while (!store_save_warnings(attempt->resources->store, &attempt->job, error))
        if (!wait_out(attempt, error))
            return false;
    return true;
}

typedef struct street_wait {
    attempt *attempt;
    int64_t began_ms;
    load given_up; /* no threads until it has waited for long */
    bool has_failed;
} street_wait;

/* While it waits, a job needs no thread, and memory only for its instance. */
static bool while_waiting(void *context) {
    street_wait *wait = context;
    attempt *attempt = wait->attempt;
    if (wait->given_up.threads == 0 && clock_monotonic_ms() - wait->began_ms > KEEP_WORKER_MS) {
        size_t held = instance_memory(attempt->instance) +
                      streets_memory(&attempt->resources->streets, attempt->instance);
        int64_t spare_mb = attempt->job.memory_mb - (int64_t)(held >> 20);
        wait->given_up = (load){attempt->threads, spare_mb > 0 ? spare_mb : 0};
        workers_give_up(attempt->workers, wait->given_up);
    }
    return wait->has_failed || should_stop(attempt);
}

static bool prepare_travel(attempt *attempt, wf_error *error) {
    const json_t *warnings = attempt->instance->draft.warnings;
    size_t known = json_array_size(warnings);
    street_wait wait = {attempt, clock_monotonic_ms()};
    osrm_caller caller = {while_waiting, &wait};
    wait.has_failed =
        !streets_prepare(&attempt->resources->streets, attempt->instance, &caller, error);
    if (wait.given_up.threads > 0)
        workers_take_back(attempt->workers, wait.given_up, &caller);
    return !wait.has_failed &&
           (json_array_size(warnings) == known || add_warnings(attempt, known, error));
}

static bool search(attempt *attempt, wf_result *result, wf_error *error) {
    const settings *settings = attempt->resources->settings;
    if (!settings_allow_memory(settings, attempt->job.memory_mb, error))
        return false;
    if (!load_instance(attempt, error) || !prepare_travel(attempt, error)) {
        result->stop_reason = WF_STOP_CANCELLED;
        return should_stop(attempt);
    }
    wf_options options = attempt->instance->options;
    options.time_spent = (double)attempt->job.searched_ms / 1000;
    options.threads = attempt->threads;
    options.on_solution = attempt_on_solution;
    options.report_interval = REPORT_SECONDS;
    options.should_stop = should_stop;
    options.context = attempt;
    if (!attempt_choose_start(attempt, &options, error))
        return false;
    job unchanged = attempt_snapshot(attempt);
    attempt_replace_job(attempt, &unchanged, clock_monotonic_ms() - unchanged.searched_ms);
    return wf_solve(&attempt->instance->problem, &options, result, error);
}

/* A message that was cut short may end in half a character, which PostgreSQL would refuse. */
static text *message_of(wf_error *error) {
    for (char *at = error->detail; *at; at += utf8_length(at))
        if (utf8_length(at) == 0)
            *at = '?';
    return text_new(error->detail, strlen(error->detail));
}

static void announce(const attempt *attempt) {
    const job *job = &attempt->job;
    live_jobs_pin(attempt->resources->live_jobs, job);
    log_line(LOG_INFO, job, job->attempt > 1 ? "resumed" : "started");
    if (job->attempt == 1)
        metrics_add(attempt->resources->metrics, METRIC_QUEUE_WAIT,
                    greater(0, (double)(job->started_at - job->created_at) / 1000),
                    "problem=\"%s\"", job->problem);
}

void attempt_run(attempt *attempt) {
    announce(attempt);
    wf_result result = {0};
    wf_error error;
    bool searched = search(attempt, &result, &error);
    job ended = attempt_snapshot(attempt);
    if (!searched || !attempt_record_result(attempt, &ended, &result, &error)) {
        ended.status = JOB_FAILED;
        ended.error = message_of(&error);
    }
    ended.version++;
    ended.finished_at = job_has_ended(&ended) ? clock_now_ms() : 0;
    attempt_replace_job(attempt, &ended, 0);
    wf_result_finish(&result);
}
