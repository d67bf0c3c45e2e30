/* POST /v1/evaluate. A request that turns out to need OSRM starts again in a task queue for those,
 * so it holds up no other. Only its body waits, which takes far less memory than its instance. */
#include "api/document/legs.h"
#include "api/read.h"
#include "api/solution/omissions.h"
#include "api/solution/solution.h"
#include "daemon/http/respond.h"
#include "daemon/routes/body.h"
#include "daemon/routes/routes.h"
#include "daemon/support/clock.h"

#include <stdlib.h>

/* The request's `choice`, once it is known to need OSRM. */
typedef struct street_wait {
    buffer body; /* between the two task queues */
    int64_t began_ms;
} street_wait;

static bool evaluate_plan(request *request, instance *instance, const osrm_caller *caller,
                          wf_error *error) {
    wf_solution *solution =
        streets_prepare(&request->daemon->resources.streets, instance, caller, error)
            ? wf_evaluate(&instance->problem, instance->plan, error)
            : NULL;
    bool evaluated =
        solution && omissions_warn(instance, solution, error) &&
        ((request->reply = solution_evaluation(instance, solution)) || fail_memory(error));
    wf_solution_free(solution);
    return evaluated;
}

/* The one thing that a small body can make large is a matrix of travel times. */
static bool evaluate(request *request, const osrm_caller *caller, wf_error *error) {
    wayfared *daemon = request->daemon;
    input body = input_of(request);
    body.wants_plan = true;
    instance *instance = instance_read(&body, error);
    size_t bytes =
        instance ? legs_memory(instance) + streets_memory(&daemon->resources.streets, instance) : 0;
    int64_t memory_mb = (int64_t)(bytes >> 20);
    bool is_reserved = memory_mb > 0 && settings_allow_memory(daemon->settings, memory_mb, error) &&
                       workers_reserve(daemon->workers, memory_mb, error);
    bool evaluated = instance && (memory_mb == 0 || is_reserved) &&
                     evaluate_plan(request, instance, caller, error);
    instance_free(instance);
    if (is_reserved)
        workers_release(daemon->workers, memory_mb);
    return evaluated;
}

static street_wait *wait_of(const request *request) {
    return (street_wait *)request->choice;
}

static bool evaluate_without_osrm(request *request, wf_error *error) {
    if (evaluate(request, NULL, error))
        return true;
    if (error->code != WF_BUSY)
        return false;
    street_wait *wait = malloc(sizeof *wait);
    if (!wait)
        return fail_memory(error);
    *wait = (street_wait){.body = request->body, .began_ms = clock_monotonic_ms()};
    request->body = (buffer){0};
    request->choice = wait;
    return true;
}

static bool fail_crowded(wf_error *error) {
    return fail(error, WF_UNAVAILABLE,
                "Too many evaluations are waiting for the OSRM routing service. Try again.");
}

static bool is_closing(void *daemon) {
    return ((const wayfared *)daemon)->phase == PHASE_CLOSING;
}

static bool evaluate_with_osrm(request *request, wf_error *error) {
    wayfared *daemon = request->daemon;
    int64_t queued_ms = clock_monotonic_ms() - wait_of(request)->began_ms;
    free(wait_of(request));
    request->choice = NULL;
    bool may_ask = queued_ms < 1000 * daemon->settings->osrm_seconds;
    bool evaluated = evaluate(request, may_ask ? &(osrm_caller){is_closing, daemon} : NULL, error);
    if (!evaluated && is_closing(daemon))
        error_set(error, WF_UNAVAILABLE, "The daemon is shutting down.");
    else if (!evaluated && error->code == WF_BUSY)
        (void)fail_crowded(error);
    return evaluated;
}

static void begin_wait(request *request, street_wait *wait) {
    wayfared *daemon = request->daemon;
    request->body = wait->body;
    task_kind task_queue =
        task_kind_for_body(request) == TASK_LARGE_BODY ? TASK_LARGE_STREETS : TASK_SMALL_STREETS;
    wf_error error;
    if (!(task_queues_have_room(&daemon->task_queues, task_queue) || fail_crowded(&error)) ||
        !request_hold(request, buffer_length(&request->body), &error)) {
        free(wait);
        respond_error(request, &error);
        return;
    }
    request_offload(request, task_queue, evaluate_with_osrm, respond_reply);
}

static void answer_or_wait(request *request) {
    if (wait_of(request))
        begin_wait(request, wait_of(request));
    else
        respond_reply(request);
}

void route_evaluate(request *request) {
    request_offload(request, task_kind_for_body(request), evaluate_without_osrm, answer_or_wait);
}
