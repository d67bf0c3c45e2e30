/* What workers do to stored jobs. A claim is a lease, which every save renews. The job's `attempt`
 * is the fence: once someone else has taken the job, the earlier worker's saves match no row. */
#include "daemon/store/best_column.h"
#include "daemon/store/pool.h"
#include "daemon/store/rows.h"
#include "daemon/support/clock.h"

#include <wayfare/limits.h>

enum {
    STALL_MS = 1000
};

/* A worker counts versions faster than it saves them. Whoever takes a job from it skips this many,
 * which is more than an attempt can use. */
#define NEXT_ATTEMPT_VERSION "(version / 1000000 + 1) * 1000000"

/* Of those who have a job that can run, the one with the fewest threads at work, and then the one
 * who was served longest ago. The recursion steps from owner to owner, and never reads the queue.
 */
#define NEXT_OWNER                                                                                 \
    "WITH RECURSIVE waiting (who) AS ("                                                            \
    "  SELECT (SELECT owner FROM jobs WHERE " CAN_RUN " ORDER BY owner LIMIT 1) UNION ALL"         \
    "  SELECT (SELECT owner FROM jobs WHERE " CAN_RUN " AND owner > who ORDER BY owner LIMIT 1)"   \
    "  FROM waiting WHERE who IS NOT NULL) "                                                       \
    "SELECT who FROM waiting WHERE who IS NOT NULL ORDER BY"                                       \
    "  (SELECT coalesce(sum(threads), 0) FROM jobs WHERE status = 'running' AND owner = who),"     \
    "  coalesce((SELECT started_at FROM jobs WHERE owner = who AND started_at IS NOT NULL"         \
    "    ORDER BY started_at DESC LIMIT 1), 0) LIMIT 1"

/* If the next job does not fit, none starts, or small jobs would keep a large one out for ever. */
#define CLAIM(locking)                                                                             \
    "UPDATE jobs SET status = 'running', attempt = attempt + 1, lease_until = now_ms() + $2,"      \
    "  started_at = coalesce(started_at, $1), version = " NEXT_ATTEMPT_VERSION                     \
    " WHERE sequence = (SELECT sequence FROM jobs WHERE " CAN_RUN " AND owner = (" NEXT_OWNER ")"  \
    "  ORDER BY owner, sequence LIMIT 1 " locking ") AND threads <= $3 AND memory_mb <= $4 "       \
    "RETURNING " JOB_COLUMNS ", best, parent_best, cancel_wanted"

static bool read_claim(const sql_value *columns, void *context) {
    claim *claim = context;
    claim->cancel_wanted = column_number(&columns[AFTER_JOB_COLUMNS + 1]);
    job parent = {0};
    bool is_read =
        row_to_job(columns, &claim->job) && best_column_read(&columns[AFTER_JOB_COLUMNS], &parent);
    job_set_text(&claim->parent_best, text_retain(parent.best));
    job_finish(&parent);
    return is_read;
}

bool store_claim(store *store, const vacancy *vacancy, claim *claim, wf_error *error) {
    *claim = (struct claim){0};
    sql_query query = {
        store_is_shared(store) ? CLAIM("FOR UPDATE SKIP LOCKED") : CLAIM(""),
        {sql_number(clock_now_ms()), sql_number(vacancy->lease_ms), sql_number(vacancy->threads),
         sql_number(vacancy->memory_mb)},
        read_claim,
        claim,
    };
    int rows = pool_write(store, &query, error);
    if (rows > 0)
        return true;
    job_finish(&claim->job);
    job_set_text(&claim->parent_best, NULL);
    return rows == 0 && fail(error, WF_NOT_FOUND, "No job can start.");
}

