/* The other plans that a search has found. */
#ifndef API_SOLUTION_ALTERNATIVES_H
#define API_SOLUTION_ALTERNATIVES_H

#include "api/document/instance.h"

/* A list of whole solutions. NULL if memory ran out. */
text *alternatives_json(const instance *instance, const wf_result *result);

/* Adds a warning if there are fewer than the instance asks for. */
bool alternatives_warn(instance *instance, const wf_result *result, wf_error *error);

/* One solution, counted from 0, of what alternatives_json gave, which may be NULL. It parses the
 * list. NULL on failure, with WF_CONFLICT if there is no such solution. */
text *alternatives_pick(const text *list, int index, wf_error *error);

#endif
