/* Plans as files: JSON, a TSPLIB tour, or the thief competitions' two lines. */
#ifndef API_SOLUTION_PLAN_FILE_H
#define API_SOLUTION_PLAN_FILE_H

#include "api/document/instance.h"

/* The JSON may be a plan, a solution or a whole job. The plan lives as long as the instance. NULL
 * on failure. */
wf_plan *plan_file_read(instance *instance, const char *bytes, size_t length, wf_error *error);

#endif
