/* Unpacking gzip. */
#ifndef API_SUPPORT_GZIP_H
#define API_SUPPORT_GZIP_H

#include "api/support/text.h"

/* For zlib: its largest window, plus 16 to ask for gzip's header. */
enum {
    GZIP_WINDOW_BITS = 15 + 16
};

bool is_gzip(const char *bytes, size_t length);

/* NULL if it is damaged, or unpacks to more than `max_bytes`. */
text *gzip_unpack(const char *bytes, size_t length, size_t max_bytes, wf_error *error);

#endif
