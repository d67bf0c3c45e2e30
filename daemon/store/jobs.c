/* What clients do to stored jobs. */
#include "daemon/store/pool.h"
#include "daemon/store/rows.h"
#include "daemon/support/clock.h"

static bool found(int rows, const char *id, wf_error *error) {
    if (rows == 0)
        return fail(error, WF_NOT_FOUND,
                    "There is no job \"%s\". It may have been deleted, or have expired.", id);
    return rows > 0;
}

#define IS_THE_JOB "id = $1 AND owner = coalesce($2, owner)"

typedef struct addition {
    job *job;
    const submission *submission;
    int64_t is_same; /* as the job that has the key already */
} addition;

static bool read_earlier(const sql_value *columns, void *context) {
    addition *adding = context;
    row_to_number(columns + AFTER_JOB_COLUMNS, &adding->is_same);
    return adding->is_same
               ? row_to_job(columns, adding->job)
               : row_to_text(columns + AFTER_JOB_COLUMNS + 1, adding->submission->first_try);
}

/* Returns 1 if the same job was submitted before, 0 if its key is new, and -1 on failure. */
static int find_earlier(const lent *database, addition *adding, wf_error *error) {
    sql_query query = {
        "SELECT " JOB_COLUMNS ", best,"
        "  CASE WHEN document = $2 AND parent IS NOT DISTINCT FROM $3 THEN 1 ELSE 0 END,"
        "  CASE WHEN document <> $2 AND parent = $3 THEN document END "
        "FROM jobs JOIN documents ON job = sequence WHERE idempotency_key = $1 AND owner = $4",
        {sql_string(adding->submission->idempotency_key), sql_text(adding->submission->document),
         sql_string(adding->job->parent), sql_string(adding->job->owner)},
        read_earlier,
        adding,
    };
    int rows = adding->submission->idempotency_key ? sql_run(database, &query, error) : 0;
    if (rows <= 0 || adding->is_same)
        return rows;
    error_set(error, WF_INVALID, "This Idempotency-Key was used for a different job.");
    return -1;
}

static bool read_pair(const sql_value *columns, void *context) {
    int64_t *pair = context;
    return row_to_number(&columns[0], &pair[0]) && row_to_number(&columns[1], &pair[1]);
}

/* In a shared store, submissions at the same moment can pass a limit by a few. */
static bool check_room(const lent *database, const addition *adding, wf_error *error) {
    const submission *limits = adding->submission;
    int64_t queued[2] = {0};
    sql_query query = {"SELECT (SELECT count(*) FROM jobs WHERE status = 'queued'),"
                       "  (SELECT count(*) FROM jobs WHERE status = 'queued' AND owner = $1)",
                       {sql_string(adding->job->owner)},
                       read_pair,
                       queued};
    if (sql_run(database, &query, error) < 0)
        return false;
    if (queued[0] >= limits->max_queued)
        return fail(error, WF_BUSY, "The queue is full: %d jobs are waiting.", limits->max_queued);
    return queued[1] < limits->max_queued_of_owner ||
           fail(error, WF_BUSY, "This key has %d jobs waiting, which is its limit.",
                limits->max_queued_of_owner);
}

/* The lock keeps the parent from ending, and so from releasing its revisions, without this one. */
#define INSERT(locking)                                                                            \
    "INSERT INTO jobs (id, idempotency_key, parent, problem, created_at, name, warnings, owner,"   \
    "  threads, memory_mb, waits_for, parent_best) "                                               \
    "VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10,"                                             \
    "  (SELECT CASE WHEN finished_at IS NULL THEN id END FROM jobs WHERE id = $3 " locking "),"    \
    "  (SELECT best FROM jobs WHERE id = $3 " locking ")) "                                        \
    "ON CONFLICT DO NOTHING RETURNING sequence"

/* Returns 0 if the idempotency key has just been taken, and -1 on failure. */
static int insert(const lent *database, job *job, const submission *submission, wf_error *error) {
    sql_query row = {
        database->driver->is_shared ? INSERT("FOR SHARE") : INSERT(""),
        {sql_string(job->id), sql_string(submission->idempotency_key), sql_string(job->parent),
         sql_string(job->problem), sql_number(job->created_at), sql_text(job->name),
         sql_text(job->warnings), sql_string(job->owner), sql_number(job->threads),
         sql_number(job->memory_mb)},
        row_to_number,
        &job->sequence,
    };
    int rows = sql_run(database, &row, error);
    sql_query document = {.sql = "INSERT INTO documents (job, document) VALUES ($1, $2)",
                          {sql_number(job->sequence), sql_text(submission->document)}};
    return rows > 0 && sql_run(database, &document, error) < 0 ? -1 : rows;
}

