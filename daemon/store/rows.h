/* Between jobs and SQL values. */
#ifndef DAEMON_STORE_ROWS_H
#define DAEMON_STORE_ROWS_H

#include "daemon/store/database.h"
#include "daemon/store/store.h"

#include <string.h>

/* Select these, then `best` or NULL, for row_to_job. */
#define JOB_COLUMNS                                                                                \
    "id, owner, parent, problem, stop_reason, status, sequence, created_at, started_at, "          \
    "finished_at, version, best_version, attempt, searched_ms, iterations, evaluations, "          \
    "threads, memory_mb, name, error, warnings, summary, conflict"

#define CAN_RUN "status = 'queued' AND waits_for IS NULL"

/* The first column that row_to_job does not read. */
enum {
    AFTER_JOB_COLUMNS = 24
};

/* Row callbacks. Their context is a job, which they replace; a job_reader; a text pointer; an
 * int64_t. */
bool row_to_job(const sql_value *columns, void *context);
bool row_to_reader(const sql_value *columns, void *context);
bool row_to_text(const sql_value *columns, void *context);
bool row_to_number(const sql_value *columns, void *context);

/* 0 for NULL. */
int64_t column_number(const sql_value *column);

static inline sql_value sql_number(int64_t number) {
    return (sql_value){.number = number, .is_number = true};
}

/* NULL for an empty string too. */
static inline sql_value sql_string(const char *string) {
    return string && *string ? (sql_value){.text = string, .length = strlen(string)}
                             : (sql_value){0};
}

/* What cannot be an id matches nothing. PostgreSQL would refuse bytes that are not UTF-8. */
static inline sql_value sql_id(const char *id) {
    return sql_string(id[strspn(id, "0123456789abcdef")] ? NULL : id);
}

static inline sql_value sql_text(const text *value) {
    return value ? (sql_value){.text = value->bytes, .length = value->length} : (sql_value){0};
}

#endif