save_outcome store_save(store *store, const job *job, int64_t lease_ms, wf_error *error) {
    int64_t cancel_wanted = 0;
    text *best = job->best ? best_column_write(job) : NULL;
    if (job->best && !best) {
        (void)fail_memory(error);
        return SAVE_FAILED;
    }
    sql_query query = {
        "UPDATE jobs SET version = $3, status = $4, stop_reason = $5, finished_at = nullif($6, 0),"
        "  best_version = $7, searched_ms = $8, iterations = $9, evaluations = $10, error = $11,"
        "  summary = $12, conflict = $13, best = coalesce($14, best), lease_until = now_ms() + $15,"
        "  warnings = coalesce($16, warnings) "
        "WHERE id = $1 AND attempt = $2 AND status = 'running' AND version <= $3 "
        "RETURNING cancel_wanted",
        {sql_string(job->id), sql_number(job->attempt), sql_number(job->version),
         sql_string(job_status_name(job->status)), sql_string(job->stop_reason),
         sql_number(job->finished_at), sql_number(job->best_version), sql_number(job->searched_ms),
         sql_number(job->iterations), sql_number(job->evaluations), sql_text(job->error),
         sql_text(job->summary), sql_text(job->conflict), sql_text(best), sql_number(lease_ms),
         sql_text(job_has_ended(job) ? job->warnings : NULL)},
        row_to_number,
        &cancel_wanted,
    };
    int rows = pool_write(store, &query, error);
    text_release(best);
    if (rows <= 0)
        return rows < 0 ? SAVE_FAILED : SAVE_CLAIM_LOST;
    return cancel_wanted ? SAVE_CANCEL_WANTED : SAVE_DONE;
}

bool store_save_warnings(store *store, const job *job, wf_error *error) {
    sql_query query = {
        "UPDATE jobs SET warnings = $3 WHERE id = $1 AND attempt = $2 AND status = 'running'",
        {sql_string(job->id), sql_number(job->attempt), sql_text(job->warnings)},
    };
    return pool_write(store, &query, error) >= 0;
}

#define GIVES_UP "cancel_wanted = 0 AND crashes + 1 >= $2"

#define RECOVER(which)                                                                             \
    "UPDATE jobs SET crashes = crashes + 1, version = " NEXT_ATTEMPT_VERSION ","                   \
    "  status = CASE WHEN cancel_wanted = 1 THEN 'cancelled' WHEN " GIVES_UP " THEN 'failed'"      \
    "    ELSE 'queued' END,"                                                                       \
    "  stop_reason = CASE WHEN cancel_wanted = 1 THEN 'cancelled' END,"                            \
    "  finished_at = CASE WHEN cancel_wanted = 1 OR " GIVES_UP " THEN $1 END,"                     \
    "  error = CASE WHEN " GIVES_UP " THEN 'The daemon crashed ' || (crashes + 1) ||"              \
    "    ' times while this job was running, so it is not tried again.' END "                      \
    "WHERE sequence IN (SELECT sequence FROM jobs WHERE status = 'running' " which ") "            \
    "RETURNING " JOB_COLUMNS ", NULL"

/* The database's time if some lease has run out, and else 0. A server that stalled gives 0 too, as
 * nobody could renew a lease meanwhile. */
static bool find_lapse(store *store, int64_t *now, wf_error *error) {
    sql_query query = {
        "SELECT now_ms() FROM jobs WHERE status = 'running' AND lease_until < now_ms() LIMIT 1",
        .on_row = row_to_number, .context = now};
    int64_t asked_at = clock_monotonic_ms();
    int rows = pool_read(store, &query, error);
    if (rows > 0 && clock_monotonic_ms() - asked_at > STALL_MS)
        *now = 0;
    return rows >= 0;
}

/* The time is fixed first, because a server that freezes runs the statement when it thaws. */
bool store_recover(store *store, job_reader *reader, wf_error *error) {
    int64_t lapsed_by = 0;
    if (store_is_shared(store) && !find_lapse(store, &lapsed_by, error))
        return false;
    if (store_is_shared(store) && !lapsed_by)
        return true;
    sql_query query = {
        store_is_shared(store) ? RECOVER("AND lease_until < $3 FOR UPDATE SKIP LOCKED")
                               : RECOVER(""),
        {sql_number(clock_now_ms()), sql_number(WF_MAX_CRASHES), sql_number(lapsed_by)},
        row_to_reader,
        reader,
    };
    return pool_write(store, &query, error) >= 0;
}

static bool read_depth(const sql_value *columns, void *context) {
    *(queue_depth *)context = (queue_depth){column_number(&columns[0]), column_number(&columns[1]),
                                            column_number(&columns[2])};
    return true;
}

bool store_depth(store *store, queue_depth *depth, wf_error *error) {
    sql_query query = {"SELECT count(*), (SELECT count(*) FROM jobs WHERE status = 'running'),"
                       "  min(created_at) FROM jobs WHERE status = 'queued'",
                       .on_row = read_depth, .context = depth};
    return pool_read(store, &query, error) >= 0;
}
