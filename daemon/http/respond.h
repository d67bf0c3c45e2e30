/* Answering a request. Each of these resumes its connection. */
#ifndef DAEMON_HTTP_RESPOND_H
#define DAEMON_HTTP_RESPOND_H

#include "daemon/http/request.h"

#define JSON_TYPE "application/json"
#define PROBLEM_TYPE "application/problem+json"

/* Takes over the response. NULL, as when memory ran out, closes the connection. */
void respond(request *request, unsigned status, const char *media_type,
             struct MHD_Response *response);

/* Takes over the body. */
void respond_text(request *request, unsigned status, const char *media_type, text *body);

/* For a body that is never freed. */
void respond_constant(request *request, unsigned status, const char *media_type, const char *body,
                      size_t length);

/* 200, with the JSON in `reply`. */
void respond_reply(request *request);

/* As RFC 9457 has it. The first picks the status that suits the error. */
void respond_error(request *request, const wf_error *error);
void respond_problem(request *request, unsigned status, const wf_error *error);

/* Adds to the answer just given. */
void respond_header(request *request, const char *name, const char *value);

/* Takes over the body. NULL if that is NULL, or if memory ran out. */
struct MHD_Response *response_of_text(text *body);

unsigned problem_status(const wf_error *error);

/* NULL if memory ran out. */
text *problem_json(unsigned status, const wf_error *error);

#endif
