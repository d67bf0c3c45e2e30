/* The solver's findings, in sentences that name the user's stops. */
#ifndef API_SOLUTION_EXPLAIN_H
#define API_SOLUTION_EXPLAIN_H

#include "api/document/instance.h"

/* Writes an object with the rule, the stop and a sentence. */
void explain_breach(const instance *instance, const wf_breach *breach, buffer *out);

/* A job's `conflict`, as JSON. NULL if memory ran out. */
text *explain_conflict(const instance *instance, const wf_conflict *conflict);

#endif
