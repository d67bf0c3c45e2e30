/* JSON job documents. One pass over the text bounds what parsing it can cost and lifts out the
 * matrices. jansson parses what is left. */
#ifndef API_DOCUMENT_JSON_IN_H
#define API_DOCUMENT_JSON_IN_H

#include "api/document/draft.h"

/* For wrong_type. */
#define JOB_DOCUMENT "a job document, which is an object"

/* Parses any JSON from a user, within the limits. Overwrites the content. NULL on failure. */
json_t *json_read(text *content, int max_parsed_mb, wf_error *error);

/* The same for a job document, into a fresh draft. Its root may yet be other than an object. */
bool json_read_document(text *content, draft *draft, wf_error *error);
/* Fills a fresh draft from a document that draft_write made. The limits on JSON do not apply, as
 * its defaults have been filled in and the limits may have changed. */
bool json_read_stored(const text *document, draft *draft, wf_error *error);

#endif
