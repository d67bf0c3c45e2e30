/* A job document with some stops and options changed. */
#ifndef API_DOCUMENT_REVISION_H
#define API_DOCUMENT_REVISION_H

#include "api/document/instance.h"

/* Applies a revision to a document that instance_document gave. NULL on failure. */
instance *revision_read(const text *document, const input *revision, wf_error *error);

#endif
