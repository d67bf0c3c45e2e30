/* What someone should know about a final plan before following it. */
#ifndef API_SOLUTION_ADVICE_H
#define API_SOLUTION_ADVICE_H

#include "api/document/instance.h"

/* Warns of its omissions, and of a trip that is the best by its score and yet not what anyone would
 * choose, with the field that would mend it. */
bool advice_warn(instance *instance, const wf_solution *solution, wf_error *error);

#endif
