/* Writing JSON straight into a buffer, on one line. jansson's writer would need a tree of several
 * times the size first, and prints 0.1 as 0.10000000000000001.
 *
 * Each function takes the member's key, or NULL inside an array, and adds commas by itself. */
#ifndef API_SUPPORT_JSON_OUT_H
#define API_SUPPORT_JSON_OUT_H

#include "api/support/text.h"

#include <jansson.h>

void out_object(buffer *out, const char *key);
void out_object_end(buffer *out);
void out_array(buffer *out, const char *key);
void out_array_end(buffer *out);

/* NULL is null. Bytes that are not UTF-8 become U+FFFD. */
void out_string(buffer *out, const char *key, const char *string);

/* Infinities and NAN are null. */
void out_number(buffer *out, const char *key, double number);
void out_bool(buffer *out, const char *key, bool value);

/* Text that is JSON already. NULL is null. */
void out_raw(buffer *out, const char *key, const text *json);

/* A parsed value. NULL writes nothing. */
void out_value(buffer *out, const char *key, const json_t *value);

#endif
