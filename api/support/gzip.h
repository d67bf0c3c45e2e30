/* Unpacking gzip. */
#ifndef API_SUPPORT_GZIP_H
#define API_SUPPORT_GZIP_H

#include "api/support/text.h"

bool is_gzip(const char *bytes, size_t length);

/* NULL if it is damaged, or unpacks to more than `max_bytes`. */
text *gzip_unpack(const char *bytes, size_t length, size_t max_bytes, wf_error *error);

#endif
