#include "api/support/decode.h"

#include "api/support/form.h"
#include "api/support/utf8.h"

#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <string.h>
#define ZLIB_CONST
#include <zlib.h>

enum {
    CHUNK_BYTES = 16384,
    GZIP_WINDOW_BITS = 16 + MAX_WBITS
};

int line_at(const char *start, const char *place) {
    int line = 1;
    for (; (start = memchr(start, '\n', (size_t)(place - start))); start++)
        line++;
    return line;
}

static bool starts_with(const char *bytes, size_t length, const char *mark, size_t mark_length) {
    return length >= mark_length && memcmp(bytes, mark, mark_length) == 0;
}

static bool gunzip(const char *bytes, size_t length, size_t max_bytes, buffer *out,
                   wf_error *error) {
    z_stream stream = {.next_in = (const Bytef *)bytes, .avail_in = (uInt)length};
    if (inflateInit2(&stream, GZIP_WINDOW_BITS) != Z_OK)
        return fail_memory(error);
    int status = Z_OK;
    while (status == Z_OK && stream.total_out <= max_bytes && buffer_length(out) <= max_bytes) {
        char chunk[CHUNK_BYTES];
        stream.next_out = (Bytef *)chunk;
        stream.avail_out = sizeof chunk;
        status = inflate(&stream, Z_NO_FLUSH);
        buffer_add(out, chunk, sizeof chunk - stream.avail_out);
        if (status == Z_STREAM_END && stream.avail_in > 0 && *stream.next_in != 0)
            status = inflateReset(&stream); /* a gzip file may hold several members */
    }
    inflateEnd(&stream);
    if (status == Z_OK || buffer_length(out) > max_bytes)
        return fail(error, WF_TOO_LARGE, "Unpacked, the body is over the limit of %zu bytes.",
                    max_bytes);
    return status == Z_STREAM_END ||
           fail(error, WF_UNREADABLE,
                "The gzip data is damaged or cut short. With curl, send it with --data-binary.");
}

/* By its byte-order mark, or by the zeros that plain letters leave. NULL for one-byte text. */
static const char *wide_encoding(const char *bytes, size_t length) {
    if (starts_with(bytes, length, "\xff\xfe\0\0", 4))
        return "UTF-32LE";
    if (starts_with(bytes, length, "\0\0\xfe\xff", 4))
        return "UTF-32BE";
    if (length < 4)
        return NULL;
    if (starts_with(bytes, length, "\xff\xfe", 2) || (bytes[0] && !bytes[1] && !bytes[3]))
        return "UTF-16LE";
    if (starts_with(bytes, length, "\xfe\xff", 2) || (!bytes[0] && bytes[1] && !bytes[2]))
        return "UTF-16BE";
    return NULL;
}

static bool convert(const char *encoding, const char *bytes, size_t length, buffer *out,
                    wf_error *error) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return fail(error, WF_UNREADABLE, "This system cannot read %s. Save as UTF-8.", encoding);
    char *rest = (char *)bytes;
    bool valid = true;
    while (valid && length > 0) {
        char chunk[CHUNK_BYTES];
        char *place = chunk;
        size_t room = sizeof chunk;
        valid = iconv(converter, &rest, &length, &place, &room) != (size_t)-1 || errno == E2BIG;
        buffer_add(out, chunk, sizeof chunk - room);
    }
    iconv_close(converter);
    return valid || fail(error, WF_UNREADABLE, "This looks like %s, but byte %td is not valid.",
                         encoding, rest - bytes + 1);
}

static void tidy(text *content) {
    const char *from = content->bytes;
    const char *end = from + content->length;
    char *to = content->bytes;
    while (starts_with(from, (size_t)(end - from), "\xef\xbb\xbf", 3))
        from += 3;
    /* DOS editors end a file with Ctrl-Z, and some exporters pad it. */
    while (end > from && (end[-1] == '\x1a' || end[-1] == '\0'))
        end--;
    while (from < end) {
        const char *stop = memchr(from, '\r', (size_t)(end - from));
        size_t length = (size_t)((stop ? stop : end) - from);
        memmove(to, from, length);
        to += length;
        from += length + (stop != NULL);
        if (stop && (from == end || *from != '\n'))
            *to++ = '\n';
    }
    *to = '\0';
    content->length = (size_t)(to - content->bytes);
}

static text *decode_text(const char *bytes, size_t length, wf_error *error) {
    buffer out = {0};
    const char *encoding = wide_encoding(bytes, length);
    if (!encoding)
        buffer_add(&out, bytes, length);
    text *content =
        buffer_result(&out, !encoding || convert(encoding, bytes, length, &out, error), error);
    if (!content)
        return NULL;
    tidy(content);
    size_t readable = strlen(content->bytes);
    if (readable == content->length)
        return content;
    error_set(error, WF_UNREADABLE, "This is binary data, not text: it holds a zero byte.");
    error->line = line_at(content->bytes, content->bytes + readable);
    text_release(content);
    return NULL;
}

text *decode(const char *bytes, size_t length, size_t max_bytes, wf_error *error) {
    if (!form_unwrap(&bytes, &length, error))
        return NULL;
    if (!starts_with(bytes, length, "\x1f\x8b", 2))
        return decode_text(bytes, length, error);
    buffer out = {0};
    text *unpacked = buffer_result(&out, gunzip(bytes, length, max_bytes, &out, error), error);
    text *content = unpacked ? decode_text(unpacked->bytes, unpacked->length, error) : NULL;
    text_release(unpacked);
    return content;
}

bool decode_legacy(text **content, bool *is_legacy, wf_error *error) {
    const char *first_bad = NULL;
    int lead = 0; /* of the good characters beyond ASCII over the bad bytes */
    for (const char *at = (*content)->bytes; *at;) {
        int length = utf8_length(at);
        lead += length > 1 ? 1 : length - 1;
        first_bad = first_bad || length > 0 ? first_bad : at;
        at += length > 0 ? length : 1;
    }
    *is_legacy = first_bad != NULL;
    if (!*is_legacy)
        return true;
    buffer out = {0};
    bool is_converted =
        lead >= 0 ? fail(error, WF_UNREADABLE,
                         "The file is UTF-8, but this line is damaged or in another encoding.")
                  : convert("WINDOWS-1252", (*content)->bytes, (*content)->length, &out, error);
    text *converted = buffer_result(&out, is_converted, error);
    if (!converted)
        error->line = line_at((*content)->bytes, first_bad);
    text_release(*content);
    *content = converted;
    return converted != NULL;
}
