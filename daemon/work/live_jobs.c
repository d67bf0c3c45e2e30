#include "daemon/work/live_jobs.h"

#include "common/numbers.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct change {
    char id[JOB_ID_BYTES];
    job job; /* version 0 if it brings no state */
    int pins;
    bool is_removed;
    struct change *next;
} change;

static size_t bucket_of(const char *id) {
    size_t hash = 0;
    for (; *id; id++)
        hash = 31 * hash + (unsigned char)*id;
    return hash % LIVE_JOBS_BUCKETS;
}

live_job *live_jobs_find(live_jobs *live_jobs, const char *id) {
    live_job *live_job = LIST_FIRST(&live_jobs->buckets[bucket_of(id)]);
    while (live_job && strcmp(live_job->id, id) != 0)
        live_job = LIST_NEXT(live_job, link);
    return live_job;
}

bool live_jobs_has(live_jobs *live_jobs, const char *id) {
    pthread_mutex_lock(&live_jobs->lock);
    bool has = live_jobs_find(live_jobs, id) != NULL;
    pthread_mutex_unlock(&live_jobs->lock);
    return has;
}

text *live_jobs_list(live_jobs *live_jobs) {
    buffer list = {0};
    buffer_put(&list, "");
    pthread_mutex_lock(&live_jobs->lock);
    for (int bucket = 0; bucket < LIVE_JOBS_BUCKETS; bucket++) {
        for (live_job *at = LIST_FIRST(&live_jobs->buckets[bucket]); at; at = LIST_NEXT(at, link)) {
            job_version known = {.version = at->version};
            memcpy(known.id, at->id, sizeof known.id);
            buffer_add(&list, (const char *)&known, sizeof known);
        }
    }
    pthread_mutex_unlock(&live_jobs->lock);
    return buffer_finish(&list);
}

static live_job *hold(live_jobs *live_jobs, const char *id) {
    live_job *live_job = live_jobs_find(live_jobs, id);
    if (!live_job && (live_job = calloc(1, sizeof *live_job))) {
        live_job->live_jobs = live_jobs;
        snprintf(live_job->id, sizeof live_job->id, "%s", id);
        pthread_mutex_lock(&live_jobs->lock);
        LIST_INSERT_HEAD(&live_jobs->buckets[bucket_of(id)], live_job, link);
        pthread_mutex_unlock(&live_jobs->lock);
    }
    if (live_job)
        live_job->holds++;
    return live_job;
}

static void release(live_job *live_job) {
    if (--live_job->holds > 0)
        return;
    pthread_mutex_lock(&live_job->live_jobs->lock);
    LIST_REMOVE(live_job, link);
    pthread_mutex_unlock(&live_job->live_jobs->lock);
    job_finish(&live_job->job);
    text_release(live_job->json);
    free(live_job);
}

bool live_jobs_watch(live_jobs *live_jobs, const char *id, watcher *watcher) {
    watcher->live_job = hold(live_jobs, id);
    if (watcher->live_job)
        LIST_INSERT_HEAD(&watcher->live_job->watchers, watcher, link);
    return watcher->live_job != NULL;
}

void live_jobs_unwatch(watcher *watcher) {
    if (!watcher->live_job)
        return;
    LIST_REMOVE(watcher, link);
    release(watcher->live_job);
    watcher->live_job = NULL;
}

/* The caller holds the live job, as its last watcher may leave. */
static void call_watchers(live_job *live_job) {
    for (watcher *next = LIST_FIRST(&live_job->watchers); next;) {
        watcher *watcher = next;
        next = LIST_NEXT(watcher, link);
        watcher->on_change(watcher);
    }
}

static void update(live_job *live_job, const job *job) {
    struct job *known = &live_job->job;
    bool is_new = job->version > known->version;
    if (is_new) {
        job_finish(known);
        *known = job_copy(job);
        live_job->version = job->version;
    }
    /* A job is cancelled before it is deleted, but that change may have been overtaken. */
    if (live_job->is_removed && known->version > 0 && !job_has_ended(known)) {
        job_mark_cancelled(known);
        is_new = true;
    }
    if (is_new) {
        job_set_text(&live_job->json, NULL);
        call_watchers(live_job);
    }
}

