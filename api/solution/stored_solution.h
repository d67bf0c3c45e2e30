/* Reading back what solution_json wrote. Evaluating its plan again could give other times, as a
 * routing service's answers change. */
#ifndef API_SOLUTION_STORED_SOLUTION_H
#define API_SOLUTION_STORED_SOLUTION_H

#include "api/document/instance.h"

/* Its figures, schedule and items. It lives as long as the instance. NULL on failure. */
wf_solution *stored_solution_read(instance *instance, const text *stored, wf_error *error);

#endif
