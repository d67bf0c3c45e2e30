/* Other plans beside the best. Each has a run of its own, which takes only plans that differ enough
 * from all those before. */
#ifndef COMMON_ALTERNATIVES_H
#define COMMON_ALTERNATIVES_H

#include "common/run.h"

/* Searches for the best plan and for the alternatives that the options ask for, if any. False if
 * memory ran out. Release the result either way. */
bool search_with_alternatives(const wf_problem *problem, const wf_options *options,
                              wf_result *result);

#endif
