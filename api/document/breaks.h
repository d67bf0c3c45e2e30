/* The document's breaks, of which the core may have a copy for each tour. */
#ifndef API_DOCUMENT_BREAKS_H
#define API_DOCUMENT_BREAKS_H

#include "api/document/instance.h"

/* These take the core's index of a break. */
int break_in_document(const instance *instance, int index);
const char *break_name(const instance *instance, int index);

#endif
