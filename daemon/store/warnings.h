/* Warnings that come up only once a job has started. */
#ifndef DAEMON_STORE_WARNINGS_H
#define DAEMON_STORE_WARNINGS_H

#include "daemon/store/store.h"

/* Writes a claimed job's warnings, unless the claim has been lost. They change once at most, so
 * store_save leaves them out. */
bool store_save_warnings(store *store, const job *job, wf_error *error);

#endif
