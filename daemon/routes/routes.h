/* The routes. A handler runs on the loop, and either answers or arranges to. */
#ifndef DAEMON_ROUTES_ROUTES_H
#define DAEMON_ROUTES_ROUTES_H

#include "daemon/http/request.h"

extern const router routes_router;

/* documents.c: routes with a body. */
request_step route_submit, route_solve, route_revise, route_convert;

/* evaluate.c */
request_step route_evaluate;

/* jobs.c */
request_step route_get_job, route_list_jobs, route_cancel, route_delete;

/* downloads.c */
request_step route_instance, route_solution;

/* events.c */
request_step route_events;

/* service.c */
request_step route_health, route_ready, route_metrics, route_openapi;

/* page.c */
request_step route_page, route_page_settings, route_page_file;

/* Ways to answer for a followed job: with its events, or with the job once following is over. */
request_step stream_events, answer_when_over;

#endif
