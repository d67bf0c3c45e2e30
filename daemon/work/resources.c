#include "daemon/work/resources.h"

#include "daemon/support/log.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static bool default_store_path(char path[static PATH_MAX], wf_error *error) {
    const char *state = getenv("XDG_STATE_HOME");
    bool has_state = state && *state == '/';
    const char *home = has_state ? state : getenv("HOME");
    if (!home || !*home)
        return fail(error, WF_INVALID, "HOME is not set. Say where to keep jobs with --store.");
    snprintf(path, PATH_MAX, "%s%s/wayfare/jobs.db", home, has_state ? "" : "/.local/state");
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (mkdir(path, 0700) != 0 && errno != EEXIST)
            return fail(error, WF_UNAVAILABLE, "Cannot create %s: %s. Choose a file with --store.",
                        path, strerror(errno));
        *slash = '/';
    }
    return true;
}

static bool open_store(resources *resources, wf_error *error) {
    char path[PATH_MAX];
    if (!resources->settings->store && !default_store_path(path, error))
        return false;
    const char *location = resources->settings->store ? resources->settings->store : path;
    wf_error cause;
    resources->store = store_open(location, resources->settings->store_seconds, &cause);
    if (resources->store &&
        (store_is_shared(resources->store) || resources_recover(resources, &cause)))
        return true;
    return fail(error, cause.code, "Cannot use the store %s. %s",
                strstr(location, "://") ? "at that URL" : location, cause.detail);
}

bool resources_open(resources *resources, wf_error *error) {
    return ((resources->metrics = metrics_new()) || fail_memory(error)) &&
           streets_open(&resources->streets, resources->settings, resources->metrics, error) &&
           open_store(resources, error);
}

void resources_close(resources *resources) {
    if (resources->store)
        store_close(resources->store);
    streets_close(&resources->streets);
    free(resources->metrics);
}

void resources_note_end(const resources *resources, const job *job) {
    const char *status = job_status_name(job->status);
    double seconds = (double)job->searched_ms / 1000;
    metrics_add(resources->metrics, METRIC_OUTCOMES, 0,
                "problem=\"%s\",status=\"%s\",reason=\"%s\"", job->problem, status,
                job->stop_reason);
    if (job->started_at)
        metrics_add(resources->metrics, METRIC_SOLVE_TIME, seconds, "problem=\"%s\"", job->problem);
    log_line(job->error ? LOG_ERROR : LOG_INFO, job, "%s after %.3f s: %s", status, seconds,
             job->error ? job->error->bytes : job->stop_reason);
}

bool resources_refresh(const resources *resources, const char *id, wf_error *error) {
    job job = {0};
    bool found = store_get(resources->store, (job_ref){id}, &job, error);
    if (found)
        live_jobs_post(resources->live_jobs, &job);
    else if (error->code == WF_NOT_FOUND)
        live_jobs_post_removal(resources->live_jobs, id);
    job_finish(&job);
    return found || error->code == WF_NOT_FOUND;
}

static void note_recovery(const job *job, void *context) {
    const resources *resources = context;
    metrics_add(resources->metrics, METRIC_RECOVERIES, 0, "problem=\"%s\"", job->problem);
    log_line(LOG_INFO, job, "recovered from a worker that died");
    if (job_has_ended(job))
        resources_note_end(resources, job);
}

bool resources_recover(const resources *resources, wf_error *error) {
    return store_recover(resources->store, &(job_reader){note_recovery, (void *)resources}, error);
}
