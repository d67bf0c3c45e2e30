/* A job document with some stops and options changed. */
#ifndef API_DOCUMENT_REVISION_H
#define API_DOCUMENT_REVISION_H

#include "api/document/instance.h"

/* Changes the parent's draft. Notes, by stop, which entry of the revision changed it, from 1. */
bool revision_apply(instance *parent, json_t *changes, int *entry_of, wf_error *error);
/* An error points into the revised document, but the user wrote the revision. */
void revision_blame(const int *entry_of, wf_error *error);

#endif
