/* POST /v1/evaluate. */
#include "api/solution.h"
#include "daemon/http/respond.h"
#include "daemon/routes/body.h"
#include "daemon/routes/routes.h"
#include "daemon/streets/osrm.h"

static bool evaluate_plan(request *request, instance *instance, wf_error *error) {
    wf_solution *solution = osrm_prepare(instance, request->daemon->settings, NULL, NULL, error)
                                ? wf_evaluate(&instance->problem, instance->plan, error)
                                : NULL;
    bool evaluated = solution && ((request->reply = solution_evaluation(instance, solution)) ||
                                  fail_memory(error));
    wf_solution_free(solution);
    return evaluated;
}

/* The one thing that a small body can make large is a matrix of travel times. */
static bool evaluate(request *request, wf_error *error) {
    wayfared *daemon = request->daemon;
    input body = input_of(request);
    body.wants_plan = true;
    instance *instance = instance_read(&body, error);
    int64_t memory_mb = instance ? (int64_t)(geo_memory(instance) >> 20) : 0;
    bool is_reserved = memory_mb > 0 && settings_allow_memory(daemon->settings, memory_mb, error) &&
                       workers_reserve(daemon->workers, memory_mb, error);
    bool evaluated =
        instance && (memory_mb == 0 || is_reserved) && evaluate_plan(request, instance, error);
    instance_free(instance);
    if (is_reserved)
        workers_release(daemon->workers, memory_mb);
    return evaluated;
}

void route_evaluate(request *request) {
    request_offload(request, lane_for_body(request), evaluate, respond_reply);
}
