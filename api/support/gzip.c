#include "api/support/gzip.h"

#define ZLIB_CONST
#include <zlib.h>

enum {
    CHUNK_BYTES = 16384
};

bool is_gzip(const char *bytes, size_t length) {
    return length >= 2 && bytes[0] == '\x1f' && bytes[1] == '\x8b';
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

text *gzip_unpack(const char *bytes, size_t length, size_t max_bytes, wf_error *error) {
    buffer out = {0};
    return buffer_result(&out, gunzip(bytes, length, max_bytes, &out, error), error);
}
