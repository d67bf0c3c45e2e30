/* Talking to a daemon. */
#ifndef CLI_REMOTE_H
#define CLI_REMOTE_H

#include "clients/cli/report.h"

typedef struct remote {
    const char *server;
    const char *key; /* may be NULL */
    char job[64];    /* the id that a * in a path stands for */
} remote;

/* From --server, --key and a job's id, which may be NULL. */
bool remote_init(remote *remote, arguments *given, const char *job, wf_error *error);

/* A GET, or with a body, a POST. NULL on failure, with the daemon's own error if it gave one. */
text *remote_call(const remote *remote, const char *path, parameters query, const text *body,
                  wf_error *error);

/* Sets `job`, and returns the job. NULL on failure. */
text *remote_submit(remote *remote, const text *content, parameters given, wf_error *error);

/* Shows progress until the job ends or Ctrl-C is pressed, and returns the job as it then is. NULL
 * on failure. */
text *remote_follow(const remote *remote, wf_error *error);

text *remote_cancel(const remote *remote, wf_error *error);

/* Reports the job, which it takes over and which may be NULL after a failure, and writes any file.
 */
exit_code remote_deliver(const remote *remote, text *job, const delivery *delivery,
                         wf_error *error);

#endif
