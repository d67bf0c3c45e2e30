/* Reading back what solution_json wrote for this instance. Evaluating its plan again could give
 * other times, as a routing service's answers change. */
#ifndef API_SOLUTION_STORED_SOLUTION_H
#define API_SOLUTION_STORED_SOLUTION_H

#include "api/document/legs.h"

/* Its figures, schedule and items, and in `legs`, for each route, the leg before each visit. They
 * live as long as the instance. */
bool stored_solution_read(instance *instance, const text *stored, wf_solution *solution,
                          leg ***legs, wf_error *error);

#endif
