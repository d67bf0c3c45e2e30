#include "daemon/work/live_jobs.h"

#include "common/numbers.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct letter {
    char id[JOB_ID_BYTES];
    job job; /* version 0 if it brings no state */
    int pins;
    bool is_removed;
    struct letter *next;
} letter;

static size_t bucket_of(const char *id) {
    size_t hash = 0;
    for (; *id; id++)
        hash = 31 * hash + (unsigned char)*id;
    return hash % BOARD_BUCKETS;
}

notice *board_find(board *board, const char *id) {
    notice *notice = LIST_FIRST(&board->buckets[bucket_of(id)]);
    while (notice && strcmp(notice->id, id) != 0)
        notice = LIST_NEXT(notice, link);
    return notice;
}

bool board_has(board *board, const char *id) {
    pthread_mutex_lock(&board->lock);
    bool has = board_find(board, id) != NULL;
    pthread_mutex_unlock(&board->lock);
    return has;
}

text *board_list(board *board) {
    buffer list = {0};
    buffer_put(&list, "");
    pthread_mutex_lock(&board->lock);
    for (int bucket = 0; bucket < BOARD_BUCKETS; bucket++) {
        for (notice *at = LIST_FIRST(&board->buckets[bucket]); at; at = LIST_NEXT(at, link)) {
            job_version known = {.version = at->version};
            memcpy(known.id, at->id, sizeof known.id);
            buffer_add(&list, (const char *)&known, sizeof known);
        }
    }
    pthread_mutex_unlock(&board->lock);
    return buffer_finish(&list);
}

static notice *hold(board *board, const char *id) {
    notice *notice = board_find(board, id);
    if (!notice && (notice = calloc(1, sizeof *notice))) {
        notice->board = board;
        snprintf(notice->id, sizeof notice->id, "%s", id);
        pthread_mutex_lock(&board->lock);
        LIST_INSERT_HEAD(&board->buckets[bucket_of(id)], notice, link);
        pthread_mutex_unlock(&board->lock);
    }
    if (notice)
        notice->holds++;
    return notice;
}

static void let_go(notice *notice) {
    if (--notice->holds > 0)
        return;
    pthread_mutex_lock(&notice->board->lock);
    LIST_REMOVE(notice, link);
    pthread_mutex_unlock(&notice->board->lock);
    job_finish(&notice->job);
    text_release(notice->json);
    free(notice);
}

bool board_watch(board *board, const char *id, watcher *watcher) {
    watcher->notice = hold(board, id);
    if (watcher->notice)
        LIST_INSERT_HEAD(&watcher->notice->watchers, watcher, link);
    return watcher->notice != NULL;
}

void board_unwatch(watcher *watcher) {
    if (!watcher->notice)
        return;
    LIST_REMOVE(watcher, link);
    let_go(watcher->notice);
    watcher->notice = NULL;
}

/* The caller holds the notice, as its last watcher may leave. */
static void call_watchers(notice *notice) {
    for (watcher *next = LIST_FIRST(&notice->watchers); next;) {
        watcher *watcher = next;
        next = LIST_NEXT(watcher, link);
        watcher->on_change(watcher);
    }
}

static void update(notice *notice, const job *job) {
    struct job *known = &notice->job;
    bool is_new = job->version > known->version;
    if (is_new) {
        job_finish(known);
        *known = job_copy(job);
        notice->version = job->version;
    }
    /* A job is cancelled before it is deleted, but the news of that may have been overtaken. */
    if (notice->is_removed && known->version > 0 && !job_has_ended(known)) {
        job_mark_cancelled(known);
        is_new = true;
    }
    if (is_new) {
        job_set_text(&notice->json, NULL);
        call_watchers(notice);
    }
}

void board_update(notice *notice, const job *job) {
    notice->holds++;
    update(notice, job);
    let_go(notice);
}

text *notice_json(notice *notice) {
    if (!notice->json)
        notice->json = job_json(&notice->job);
    return text_retain(notice->json);
}

static void deliver(board *board, const letter *letter) {
    notice *notice = hold(board, letter->id);
    if (!notice)
        return; /* nobody watches it, and the store has it */
    int pins = max_int(letter->pins, -notice->pins);
    notice->pins += pins;
    notice->holds += pins;
    notice->is_removed |= letter->is_removed;
    update(notice, &letter->job);
    let_go(notice);
}

static void deliver_mail(uv_async_t *wakeup) {
    board *board = wakeup->data;
    pthread_mutex_lock(&board->lock);
    letter *next = board->mail;
    board->mail = NULL;
    pthread_mutex_unlock(&board->lock);
    while (next) {
        letter *letter = next;
        next = letter->next;
        deliver(board, letter);
        job_finish(&letter->job);
        free(letter);
    }
}

static void send_letter(board *board, const char *id, const job *job, int pins, bool is_removed) {
    /* A lost letter could leave a stream open for ever, so wait for its few bytes. */
    letter *fresh = NULL;
    while (!(fresh = calloc(1, sizeof *fresh)))
        uv_sleep(10);
    pthread_mutex_lock(&board->lock);
    letter **place = &board->mail;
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
    pthread_mutex_unlock(&board->lock);
    free(fresh);
    uv_async_send(&board->wakeup);
}

void board_post(board *board, const job *job) {
    send_letter(board, job->id, job, 0, false);
}

void board_post_removal(board *board, const char *id) {
    send_letter(board, id, NULL, 0, true);
}

void board_pin(board *board, const job *job) {
    send_letter(board, job->id, job, 1, false);
}

void board_unpin(board *board, const char *id) {
    send_letter(board, id, NULL, -1, false);
}

void board_init(board *board, uv_loop_t *loop) {
    *board = (struct board){.wakeup.data = board};
    pthread_mutex_init(&board->lock, NULL);
    uv_async_init(loop, &board->wakeup, deliver_mail);
}

void board_flush(board *board) {
    deliver_mail(&board->wakeup);
    for (int bucket = 0; bucket < BOARD_BUCKETS; bucket++) {
        for (notice *next = LIST_FIRST(&board->buckets[bucket]); next;) {
            notice *notice = next;
            next = LIST_NEXT(notice, link);
            notice->holds++;
            call_watchers(notice);
            let_go(notice);
        }
    }
}

void board_finish(board *board) {
    deliver_mail(&board->wakeup);
    uv_close((uv_handle_t *)&board->wakeup, NULL);
    pthread_mutex_destroy(&board->lock);
}
