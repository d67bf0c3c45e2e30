#include "daemon/http/compression.h"

#include "api/support/gzip.h"
#include "daemon/http/header_list.h"
#include "daemon/http/respond.h"

#include <limits.h>

#define ZLIB_CONST
#include <zlib.h>

enum {
    MOST_BYTES_ON_LOOP = 32 << 10, /* a fraction of a millisecond */
    MEMORY_LEVEL = 8,              /* zlib's default */
    CHUNK_BYTES = 16 << 10
};

static bool wants_gzip(const request *request) {
    const char *header = MHD_HTTP_HEADER_ACCEPT_ENCODING;
    header_item any = header_list_find(request, header, "*");
    header_item gzip = header_list_find(request, header, "gzip");
    header_item identity = header_list_find(request, header, "identity");
    double weight = (gzip.is_present ? gzip : any).weight;
    return weight > 0 && weight >= (identity.is_present ? identity : any).weight;
}

/* NULL if memory ran out. */
static text *gzip_of(content content) {
    z_stream stream = {.next_in = (const Bytef *)content.bytes, .avail_in = (uInt)content.length};
    if (content.length > UINT_MAX ||
        deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, GZIP_WINDOW_BITS, MEMORY_LEVEL,
                     Z_DEFAULT_STRATEGY) != Z_OK)
        return NULL;
    buffer out = {0};
    int status = Z_OK;
    while (status == Z_OK && !out.failed) {
        char chunk[CHUNK_BYTES];
        stream.next_out = (Bytef *)chunk;
        stream.avail_out = sizeof chunk;
        status = deflate(&stream, Z_FINISH);
        buffer_add(&out, chunk, sizeof chunk - stream.avail_out);
    }
    deflateEnd(&stream);
    out.failed |= status != Z_STREAM_END;
    return buffer_finish(&out);
}

static void compress_content(task *task) {
    request *request = (struct request *)task;
    job_set_text(&request->reply, gzip_of(request->content));
}

static enum MHD_Result copy_header(void *response, enum MHD_ValueKind kind, const char *name,
                                   const char *value) {
    (void)kind;
    return MHD_add_response_header(response, name, value);
}

static void replace_response(request *request) {
    size_t plain_length = request->content.length;
    request->content = (content){0};
    peer_expect(request->peer, plain_length);
    /* Clients that ask for one job share its plain text, but each has a compressed one. */
    if (!request->reply || !request_hold_reply(request, &(wf_error){0}))
        return;
    struct MHD_Response *response = response_of_text(text_retain(request->reply));
    if (!response)
        return;
    if (!MHD_add_response_header(response, MHD_HTTP_HEADER_CONTENT_ENCODING, "gzip")) {
        MHD_destroy_response(response);
        return;
    }
    MHD_get_response_headers(request->response, copy_header, response);
    MHD_destroy_response(request->response);
    request->response = response;
}

static void after_compressing(task *task) {
    request *request = (struct request *)task;
    replace_response(request);
    request_resume(request);
}

bool compression_prepare(request *request) {
    if (!compression_applies(request) || !wants_gzip(request))
        return true;
    request->task = (task){.work = compress_content, .done = after_compressing};
    if (request->content.length > MOST_BYTES_ON_LOOP) {
        request->peer->deadline = 0;
        task_queues_run(&request->daemon->task_queues, TASK_COMPRESSION, &request->task);
        return false;
    }
    compress_content(&request->task);
    replace_response(request);
    return true;
}
