/* From bytes to a checked instance. A format turns them into a draft, parameters change that, and
 * its family reads it. */
#ifndef API_READ_H
#define API_READ_H

#include "api/document/instance.h"
#include "api/document/revision.h"

/* These return NULL on failure. */
instance *instance_read(const input *input, wf_error *error);

/* From what instance_document gave. */
instance *instance_open(const text *document, parameters given, wf_error *error);

/* Applies a revision to a document that instance_document gave. */
instance *revision_read(const text *document, hindsight hindsight, const input *input,
                        wf_error *error);

/* Whether a warning holds for every document that is made from the one that got it. */
bool warning_lasts(const json_t *warning);

/* Adds those that last, from a list that instance_warnings gave. */
bool instance_inherit_warnings(instance *instance, const text *warnings, wf_error *error);

#endif
