#include "daemon/support/log.h"
#include "daemon/work/attempt.h"

#include <string.h>

static save_outcome save(const attempt *attempt, const job *job) {
    wf_error error;
    const resources *resources = attempt->resources;
    save_outcome outcome =
        store_save(resources->store, job, settings_lease_ms(resources->settings), &error);
    if (outcome == SAVE_FAILED)
        log_line(LOG_ERROR, job, "%s", error.detail);
    return outcome;
}

static bool was_written(save_outcome outcome) {
    return outcome == SAVE_DONE || outcome == SAVE_CANCEL_WANTED;
}

/* The worker may have gone on to another job meanwhile. */
static void note_save(attempt *attempt, const job *saved, save_outcome outcome) {
    pthread_mutex_lock(&attempt->lock);
    if (strcmp(attempt->job.id, saved->id) == 0 && attempt->job.attempt == saved->attempt) {
        attempt->saved_best_version = saved->best_version;
        attempt->is_lost = outcome == SAVE_CLAIM_LOST;
        attempt->cancelled = attempt->cancelled || outcome == SAVE_CANCEL_WANTED;
    }
    pthread_mutex_unlock(&attempt->lock);
}

void attempt_save_progress(attempt *attempt, bool is_due) {
    job job = attempt_snapshot(attempt);
    pthread_mutex_lock(&attempt->lock);
    bool has_new_best = job.best_version != attempt->saved_best_version;
    pthread_mutex_unlock(&attempt->lock);
    if (job.status == JOB_RUNNING && (has_new_best || is_due)) {
        struct job changes = job;
        changes.best = has_new_best ? job.best : NULL;
        save_outcome outcome = save(attempt, &changes);
        if (outcome != SAVE_FAILED)
            note_save(attempt, &job, outcome);
        if (was_written(outcome) && has_new_best)
            live_jobs_post(attempt->resources->live_jobs, &job);
    }
    job_finish(&job);
}

/* Nobody hears of the end before it is on disk, however long a full disk takes to get room.
 * Returns whether the job has ended for good. */
static bool save_end(attempt *attempt, wakeup *wakeup) {
    const job *job = &attempt->job;
    save_outcome outcome = save(attempt, job);
    while (outcome == SAVE_FAILED && wakeup_sleep(wakeup, STORE_RETRY_MS))
        outcome = save(attempt, job);
    if (!was_written(outcome)) {
        log_line(LOG_INFO, job,
                 outcome == SAVE_FAILED ? "left unsaved" : "given up: its claim is gone");
        return false;
    }
    live_jobs_post(attempt->resources->live_jobs, job);
    if (job_has_ended(job))
        resources_note_end(attempt->resources, job);
    else
        log_line(LOG_INFO, job, "queued again after %.3f s", (double)job->searched_ms / 1000);
    return job_has_ended(job);
}

void attempt_conclude(attempt *attempt, wakeup *wakeup) {
    bool is_final = save_end(attempt, wakeup);
    pthread_mutex_lock(&attempt->lock);
    job ended = attempt->job;
    attempt->job = (job){0};
    pthread_mutex_unlock(&attempt->lock);
    /* The replica sync thread leaves a job to its worker, so what has happened to it since must be
     * read. */
    wf_error error;
    while (!is_final && !resources_refresh(attempt->resources, ended.id, &error) &&
           wakeup_sleep(wakeup, STORE_RETRY_MS))
        continue;
    live_jobs_unpin(attempt->resources->live_jobs, ended.id);
    job_finish(&ended);
    job_set_text(&attempt->parent_best, NULL);
    instance_free(attempt->instance);
    attempt->instance = NULL;
}
