/* Why a stop is left out, in sentences. */
#ifndef API_SOLUTION_SKIPS_H
#define API_SOLUTION_SKIPS_H

#include "api/document/instance.h"

/* Adds to the sentence, and returns the name of the reason. */
const char *skip_describe(const instance *instance, const wf_solution *solution, wf_skip skip,
                          buffer *sentence);

/* Writes an object with the stop, the reason and a sentence. */
void skip_write(const instance *instance, const wf_solution *solution, wf_skip skip, buffer *out);

#endif