static bool add(const lent *database, void *context, wf_error *error) {
    addition *adding = context;
    int rows = find_earlier(database, adding, error);
    if (rows == 0)
        rows = check_room(database, adding, error)
                   ? insert(database, adding->job, adding->submission, error)
                   : -1;
    if (rows == 0)
        rows = find_earlier(database, adding, error);
    return rows == 0 ? fail(error, WF_BUSY, "This Idempotency-Key is in use. Try again.")
                     : rows > 0;
}

bool store_add(store *store, job *job, const submission *submission, wf_error *error) {
    commit_outcome outcome = pool_transact(store, add, &(addition){job, submission, 0}, error);
    if (outcome != COMMIT_IN_DOUBT)
        return outcome == COMMIT_DONE;
    wf_error cause = *error;
    return fail(error, WF_UNAVAILABLE,
                "The job may or may not have been stored. If so, it will run as /v1/jobs/%s. %s %s",
                job->id,
                submission->idempotency_key
                    ? "It is safe to send it again with the same Idempotency-Key."
                    : "Without an Idempotency-Key, sending it again can make a second job.",
                cause.detail);
}

bool store_get(store *store, job_ref which, job *job, wf_error *error) {
    sql_query query = {"SELECT " JOB_COLUMNS ", best FROM jobs WHERE " IS_THE_JOB,
                       {sql_id(which.id), sql_string(which.owner)},
                       row_to_job,
                       job};
    return found(pool_read(store, &query, error), which.id, error);
}

text *store_document(store *store, job_ref which, wf_error *error) {
    text *document = NULL;
    sql_query query = {
        "SELECT document FROM jobs JOIN documents ON job = sequence WHERE " IS_THE_JOB,
        {sql_id(which.id), sql_string(which.owner)},
        row_to_text,
        &document};
    if (found(pool_read(store, &query, error), which.id, error))
        return document;
    text_release(document);
    return NULL;
}

#define LIST(filter)                                                                               \
    "SELECT " JOB_COLUMNS ", NULL FROM jobs WHERE owner = $1 AND sequence < $2 " filter            \
    " ORDER BY sequence DESC LIMIT $3"

bool store_list(store *store, const listing *listing, job_reader *reader, wf_error *error) {
    sql_query query = {
        listing->status ? LIST("AND status = $4") : LIST("AND created_at > 0"),
        {sql_string(listing->owner), sql_number(listing->before), sql_number(listing->limit),
         sql_string(listing->status)},
        row_to_reader,
        reader,
    };
    return pool_read(store, &query, error) >= 0;
}

bool store_cancel(store *store, job_ref which, job_reader *reader, wf_error *error) {
    sql_query query = {
        "UPDATE jobs SET cancel_wanted = 1,"
        "  stop_reason = CASE status WHEN 'queued' THEN 'cancelled' END,"
        "  finished_at = CASE status WHEN 'queued' THEN $3 END,"
        "  version = CASE status WHEN 'queued' THEN version + 1 ELSE version END,"
        "  status = CASE status WHEN 'queued' THEN 'cancelled' ELSE status END "
        "WHERE " IS_THE_JOB " AND finished_at IS NULL "
        "RETURNING " JOB_COLUMNS ", NULL",
        {sql_id(which.id), sql_string(which.owner), sql_number(clock_now_ms())},
        row_to_reader,
        reader,
    };
    return pool_write(store, &query, error) >= 0;
}

bool store_remove(store *store, job_ref which, wf_error *error) {
    sql_query query = {.sql = "DELETE FROM jobs WHERE " IS_THE_JOB " RETURNING id",
                       {sql_id(which.id), sql_string(which.owner)}};
    return found(pool_write(store, &query, error), which.id, error);
}

/* A few at a time, so that no other write waits long. */
#define EXPIRE(locking)                                                                            \
    "DELETE FROM jobs WHERE sequence IN (SELECT sequence FROM jobs WHERE finished_at < $1"         \
    "  LIMIT 100 " locking ") RETURNING id"

int store_expire(store *store, int64_t ended_before, wf_error *error) {
    sql_query query = {.sql =
                           store_is_shared(store) ? EXPIRE("FOR UPDATE SKIP LOCKED") : EXPIRE(""),
                       {sql_number(ended_before)}};
    return pool_write(store, &query, error);
}
