/* The state of a job at one moment. It is a value: threads pass copies, which share their texts. */
#ifndef DAEMON_SUPPORT_JOB_H
#define DAEMON_SUPPORT_JOB_H

#include "api/support/text.h"

#include <stdint.h>

enum {
    JOB_ID_BYTES = 25,
    JOB_OWNER_BYTES = 65,
    JOB_WORD_BYTES = 24
};

/* The owner of jobs on a daemon without keys. No key's name has a space. */
#define JOB_NO_KEY "no key"

#define JOB_STATUSES "queued running done cancelled failed"

typedef enum job_status {
    JOB_QUEUED,
    JOB_RUNNING,
    JOB_DONE,
    JOB_CANCELLED,
    JOB_FAILED,
} job_status;

typedef struct job {
    char id[JOB_ID_BYTES];
    char owner[JOB_OWNER_BYTES]; /* the name of the key that submitted it */
    char parent[JOB_ID_BYTES];   /* the job that this revises, or empty */
    char problem[JOB_WORD_BYTES];
    char stop_reason[JOB_WORD_BYTES]; /* empty until it ends */
    job_status status;
    int64_t sequence;                            /* its place in the order of arrival */
    int64_t created_at, started_at, finished_at; /* milliseconds since 1970, or 0 */
    int64_t version;                             /* grows with every change */
    int64_t best_version;                        /* the version that last improved `best` */
    int64_t attempt;                             /* how often a worker has claimed it */
    int64_t searched_ms;                         /* over all attempts */
    int64_t iterations, evaluations;
    int64_t threads, memory_mb;                 /* what its search needs */
    text *name, *error;                         /* plain text, or NULL */
    text *warnings, *summary, *conflict, *best; /* JSON, or NULL */
    text *changes, *alternatives;               /* likewise; they go with `best` */
} job;

/* A queued job with a fresh id. */
bool job_init(job *job, const char *owner, wf_error *error);
job job_copy(const job *original);
void job_finish(job *job);

/* Sets one of a job's texts, taking over the new one. */
void job_set_text(text **field, text *value);

static inline bool job_has_ended(const job *job) {
    return job->status >= JOB_DONE;
}

/* As its next version. */
void job_mark_cancelled(job *job);

const char *job_status_name(job_status status);

/* With the summary in place of the best solution, if `brief`. */
void job_write(const job *job, bool brief, buffer *out);

/* NULL if memory ran out. */
text *job_json(const job *job);

#endif
