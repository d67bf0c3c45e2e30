/* Server-sent events. A stream has no queue: whenever its client can take more, it sends whatever
 * of the job's latest state it has not sent. So a slow reader skips ahead and costs no memory. */
#include "daemon/http/follower.h"
#include "daemon/http/respond.h"
#include "daemon/routes/routes.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Proxies drop a connection that is silent for a minute or so. */
enum {
    HEARTBEAT_MS = 10000,
    BLOCK_BYTES = 4096,
    ID_DIGITS_IN_DONE = 6
};

typedef enum event_kind {
    EVENT_STATUS,
    EVENT_SOLUTION,
    EVENT_DONE,
    EVENT_KINDS,
} event_kind;

typedef struct stream {
    request *request;
    int sent_status; /* -1 at first */
    int64_t sent_best_version;
    bool sent_done;
    uint64_t last_sent_at;

    /* The event on its way: these two, then a blank line. */
    char head[160];
    text *data;
    size_t offset, length;
} stream;

/* A version is stored with its job, so ids only grow, through restarts and on every replica. Jobs
 * run through the same versions, though, so the last id has some digits of the job's own added: the
 * end of a parent must not pass for that of its revision. */
static int64_t event_id(const job *job, int64_t version, event_kind kind) {
    if (kind == EVENT_DONE) {
        char digits[ID_DIGITS_IN_DONE + 1] = {0};
        memcpy(digits, job->id, ID_DIGITS_IN_DONE);
        version += strtol(digits, NULL, 16);
    }
    return version * EVENT_KINDS + kind;
}

static void begin_event(stream *stream, const job *job, event_kind kind, text *data) {
    static const char *const names[] = {"status", "solution", "done"};
    int length = snprintf(stream->head, sizeof stream->head,
                          "id: %" PRId64 "\nevent: %s\ndata: ", event_id(job, job->version, kind),
                          names[kind]);
    if (kind == EVENT_STATUS)
        snprintf(stream->head + length, sizeof stream->head - (size_t)length,
                 "{\"id\":\"%s\",\"status\":\"%s\"}", job->id, job_status_name(job->status));
    stream->data = data;
}

/* False if there is nothing to say. */
static bool choose_event(stream *stream) {
    live_job *live_job = followed(stream->request);
    const job *job = &live_job->job;
    if (stream->sent_status != (int)job->status &&
        (stream->sent_status < 0 || !job_has_ended(job))) {
        stream->sent_status = (int)job->status;
        begin_event(stream, job, EVENT_STATUS, NULL);
    } else if (job->best && stream->sent_best_version < job->best_version) {
        stream->sent_best_version = job->best_version;
        begin_event(stream, job, EVENT_SOLUTION, text_retain(job->best));
    } else if (job_has_ended(job) && !stream->sent_done) {
        stream->sent_done = true;
        begin_event(stream, job, EVENT_DONE, live_job_json(live_job));
        return stream->data != NULL;
    } else if (uv_now(&stream->request->daemon->loop) >= stream->last_sent_at + HEARTBEAT_MS) {
        snprintf(stream->head, sizeof stream->head, ": still here");
    } else {
        return false;
    }
    return true;
}

static bool next_event(stream *stream) {
    job_set_text(&stream->data, NULL);
    if (!choose_event(stream))
        return false;
    stream->offset = 0;
    stream->length = strlen(stream->head) + (stream->data ? stream->data->length : 0) + 2;
    stream->last_sent_at = uv_now(&stream->request->daemon->loop);
    return true;
}

static size_t copy_event(stream *stream, char *to, size_t room) {
    const char *parts[] = {stream->head, stream->data ? stream->data->bytes : "", "\n\n"};
    size_t lengths[] = {strlen(stream->head), stream->data ? stream->data->length : 0, 2};
    size_t skip = stream->offset;
    size_t copied = 0;
    for (int part = 0; part < 3; part++) {
        size_t skipped = skip < lengths[part] ? skip : lengths[part];
        size_t length =
            lengths[part] - skipped < room - copied ? lengths[part] - skipped : room - copied;
        memcpy(to + copied, parts[part] + skipped, length);
        copied += length;
        skip -= skipped;
    }
    stream->offset += copied;
    return copied;
}

static ssize_t read_stream(void *context, uint64_t position, char *to, size_t room) {
    (void)position;
    stream *stream = context;
    request *request = stream->request;
    if (request->abandoned)
        return MHD_CONTENT_READER_END_WITH_ERROR;
    size_t copied = 0;
    while (copied < room && (stream->offset < stream->length || next_event(stream)))
        copied += copy_event(stream, to + copied, room - copied);
    if (copied > 0)
        return (ssize_t)copied;
    if (follower_is_over(request))
        return MHD_CONTENT_READER_END_OF_STREAM;
    request_suspend(request);
    return 0;
}

static void free_stream(void *context) {
    text_release(((stream *)context)->data);
    free(context);
}

/* -1 if there is none. A POST may have made a new job, of which the id says nothing. */
static int64_t last_event_id(const request *request) {
    const char *given = request->made_job ? NULL : request_header(request, "Last-Event-ID");
    char *end = NULL;
    int64_t id = given ? strtoll(given, &end, 10) : -1;
    return given && end > given && *end == '\0' ? id : -1;
}

/* Only what the client is sure to have. An older id is no proof that it has the best solution: it
 * may have one that was lost in a crash. */
static void skip_what_was_seen(stream *stream, const job *job, int64_t last_id) {
    bool has_all = last_id == event_id(job, job->version, EVENT_SOLUTION);
    if (has_all || last_id == event_id(job, job->version, EVENT_STATUS))
        stream->sent_status = (int)job->status;
    if (has_all || last_id == event_id(job, job->best_version, EVENT_SOLUTION))
        stream->sent_best_version = job->best_version;
}

static void open_stream(request *request, int64_t last_id) {
    stream *made = malloc(sizeof *made);
    struct MHD_Response *response = NULL;
    if (made) {
        *made = (stream){request, .sent_status = -1};
        skip_what_was_seen(made, &followed(request)->job, last_id);
        response = MHD_create_response_from_callback(MHD_SIZE_UNKNOWN, BLOCK_BYTES, read_stream,
                                                     made, free_stream);
    }
    if (!response) {
        free(made);
        follower_end(request);
    }
    respond(request, MHD_HTTP_OK, "text/event-stream", response);
    respond_header(request, "X-Accel-Buffering", "no"); /* or nginx holds events back */
}

/* 204 is what tells a browser's EventSource not to connect again. */
void stream_events(request *request) {
    if (request->response) {
        request_resume(request);
        return;
    }
    const job *job = &followed(request)->job;
    int64_t last_id = last_event_id(request);
    if (job_has_ended(job) && last_id == event_id(job, job->version, EVENT_DONE)) {
        follower_end(request);
        respond_constant(request, MHD_HTTP_NO_CONTENT, NULL, "", 0);
    } else {
        open_stream(request, last_id);
    }
}

void route_events(request *request) {
    follower_begin(request, request->id, INFINITY, stream_events);
}
