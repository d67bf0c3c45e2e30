/* Growing text, and the immutable shared text that it becomes. */
#ifndef API_SUPPORT_TEXT_H
#define API_SUPPORT_TEXT_H

#include "common/fail.h"

#include <stdatomic.h>
#include <stddef.h>

/* Always ends in a NUL. Any thread may retain or release it. */
typedef struct text {
    atomic_int references;
    size_t length;
    char bytes[];
} text;

/* Starts zeroed. Running out of memory is remembered, and reported once by buffer_finish. */
typedef struct buffer {
    text *text;
    size_t capacity;
    bool failed;
} buffer;

void buffer_add(buffer *out, const char *bytes, size_t length);
void buffer_put(buffer *out, const char *string);
void buffer_printf(buffer *out, const char *format, ...) PRINTF_LIKE(2);

/* The shortest decimal that reads back as the same finite number. */
void buffer_number(buffer *out, double number);

size_t buffer_length(const buffer *out);

/* Hands over the text, or NULL if memory ran out, and leaves the buffer zeroed. */
text *buffer_finish(buffer *out);

/* The same for a writer that can fail: NULL, with the error set, unless all went well. */
text *buffer_result(buffer *out, bool written, wf_error *error);

/* NULL if memory ran out. */
text *text_new(const char *bytes, size_t length);

/* Both accept NULL. */
text *text_retain(text *shared);
void text_release(text *shared);

#endif
