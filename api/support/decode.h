/* The one decoding layer: from bytes as people save them to the text that every reader sees. */
#ifndef API_SUPPORT_DECODE_H
#define API_SUPPORT_DECODE_H

#include "api/support/text.h"

/* A private copy in UTF-8, with no byte-order mark or NUL, and with lines that end in \n alone.
 * Takes the file out of a form, and unpacks gzip, up to `max_bytes`. NULL on failure. */
text *decode(const char *bytes, size_t length, size_t max_bytes, wf_error *error);

/* Text that is not UTF-8 is replaced by its reading as Windows-1252, which most such files are. On
 * failure it is released. */
bool decode_legacy(text **content, bool *is_legacy, wf_error *error);

/* The line, from 1, on which `place` lies. */
int line_at(const char *start, const char *place);

#endif
