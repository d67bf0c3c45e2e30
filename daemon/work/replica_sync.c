#include "daemon/work/replica_sync.h"

#include "daemon/support/log.h"

static void refresh(relay *relay, const char *id) {
    wf_error error;
    relay->is_behind = relay->is_behind || !workshop_refresh(relay->shop, id, &error);
}

/* Missed cancels need nothing: a worker learns of one whenever it saves. */
static void catch_up(relay *relay) {
    text *watched = board_list(relay->shop->board);
    relay->is_behind = !watched;
    for (size_t at = 0; watched && at < watched->length; at += sizeof(job_version))
        refresh(relay, watched->bytes + at + offsetof(job_version, id));
    text_release(watched);
    workers_wake(relay->workers);
}

static void on_news(const news *news, void *context) {
    relay *relay = context;
    switch (news->kind) {
    case NEWS_QUEUED:
        workers_wake(relay->workers);
        break;
    case NEWS_CANCEL:
        workers_cancel(relay->workers, news->id);
        break;
    case NEWS_CHANGE:
        /* A worker here posts the changes of its own attempt. */
        if (board_has(relay->shop->board, news->id) &&
            !workers_are_on(relay->workers, news->id, news->attempt))
            refresh(relay, news->id);
        break;
    case NEWS_MISSED:
        catch_up(relay);
    }
}

static bool goes_on(void *context) {
    relay *relay = context;
    return !relay->is_behind && bell_pause(&relay->bell, 0);
}

static text *list_watched(void *context) {
    const relay *relay = context;
    return board_list(relay->shop->board);
}

void *relay_run(void *argument) {
    relay *relay = argument;
    const subscriber subscriber = {on_news, goes_on, list_watched, relay,
                                   1000 * relay->shop->settings->store_seconds};
    do {
        wf_error error;
        if (!store_subscribe(relay->shop->store, &subscriber, &error))
            log_line(LOG_ERROR, NULL, "%s", error.detail);
    } while (bell_pause(&relay->bell, STORE_RETRY_MS));
    return NULL;
}
