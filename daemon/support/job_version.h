/* How far a job is known. The table of live jobs lists these, and the store says which are out of
 * date. */
#ifndef DAEMON_SUPPORT_JOB_VERSION_H
#define DAEMON_SUPPORT_JOB_VERSION_H

#include "daemon/support/job.h"

typedef struct job_version {
    char id[JOB_ID_BYTES];
    int64_t version;
} job_version;

#endif
