/* The routes about the daemon itself. */
#include "daemon/http/respond.h"
#include "daemon/routes/embedded.h"
#include "daemon/routes/routes.h"
#include "daemon/support/clock.h"

void route_health(request *request) {
    static const char healthy[] = "{\"status\":\"ok\"}\n";
    respond_constant(request, MHD_HTTP_OK, JSON_TYPE, healthy, sizeof healthy - 1);
}

static bool ping_store(request *request, wf_error *error) {
    return store_ping(request->daemon->resources.store, error);
}

void route_ready(request *request) {
    if (request->daemon->phase == PHASE_SERVING) {
        request_offload(request, TASK_READ, ping_store, route_health);
        return;
    }
    wf_error error;
    error_set(&error, WF_UNAVAILABLE, "The daemon is shutting down.");
    respond_error(request, &error);
}

/* The other figures matter most when the store is down, so that is no failure. */
static bool measure_store(request *request, wf_error *error) {
    buffer out = {0};
    queue_depth depth = {0};
    bool is_up = store_depth(request->daemon->resources.store, &depth, error);
    metrics_write_gauge(&out, "wayfare_store_up", "Whether the store answers.", is_up);
    if (is_up) {
        int64_t waited = depth.queued > 0 ? clock_now_ms() - depth.oldest_created_at : 0;
        metrics_write_gauge(&out, "wayfare_jobs_queued", "In the whole store.",
                            (double)depth.queued);
        metrics_write_gauge(&out, "wayfare_jobs_running", "In the whole store.",
                            (double)depth.running);
        metrics_write_gauge(&out, "wayfare_queue_oldest_seconds",
                            "The age of the oldest queued job.", (double)waited / 1000);
    }
    request->reply = buffer_result(&out, true, error);
    return request->reply != NULL;
}

static void answer_metrics(request *request) {
    const double megabyte = 1 << 20;
    wayfared *daemon = request->daemon;
    load load = workers_load(daemon->workers);
    size_t resident = 0;
    uv_resident_set_memory(&resident);
    buffer out = {0};
    buffer_put(&out, request->reply->bytes);
    metrics_write_gauge(&out, "wayfare_workers", "Of this daemon.", daemon->settings->workers);
    metrics_write_gauge(&out, "wayfare_workers_busy", "Threads at work on jobs.",
                        (double)load.threads);
    metrics_write_gauge(&out, "wayfare_solver_memory_bytes", "Set aside for running jobs.",
                        (double)load.memory_mb * megabyte);
    metrics_write_gauge(&out, "wayfare_solver_memory_limit_bytes", "The most that can be.",
                        settings_solver_mb(daemon->settings) * megabyte);
    metrics_write_gauge(&out, "wayfare_connections", "That are open.",
                        daemon->server.connections.count);
    metrics_write_gauge(&out, "wayfare_body_bytes", "Held for uploads and large downloads.",
                        (double)daemon->server.body_bytes);
    metrics_write_gauge(&out, "process_resident_memory_bytes", "Resident memory.",
                        (double)resident);
    metrics_write(daemon->resources.metrics, &out);
    respond_text(request, MHD_HTTP_OK, "text/plain; version=0.0.4; charset=utf-8",
                 buffer_finish(&out));
}

void route_metrics(request *request) {
    request_offload(request, TASK_READ, measure_store, answer_metrics);
}

void route_openapi(request *request) {
    const embedded_file *spec = embedded_find("openapi.yaml");
    respond_constant(request, MHD_HTTP_OK, "application/yaml", spec->bytes, spec->length);
}
