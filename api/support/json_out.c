#include "api/support/json_out.h"

#include "api/support/utf8.h"

#include <math.h>
#include <string.h>

static void add_escape(buffer *out, unsigned char byte) {
    if (byte == '"' || byte == '\\')
        buffer_printf(out, "\\%c", byte);
    else if (byte == '\n')
        buffer_put(out, "\\n");
    else
        buffer_printf(out, "\\u%04x", byte < 0x80 ? byte : 0xfffd);
}

static void add_quoted(buffer *out, const char *string) {
    buffer_add(out, "\"", 1);
    const char *plain = string;
    while (*string) {
        unsigned char byte = (unsigned char)*string;
        int length = byte < ' ' || byte == '"' || byte == '\\' ? 0 : utf8_length(string);
        if (length == 0) {
            buffer_add(out, plain, (size_t)(string - plain));
            add_escape(out, byte);
            plain = ++string;
        }
        string += length;
    }
    buffer_add(out, plain, (size_t)(string - plain));
    buffer_add(out, "\"", 1);
}

static void begin(buffer *out, const char *key) {
    size_t length = buffer_length(out);
    const char *last = length > 0 ? &out->text->bytes[length - 1] : "[";
    if (*last != '[' && *last != '{')
        buffer_add(out, ",", 1);
    if (key) {
        add_quoted(out, key);
        buffer_add(out, ":", 1);
    }
}

void out_object(buffer *out, const char *key) {
    begin(out, key);
    buffer_add(out, "{", 1);
}

void out_object_end(buffer *out) {
    buffer_add(out, "}", 1);
}

void out_array(buffer *out, const char *key) {
    begin(out, key);
    buffer_add(out, "[", 1);
}

void out_array_end(buffer *out) {
    buffer_add(out, "]", 1);
}

void out_string(buffer *out, const char *key, const char *string) {
    begin(out, key);
    if (string)
        add_quoted(out, string);
    else
        buffer_put(out, "null");
}

void out_number(buffer *out, const char *key, double number) {
    begin(out, key);
    if (isfinite(number))
        buffer_number(out, number);
    else
        buffer_put(out, "null");
}

void out_bool(buffer *out, const char *key, bool value) {
    begin(out, key);
    buffer_put(out, value ? "true" : "false");
}

void out_raw(buffer *out, const char *key, const text *json) {
    begin(out, key);
    if (json)
        buffer_add(out, json->bytes, json->length);
    else
        buffer_put(out, "null");
}

/* 2.0 in a user's `meta` comes back as 2.0, which typed languages tell from 2. */
static void out_real(buffer *out, const char *key, double number) {
    begin(out, key);
    size_t first = buffer_length(out);
    buffer_number(out, number);
    if (!out->failed && !strpbrk(out->text->bytes + first, ".e"))
        buffer_put(out, ".0");
}

/* The depth was bounded before parsing. NOLINTNEXTLINE(misc-no-recursion) */
void out_value(buffer *out, const char *key, const json_t *value) {
    if (json_is_object(value)) {
        const char *name = NULL;
        json_t *member = NULL;
        out_object(out, key);
        json_object_foreach ((json_t *)value, name, member) {
            out_value(out, name, member);
        }
        out_object_end(out);
    } else if (json_is_array(value)) {
        out_array(out, key);
        for (size_t index = 0; index < json_array_size(value); index++)
            out_value(out, NULL, json_array_get(value, index));
        out_array_end(out);
    } else if (json_is_integer(value)) {
        begin(out, key);
        buffer_printf(out, "%" JSON_INTEGER_FORMAT, json_integer_value(value));
    } else if (json_is_real(value)) {
        out_real(out, key, json_real_value(value));
    } else if (json_is_boolean(value)) {
        out_bool(out, key, json_is_true(value));
    } else if (value) {
        out_string(out, key, json_string_value(value));
    }
}
