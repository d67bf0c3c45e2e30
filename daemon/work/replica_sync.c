#include "daemon/work/replica_sync.h"

#include "daemon/support/log.h"

static void refresh(replica_sync *replica_sync, const char *id) {
    wf_error error;
    replica_sync->is_behind =
        replica_sync->is_behind || !resources_refresh(replica_sync->resources, id, &error);
}

/* Missed cancels need nothing: a worker learns of one whenever it saves. */
static void catch_up(replica_sync *replica_sync) {
    text *watched = live_jobs_list(replica_sync->resources->live_jobs);
    replica_sync->is_behind = !watched;
    for (size_t at = 0; watched && at < watched->length; at += sizeof(job_version))
        refresh(replica_sync, watched->bytes + at + offsetof(job_version, id));
    text_release(watched);
    workers_wake(replica_sync->workers);
}

static void on_notification(const notification *notification, void *context) {
    replica_sync *replica_sync = context;
    switch (notification->kind) {
    case NOTIFICATION_QUEUED:
        workers_wake(replica_sync->workers);
        break;
    case NOTIFICATION_CANCEL:
        workers_cancel(replica_sync->workers, notification->id);
        break;
    case NOTIFICATION_CHANGE:
        /* A worker here posts the changes of its own attempt. */
        if (live_jobs_has(replica_sync->resources->live_jobs, notification->id) &&
            !workers_are_on(replica_sync->workers, notification->id, notification->attempt))
            refresh(replica_sync, notification->id);
        break;
    case NOTIFICATION_MISSED:
        catch_up(replica_sync);
    }
}

static bool goes_on(void *context) {
    replica_sync *replica_sync = context;
    return !replica_sync->is_behind && wakeup_sleep(&replica_sync->wakeup, 0);
}

static text *list_watched(void *context) {
    const replica_sync *replica_sync = context;
    return live_jobs_list(replica_sync->resources->live_jobs);
}

void *replica_sync_run(void *argument) {
    replica_sync *replica_sync = argument;
    const subscriber subscriber = {on_notification, goes_on, list_watched, replica_sync,
                                   1000 * replica_sync->resources->settings->store_seconds};
    do {
        wf_error error;
        if (!store_subscribe(replica_sync->resources->store, &subscriber, &error))
            log_line(LOG_ERROR, NULL, "%s", error.detail);
    } while (wakeup_sleep(&replica_sync->wakeup, STORE_RETRY_MS));
    return NULL;
}
