/* Where jobs are kept: an SQLite file, or a PostgreSQL database that replicas share. It is the
 * queue too.
 *
 * Any thread but the loop's may call these, and they block. A change is on disk when its call
 * returns. A job that is not there, or is someone else's, is a WF_NOT_FOUND error. */
#ifndef DAEMON_STORE_STORE_H
#define DAEMON_STORE_STORE_H

#include "daemon/support/job_version.h"

typedef struct store store;

/* NULL on failure. A call fails once a server has said nothing for `call_seconds`. */
store *store_open(const char *location, int call_seconds, wf_error *error);
void store_close(store *store);

bool store_is_shared(const store *store);
bool store_ping(store *store, wf_error *error);

/* After one call has waited in vain, the others fail at once, until the store is revived. That can
 * take `call_seconds` for each of its servers. */
bool store_is_silent(const store *store);
bool store_revive(store *store, wf_error *error);

/* For a shutdown: calls, those under way too, now time out sooner. It does not block. */
void store_shorten_timeouts(store *store);

typedef struct job_ref {
    const char *id;
    const char *owner; /* NULL for anyone */
} job_ref;

/* Gets jobs without their `best`. */
typedef struct job_reader {
    void (*on_job)(const job *job, void *context);
    void *context;
} job_reader;

/* jobs.c: for clients. */

typedef struct submission {
    const text *document;
    const char *idempotency_key; /* may be NULL */
    int max_queued, max_queued_of_owner;
    text *
        *first_try; /* gets the key's document, if its job differs in that but not in its parent */
} submission;

/* Adds a job. If its owner has used its key, `job` becomes the earlier job instead, provided that
 * the two have the same document and parent. If the commit is in doubt, the error says so. */
bool store_add(store *store, job *job, const submission *submission, wf_error *error);

bool store_get(store *store, job_ref which, job *job, wf_error *error);

/* NULL on failure. */
text *store_document(store *store, job_ref which, wf_error *error);

typedef struct listing {
    const char *owner;
    const char *status; /* NULL for any */
    int64_t before;     /* a sequence number */
    int limit;
} listing;

/* Newest first. */
bool store_list(store *store, const listing *listing, job_reader *reader, wf_error *error);

/* Ends a queued job, or marks a running one for its worker to end. The reader gets it if it did
 * either. */
bool store_cancel(store *store, job_ref which, job_reader *reader, wf_error *error);

bool store_remove(store *store, job_ref which, wf_error *error);

/* Removes some of the jobs that ended before a time. Returns how many, or -1 on failure. */
int store_expire(store *store, int64_t ended_before, wf_error *error);

/* queue.c: for workers. */

typedef struct vacancy {
    int64_t threads, memory_mb; /* the most that the job may need */
    int64_t lease_ms;
} vacancy;

typedef struct claim {
    job job;
    text *parent_best; /* the solution that a revision starts from, or NULL */
    bool cancel_wanted;
} claim;

/* Marks the next job as running. Owners take turns, and each one's jobs go in order. WF_NOT_FOUND
 * if none can start. */
bool store_claim(store *store, const vacancy *vacancy, claim *claim, wf_error *error);

typedef enum save_outcome {
    SAVE_FAILED,
    SAVE_CLAIM_LOST, /* or a later version has been saved. Nothing was written. */
    SAVE_DONE,
    SAVE_CANCEL_WANTED, /* and done */
} save_outcome;

/* Writes a claimed job's progress, its end, or its return to the queue. Without a `best`, the
 * saved one stays. */
save_outcome store_save(store *store, const job *job, int64_t lease_ms, wf_error *error);

/* Writes a claimed job's warnings, unless the claim has been lost. They seldom change, so
 * store_save writes them only at the job's end. */
bool store_save_warnings(store *store, const job *job, wf_error *error);

/* Puts jobs whose workers have died back in the queue, unless that has happened to them too often.
 * In a shared store they are those whose leases have run out. In a file they are all that are
 * marked as running, so call it at start-up only. */
bool store_recover(store *store, job_reader *reader, wf_error *error);

typedef struct queue_depth {
    int64_t queued, running;
    int64_t oldest_created_at; /* of the queued jobs; 0 if there are none */
} queue_depth;

bool store_depth(store *store, queue_depth *depth, wf_error *error);

/* subscription.c: for the replicas of a shared store. */

#define NOTIFICATION_KINDS "queued cancel change"

typedef enum notification_kind {
    NOTIFICATION_QUEUED, /* some job can run */
    NOTIFICATION_CANCEL,
    NOTIFICATION_CHANGE, /* or removal */
    NOTIFICATION_MISSED, /* anything may have happened */
} notification_kind;

typedef struct notification {
    notification_kind kind;
    char id[JOB_ID_BYTES];
    int64_t attempt; /* of a change */
} notification;

typedef struct subscriber {
    void (*on_notification)(const notification *notification, void *context);
    bool (*goes_on)(void *context);
    /* The job_versions that it knows and wants notifications of, or NULL if memory ran out. This is
     * asked where the store cannot notify. */
    text *(*watched)(void *context);
    void *context;
    int check_ms; /* how often a connection that listens is tested */
} subscriber;

/* Passes on notifications, NOTIFICATION_MISSED first, until the subscriber has had enough or the
 * connection fails.
 */
bool store_subscribe(store *store, const subscriber *subscriber, wf_error *error);

#endif
