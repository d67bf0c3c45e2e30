/* Uploads as multipart/form-data, which `curl -F` and browsers' forms send. */
#ifndef API_SUPPORT_FORM_H
#define API_SUPPORT_FORM_H

#include "common/fail.h"

#include <stddef.h>

/* Narrows a form to the content of its one field. Leaves anything else alone. */
bool form_unwrap(const char **bytes, size_t *length, wf_error *error);

#endif
