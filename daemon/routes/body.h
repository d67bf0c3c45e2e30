/* A request's body, as the readers of documents and files take it. */
#ifndef DAEMON_ROUTES_BODY_H
#define DAEMON_ROUTES_BODY_H

#include "api/document/instance.h"
#include "daemon/http/request.h"

input input_of(const request *request);
task_kind task_kind_for_body(const request *request);

#endif
