#include "api/support/text.h"

#include <math.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    FIRST_CAPACITY = 256,
    NUMBER_BYTES = 32
};

size_t buffer_length(const buffer *out) {
    return out->text ? out->text->length : 0;
}

/* Where `length` more bytes and a NUL can go, or NULL. */
static char *room_for(buffer *out, size_t length) {
    size_t used = buffer_length(out);
    if (!out->failed && used + length >= out->capacity) {
        size_t capacity = used + length + (used ? used / 2 + FIRST_CAPACITY : 1);
        text *grown = realloc(out->text, sizeof(text) + capacity);
        out->failed = !grown;
        if (grown) {
            grown->length = used;
            atomic_init(&grown->references, 1);
            out->text = grown;
            out->capacity = capacity;
        }
    }
    return out->failed ? NULL : out->text->bytes + used;
}

void buffer_add(buffer *out, const char *bytes, size_t length) {
    char *place = room_for(out, length);
    if (!place)
        return;
    memcpy(place, bytes, length);
    place[length] = '\0';
    out->text->length += length;
}

void buffer_put(buffer *out, const char *string) {
    buffer_add(out, string, strlen(string));
}

void buffer_printf(buffer *out, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    size_t length = (size_t)vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    char *place = room_for(out, length);
    if (!place)
        return;
    va_start(arguments, format);
    vsnprintf(place, length + 1, format, arguments);
    va_end(arguments);
    out->text->length += length;
}

/* Matrices hold millions of numbers with few decimals, which this writes far faster than printf. */
static bool add_short_decimal(buffer *out, double number) {
    enum {
        MOST_DECIMALS = 6
    };
    double size = fabs(number);
    double scale = 1;
    for (int decimals = 0; decimals <= MOST_DECIMALS && size * scale < 1e15; decimals++) {
        uint64_t digits = (uint64_t)llrint(size * scale);
        if ((double)digits / scale != size) {
            scale *= 10;
            continue;
        }
        char written[NUMBER_BYTES];
        char *first = written + sizeof written;
        for (int place = 0; digits > 0 || place <= decimals; place++, digits /= 10) {
            if (place == decimals && decimals > 0)
                *--first = '.';
            *--first = (char)('0' + digits % 10);
        }
        if (number < 0)
            *--first = '-';
        buffer_add(out, first, (size_t)(written + sizeof written - first));
        return true;
    }
    return false;
}

void buffer_number(buffer *out, double number) {
    if (add_short_decimal(out, number))
        return;
    char written[NUMBER_BYTES];
    for (int digits = 15; digits <= 17; digits++) {
        snprintf(written, sizeof written, "%.*g", digits, number);
        if (digits == 17 || strtod(written, NULL) == number)
            break;
    }
    buffer_put(out, written);
}

text *buffer_finish(buffer *out) {
    buffer_add(out, "", 0);
    text *finished = out->failed ? NULL : out->text;
    if (!finished)
        free(out->text);
    *out = (buffer){0};
    return finished;
}

text *buffer_result(buffer *out, bool written, wf_error *error) {
    text *result = buffer_finish(out);
    if (written && (result || fail_memory(error)))
        return result;
    text_release(result);
    return NULL;
}

text *text_new(const char *bytes, size_t length) {
    buffer out = {0};
    buffer_add(&out, bytes, length);
    return buffer_finish(&out);
}

text *text_retain(text *shared) {
    if (shared)
        atomic_fetch_add_explicit(&shared->references, 1, memory_order_relaxed);
    return shared;
}

void text_release(text *shared) {
    if (shared && atomic_fetch_sub_explicit(&shared->references, 1, memory_order_acq_rel) == 1)
        free(shared);
}
