/* Several threads on one problem. Each has a run of its own, and passes its best solutions to the
 * parent run. The parent does not search: on the caller's thread, it keeps time and reports. */
#ifndef COMMON_THREADS_H
#define COMMON_THREADS_H

#include "common/run.h"

/* Runs an algorithm on options->threads threads. False if memory ran out. */
bool threads_search(run *parent, const algorithm *algorithm);

#endif
