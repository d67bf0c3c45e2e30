/* Several threads on one problem. Each has a run of its own, and passes its best solutions to the
 * lead run. The lead does not search: on the caller's thread, it keeps time and reports. */
#ifndef COMMON_THREADS_H
#define COMMON_THREADS_H

#include "common/run.h"

/* Runs an algorithm on options->threads threads. False if memory ran out. */
bool crew_search(run *lead, const algorithm *algorithm);

#endif
