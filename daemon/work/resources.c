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

static bool open_store(workshop *shop, wf_error *error) {
    char path[PATH_MAX];
    if (!shop->settings->store && !default_store_path(path, error))
        return false;
    const char *location = shop->settings->store ? shop->settings->store : path;
    wf_error cause;
    shop->store = store_open(location, shop->settings->store_seconds, &cause);
    if (shop->store && (store_is_shared(shop->store) || workshop_recover(shop, &cause)))
        return true;
    return fail(error, cause.code, "Cannot use the store %s. %s",
                strstr(location, "://") ? "at that URL" : location, cause.detail);
}

bool workshop_open(workshop *shop, wf_error *error) {
    return ((shop->metrics = metrics_new()) || fail_memory(error)) &&
           streets_open(&shop->streets, shop->settings, shop->metrics, error) &&
           open_store(shop, error);
}

void workshop_close(workshop *shop) {
    if (shop->store)
        store_close(shop->store);
    streets_close(&shop->streets);
    free(shop->metrics);
}

void workshop_note_end(const workshop *shop, const job *job) {
    const char *status = job_status_name(job->status);
    double seconds = (double)job->searched_ms / 1000;
    metrics_add(shop->metrics, METRIC_OUTCOMES, 0, "problem=\"%s\",status=\"%s\",reason=\"%s\"",
                job->problem, status, job->stop_reason);
    if (job->started_at)
        metrics_add(shop->metrics, METRIC_SOLVE_TIME, seconds, "problem=\"%s\"", job->problem);
    log_line(job->error ? LOG_ERROR : LOG_INFO, job, "%s after %.3f s: %s", status, seconds,
             job->error ? job->error->bytes : job->stop_reason);
}

bool workshop_refresh(const workshop *shop, const char *id, wf_error *error) {
    job job = {0};
    bool found = store_get(shop->store, (job_ref){id}, &job, error);
    if (found)
        board_post(shop->board, &job);
    else if (error->code == WF_NOT_FOUND)
        board_post_removal(shop->board, id);
    job_finish(&job);
    return found || error->code == WF_NOT_FOUND;
}

static void note_recovery(const job *job, void *context) {
    const workshop *shop = context;
    metrics_add(shop->metrics, METRIC_RECOVERIES, 0, "problem=\"%s\"", job->problem);
    log_line(LOG_INFO, job, "recovered from a worker that died");
    if (job_has_ended(job))
        workshop_note_end(shop, job);
}

bool workshop_recover(const workshop *shop, wf_error *error) {
    return store_recover(shop->store, &(job_reader){note_recovery, (void *)shop}, error);
}