void live_jobs_update(live_job *live_job, const job *job) {
    live_job->holds++;
    update(live_job, job);
    release(live_job);
}

text *live_job_json(live_job *live_job) {
    if (!live_job->json)
        live_job->json = job_json(&live_job->job);
    return text_retain(live_job->json);
}

static void apply_change(live_jobs *live_jobs, const change *change) {
    live_job *live_job = hold(live_jobs, change->id);
    if (!live_job)
        return; /* nobody watches it, and the store has it */
    int pins = max_int(change->pins, -live_job->pins);
    live_job->pins += pins;
    live_job->holds += pins;
    live_job->is_removed |= change->is_removed;
    update(live_job, &change->job);
    release(live_job);
}

static void apply_changes(uv_async_t *async) {
    live_jobs *live_jobs = async->data;
    pthread_mutex_lock(&live_jobs->lock);
    change *next = live_jobs->changes;
    live_jobs->changes = NULL;
    pthread_mutex_unlock(&live_jobs->lock);
    while (next) {
        change *change = next;
        next = change->next;
        apply_change(live_jobs, change);
        job_finish(&change->job);
        free(change);
    }
}

static void post_change(live_jobs *live_jobs, const char *id, const job *job, int pins,
                        bool is_removed) {
    /* A lost change could leave a stream open for ever, so wait for its few bytes. */
    change *fresh = NULL;
    while (!(fresh = calloc(1, sizeof *fresh)))
        uv_sleep(10);
    pthread_mutex_lock(&live_jobs->lock);
    change **place = &live_jobs->changes;
    while (*place && strcmp((*place)->id, id) != 0)
        place = &(*place)->next;
    if (!*place) {
        snprintf(fresh->id, sizeof fresh->id, "%s", id);
        *place = fresh;
        fresh = NULL;
    }
    (*place)->pins += pins;
    (*place)->is_removed |= is_removed;
    if (job && job->version > (*place)->job.version) {
        job_finish(&(*place)->job);
        (*place)->job = job_copy(job);
    }
    pthread_mutex_unlock(&live_jobs->lock);
    free(fresh);
    uv_async_send(&live_jobs->async);
}

void live_jobs_post(live_jobs *live_jobs, const job *job) {
    post_change(live_jobs, job->id, job, 0, false);
}

void live_jobs_post_removal(live_jobs *live_jobs, const char *id) {
    post_change(live_jobs, id, NULL, 0, true);
}

void live_jobs_pin(live_jobs *live_jobs, const job *job) {
    post_change(live_jobs, job->id, job, 1, false);
}

void live_jobs_unpin(live_jobs *live_jobs, const char *id) {
    post_change(live_jobs, id, NULL, -1, false);
}

void live_jobs_init(live_jobs *live_jobs, uv_loop_t *loop) {
    *live_jobs = (struct live_jobs){.async.data = live_jobs};
    pthread_mutex_init(&live_jobs->lock, NULL);
    uv_async_init(loop, &live_jobs->async, apply_changes);
}

void live_jobs_flush(live_jobs *live_jobs) {
    apply_changes(&live_jobs->async);
    for (int bucket = 0; bucket < LIVE_JOBS_BUCKETS; bucket++) {
        for (live_job *next = LIST_FIRST(&live_jobs->buckets[bucket]); next;) {
            live_job *live_job = next;
            next = LIST_NEXT(live_job, link);
            live_job->holds++;
            call_watchers(live_job);
            release(live_job);
        }
    }
}

void live_jobs_finish(live_jobs *live_jobs) {
    apply_changes(&live_jobs->async);
    uv_close((uv_handle_t *)&live_jobs->async, NULL);
    pthread_mutex_destroy(&live_jobs->lock);
}
