/* The one decoding layer: from bytes as people save them to the text that every reader sees. */
#ifndef API_SUPPORT_DECODE_H
#define API_SUPPORT_DECODE_H

#include "api/support/text.h"

/* A private copy of the file itself: taken out of a form, and with gzip unpacked, up to
 * `max_bytes`. NULL on failure. */
text *decode_unpack(const char *bytes, size_t length, size_t max_bytes, wf_error *error);

/* The file in UTF-8, with no byte-order mark or NUL, and with lines that end in \n alone. The
 * encoding is that of a byte-order mark, or else `encoding` (the parameter, or NULL), or else that
 * of an XML declaration, which stays in the text as it is. Failing those it is guessed, and
 * `assumed`, otherwise empty, names the code page.
 *
 * A file that needs no change is not copied: the result is `unpacked` itself, retained. */
text *decode_file(const text *unpacked, const char *encoding, char assumed[static 32],
                  wf_error *error);

/* Both steps, for what is not a problem's file. Text in a code page stays as it is. */
text *decode(const char *bytes, size_t length, size_t max_bytes, wf_error *error);

/* For text whose reading must not depend on a guess: what is not UTF-8 is replaced by its reading
 * as Windows-1252. On failure it is released. */
bool decode_legacy(text **content, bool *is_legacy, wf_error *error);

/* The line, from 1, on which `place` lies. */
int line_at(const char *start, const char *place);

#endif
