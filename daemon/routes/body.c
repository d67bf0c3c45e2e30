#include "daemon/routes/body.h"

#include "daemon/http/wayfared.h"

/* Anything less is parsed within milliseconds. */
enum {
    LARGE_BODY_BYTES = 1 << 18
};

input input_of(const request *request) {
    const settings *settings = request->daemon->settings;
    return (input){
        .bytes = request->body.text ? request->body.text->bytes : "",
        .length = buffer_length(&request->body),
        .max_bytes = settings_max_body_bytes(settings),
        .max_parsed_mb = settings->memory_mb / WF_MEMORY_PER_PARSE,
        .parameters = {request->query, request->query_count},
    };
}

task_kind task_kind_for_body(const request *request) {
    input body = input_of(request);
    bool is_packed =
        body.bytes[0] == '\x1f' || body.bytes[0] == '-'; /* or a form, which may hold gzip */
    return body.length >= LARGE_BODY_BYTES || is_packed ? TASK_LARGE_BODY : TASK_SMALL_BODY;
}
