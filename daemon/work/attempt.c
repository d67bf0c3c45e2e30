#include "daemon/work/attempt.h"

#include "api/read.h"
#include "api/solution/explain.h"
#include "api/solution/plan.h"
#include "api/solution/solution.h"
#include "api/support/fields.h"
#include "api/support/utf8.h"
#include "common/numbers.h"
#include "daemon/support/clock.h"
#include "daemon/support/log.h"
#include "daemon/work/workers.h"

#include <stdio.h>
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

/* Takes over the job as its next version. */
static void replace_job(attempt *attempt, job *next, int64_t began_ms) {
    pthread_mutex_lock(&attempt->lock);
    job_finish(&attempt->job);
    attempt->job = *next;
    attempt->began_ms = began_ms;
    pthread_mutex_unlock(&attempt->lock);
}

/* A resumed search begins with the solution that its job has already. */
static bool is_saved_best(const attempt *attempt, const wf_solution *solution) {
    return solution->improvements == 0 && attempt->saved_found_after >= 0;
}

static bool set_best(const attempt *attempt, job *job, const wf_solution *found) {
    wf_solution solution = *found;
    if (is_saved_best(attempt, found))
        solution.found_after = attempt->saved_found_after;
    text *best = solution_json(attempt->instance, &solution);
    text *summary = solution_summary(&solution);
    if (!best || !summary) {
        text_release(best);
        text_release(summary);
        return false;
    }
    job_set_text(&job->best, best);
    job_set_text(&job->summary, summary);
    return true;
}

static void on_solution(const wf_solution *solution, void *context) {
    attempt *attempt = context;
    if (is_saved_best(attempt, solution))
        return;
    job next = attempt_snapshot(attempt);
    if (set_best(attempt, &next, solution))
        next.best_version = ++next.version;
    replace_job(attempt, &next, attempt->began_ms);
    /* In a cluster a solution is shown once it is saved, so every replica tells the same story,
     * whichever of them dies. An optimum is about to be saved as the job's end. */
    if (!store_is_shared(attempt->resources->store))
        live_jobs_post(attempt->resources->live_jobs, &attempt->job);
    else if (!solution->optimal)
        wakeup_signal(attempt->maintenance_wakeup);
}

static bool should_stop(void *context) {
    attempt *attempt = context;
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
    replace_job(attempt, &next, attempt->began_ms);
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
        int64_t spare_mb =
            attempt->job.memory_mb - (int64_t)(instance_memory(attempt->instance) >> 20);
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

static double found_after_in(const text *summary) {
    json_t *fields = json_loadb(summary->bytes, summary->length, 0, NULL);
    double seconds = number_in(fields, "found_after");
    json_decref(fields);
    return seconds;
}

/* The job's own saved best comes first, then the plan that it names, then its parent's best. */
static bool choose_start(attempt *attempt, wf_options *options, wf_error *error) {
    const job *job = &attempt->job;
    const text *solution = job->best || options->start_from ? job->best : attempt->parent_best;
    attempt->saved_found_after = job->best ? found_after_in(job->summary) : -1;
    if (solution)
        options->start_from = plan_of_solution(attempt->instance, solution, error);
    return !solution || options->start_from;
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
    options.on_solution = on_solution;
    options.report_interval = REPORT_SECONDS;
    options.should_stop = should_stop;
    options.context = attempt;
    if (!choose_start(attempt, &options, error))
        return false;
    job unchanged = attempt_snapshot(attempt);
    replace_job(attempt, &unchanged, clock_monotonic_ms() - unchanged.searched_ms);
    return wf_solve(&attempt->instance->problem, &options, result, error);
}

static bool record_result(const attempt *attempt, job *job, const wf_result *result,
                          wf_error *error) {
    bool interrupted = result->stop_reason == WF_STOP_CANCELLED;
    job->iterations += (int64_t)result->iterations;
    job->evaluations += (int64_t)result->evaluations;
    if (interrupted && !attempt->cancelled) {
        job->status = JOB_QUEUED;
        return true;
    }
    /* The bound and the proof may have come after the solution was reported. */
    if (result->best && !set_best(attempt, job, result->best))
        return fail_memory(error);
    if (result->stop_reason == WF_STOP_INFEASIBLE &&
        !(job->conflict = explain_conflict(attempt->instance, &result->conflict)))
        return fail_memory(error);
    job->status = interrupted ? JOB_CANCELLED : JOB_DONE;
    snprintf(job->stop_reason, sizeof job->stop_reason, "%s",
             wf_stop_reason_name(result->stop_reason));
    return true;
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
    if (!searched || !record_result(attempt, &ended, &result, &error)) {
        ended.status = JOB_FAILED;
        ended.error = message_of(&error);
    }
    ended.version++;
    ended.finished_at = job_has_ended(&ended) ? clock_now_ms() : 0;
    replace_job(attempt, &ended, 0);
    wf_result_finish(&result);
}
