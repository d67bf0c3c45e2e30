#include "daemon/routes/routes.h"

#include "api/support/names.h"
#include "common/numbers.h"
#include "daemon/http/access.h"
#include "daemon/http/respond.h"

#include <string.h>

static request_step route_unknown, route_options;

static const route routes[] = {
    {"GET", "/v1/jobs/*", route_get_job, "wait"},
    {"GET", "/v1/jobs/*/events", route_events, ""},
    {"GET", "/v1/jobs/*/instance", route_instance, ""},
    {"GET", "/v1/jobs/*/solution", route_solution, "format alternative"},
    {"GET", "/v1/jobs", route_list_jobs, "status limit cursor"},
    {"POST", "/v1/jobs", route_submit, .has_body = true},
    {"POST", "/v1/solve", route_solve, .has_body = true},
    {"POST", "/v1/jobs/*/cancel", route_cancel, ""},
    {"POST", "/v1/jobs/*/revisions", route_revise, .has_body = true},
    {"POST", "/v1/evaluate", route_evaluate, .has_body = true},
    {"POST", "/v1/convert", route_convert, .has_body = true},
    {"DELETE", "/v1/jobs/*", route_delete, ""},
    {"GET", "/healthz", route_health, "", FOR_PROBES},
    {"GET", "/readyz", route_ready, "", FOR_PROBES},
    {"GET", "/metrics", route_metrics, "", FOR_ANYONE},
    {"GET", "/openapi.yaml", route_openapi, "", FOR_ANYONE},
    {"GET", "/", route_page, NULL, FOR_ANYONE},
    {"GET", "/web/settings.json", route_page_settings, "", FOR_ANYONE},
    {"GET", "/web/*", route_page_file, "", FOR_ANYONE},
};

static const route options = {"OPTIONS", "any", route_options, NULL, FOR_ANYONE};
static const route unknown = {"any", "unknown", route_unknown, NULL, FOR_ANYONE};

static bool path_matches(const char *pattern, request *request) {
    const char *path = request->path;
    for (; *pattern; pattern++) {
        size_t length = *pattern == '*' ? strcspn(path, "/") : *pattern == *path;
        if (length == 0 || length >= JOB_ID_BYTES)
            return false;
        if (*pattern == '*')
            snprintf(request->id, sizeof request->id, "%.*s", (int)length, path);
        path += length;
    }
    return *path == '\0' || strcmp(path, "/") == 0;
}

static const route *find_route(request *request) {
    const char *method = strcmp(request->method, "HEAD") == 0 ? "GET" : request->method;
    for (const route *route = routes; route < routes + COUNT_OF(routes); route++)
        if (strcmp(route->method, method) == 0 && path_matches(route->path, request))
            return route;
    return strcmp(method, options.method) == 0 ? &options : &unknown;
}

static name_list methods_at(request *request) {
    name_list methods = {0};
    for (const route *route = routes; route < routes + COUNT_OF(routes); route++) {
        size_t used = strlen(methods.names);
        if (path_matches(route->path, request) && !strstr(methods.names, route->method))
            snprintf(methods.names + used, sizeof methods.names - used, "%s%s", used ? ", " : "",
                     route->method);
    }
    return methods;
}

static void route_unknown(request *request) {
    name_list methods = methods_at(request);
    wf_error error;
    if (!*methods.names) {
        error_set(&error, WF_NOT_FOUND,
                  "There is nothing at %.200s. /openapi.yaml lists the routes.", request->path);
        respond_error(request, &error);
        return;
    }
    error_set(&error, WF_INVALID, "This route takes %s, not %.20s.", methods.names,
              request->method);
    respond_problem(request, MHD_HTTP_METHOD_NOT_ALLOWED, &error);
    respond_header(request, MHD_HTTP_HEADER_ALLOW, methods.names);
}

/* A browser asks this, without a key, before a page may call another origin. */
static void route_options(request *request) {
    name_list methods = methods_at(request);
    if (!*methods.names) {
        route_unknown(request);
        return;
    }
    respond_constant(request, MHD_HTTP_NO_CONTENT, NULL, "", 0);
    respond_header(request, MHD_HTTP_HEADER_ALLOW, methods.names);
    if (!access_cors_origin(request))
        return;
    respond_header(request, "Access-Control-Allow-Methods", methods.names);
    respond_header(
        request, "Access-Control-Allow-Headers",
        "Authorization, Content-Type, Content-Encoding, Idempotency-Key, Last-Event-ID, Prefer");
    respond_header(request, "Access-Control-Allow-Private-Network", "true");
    respond_header(request, "Access-Control-Max-Age", "7200");
}

static bool check_request(const request *request, wf_error *error) {
    const route *route = request->route;
    if (request->daemon->phase == PHASE_CLOSING && route->handle != route_health)
        return fail(error, WF_UNAVAILABLE, "The daemon is shutting down.");
    if (request->query_count > REQUEST_MOST_PARAMETERS)
        return fail(error, WF_INVALID, "There are more than %d query parameters.",
                    REQUEST_MOST_PARAMETERS);
    for (int index = 0; route->parameters && index < request->query_count; index++) {
        const char *name = request->query[index].name;
        if (names_find(route->parameters, name) < 0) {
            names_suggest(route->parameters, name, "parameter", error);
            return fail_in_parameter(name, error);
        }
    }
    return true;
}

static void dispatch(request *request) {
    wf_error error;
    if (check_request(request, &error))
        request->route->handle(request);
    else
        respond_error(request, &error);
}

const router routes_router = {find_route, dispatch};
