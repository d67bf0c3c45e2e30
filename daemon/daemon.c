/* Starting up and shutting down. */
#include "daemon/daemon.h"

#include "daemon/http/wayfared.h"
#include "daemon/routes/routes.h"
#include "daemon/signals.h"
#include "daemon/support/clock.h"
#include "daemon/support/log.h"

/* How long clients get to read their last bytes. */
enum {
    GRACE_MS = 1000,
    CLOSING_CHECK_MS = 5
};

static void reread_keys(wayfared *daemon) {
    wf_error error;
    if (keys_read(&daemon->keys, daemon->settings->keys, &error))
        log_line(LOG_INFO, NULL, "There are now %d keys.", daemon->keys.count);
    else
        log_line(LOG_ERROR, NULL, "The keys stay as they were. %s", error.detail);
}

static void reread_certificate(wayfared *daemon) {
    wf_error error;
    if (tls_read(&daemon->server.tls, daemon->settings, &error))
        log_line(LOG_INFO, NULL, "New connections get the certificate that is now on disk.");
    else
        log_line(LOG_ERROR, NULL, "The certificate stays as it was. %s", error.detail);
}

static void reread_files(wayfared *daemon) {
    const settings *settings = daemon->settings;
    if (settings->keys)
        reread_keys(daemon);
    if (settings->tls_cert)
        reread_certificate(daemon);
    if (!settings->keys && !settings->tls_cert)
        log_line(LOG_INFO, NULL, "SIGHUP changes nothing: there are no keys or TLS files.");
}

static void on_drained(uv_timer_t *timer) {
    uv_stop(timer->loop);
}

/* A second signal cuts the draining short. */
static void on_signal(int number, void *context) {
    wayfared *daemon = context;
    if (number == SIGHUP) {
        reread_files(daemon);
        return;
    }
    log_line(LOG_INFO, NULL, "Shutting down on %s.", number == SIGINT ? "SIGINT" : "SIGTERM");
    uint64_t seconds =
        daemon->phase == PHASE_SERVING ? (uint64_t)daemon->settings->drain_seconds : 0;
    daemon->phase = PHASE_DRAINING;
    workers_retire(daemon->workers);
    uv_timer_start(&daemon->phase_timer, on_drained, 1000 * seconds, 0);
}

static void on_closing_check(uv_timer_t *timer) {
    (void)timer; /* it only ends the loop's wait */
}

/* libmicrohttpd cannot stop while a connection is suspended, so every one is answered first. */
static void close_down(wayfared *daemon) {
    daemon->phase = PHASE_CLOSING;
    workers_stop(daemon->workers);
    live_jobs_flush(&daemon->live_jobs);
    uv_timer_start(&daemon->phase_timer, on_closing_check, 0, CLOSING_CHECK_MS);
    int64_t deadline = clock_monotonic_ms() + GRACE_MS;
    do
        uv_run(&daemon->loop, UV_RUN_ONCE);
    while (!task_queues_are_idle(&daemon->task_queues) ||
           (daemon->server.open_requests > 0 && clock_monotonic_ms() < deadline));
}

static bool serve(wayfared *daemon, signals *signals, wf_error *error) {
    if (!signals_start(signals, &daemon->loop, error))
        return false;
    daemon->workers = workers_start(&daemon->resources, error);
    if (daemon->workers) {
        printf("Wayfare %s is listening on %s\n", wf_version(), daemon->server.url);
        fflush(stdout);
        uv_run(&daemon->loop, UV_RUN_DEFAULT);
    }
    signals_stop(signals);
    if (!daemon->workers)
        return false;
    close_down(daemon);
    workers_free(daemon->workers);
    return true;
}

static bool run_loop(wayfared *daemon, wf_error *error) {
    int status = uv_loop_init(&daemon->loop);
    if (status != 0)
        return fail(error, WF_UNAVAILABLE, "Cannot start the event loop: %s.", uv_strerror(status));
    signals signals = {.on_signal = on_signal, .context = daemon};
    task_queues_init(&daemon->task_queues, &daemon->loop);
    live_jobs_init(&daemon->live_jobs, &daemon->loop);
    uv_timer_init(&daemon->loop, &daemon->phase_timer);
    bool served = false;
    if (server_start(&daemon->server, daemon, &routes_router, error)) {
        served = serve(daemon, &signals, error);
        server_stop(&daemon->server);
    }
    uv_close((uv_handle_t *)&daemon->phase_timer, NULL);
    live_jobs_finish(&daemon->live_jobs);
    uv_run(&daemon->loop, UV_RUN_DEFAULT);
    uv_loop_close(&daemon->loop);
    return served;
}

bool daemon_run(const settings *settings, wf_error *error) {
    wayfared daemon = {settings, {settings, .live_jobs = &daemon.live_jobs}};
    bool served = (!settings->keys || keys_read(&daemon.keys, settings->keys, error)) &&
                  resources_open(&daemon.resources, error) && run_loop(&daemon, error);
    resources_close(&daemon.resources);
    keys_finish(&daemon.keys);
    return served;
}
