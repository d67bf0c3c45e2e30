#include "daemon/signals.h"

#include <errno.h>
#include <string.h>
#include <sys/signalfd.h>
#include <unistd.h>

static void on_ready(uv_poll_t *readiness, int status, int events) {
    (void)status, (void)events;
    signals *signals = (struct signals *)readiness;
    struct signalfd_siginfo received;
    while (read(signals->descriptor, &received, sizeof received) > 0)
        signals->on_signal((int)received.ssi_signo, signals->context);
}

void signals_hold_hangup(void) {
    sigset_t hangup;
    sigemptyset(&hangup);
    sigaddset(&hangup, SIGHUP);
    pthread_sigmask(SIG_BLOCK, &hangup, NULL);
}

bool signals_start(signals *signals, uv_loop_t *loop, wf_error *error) {
    sigemptyset(&signals->taken);
    sigaddset(&signals->taken, SIGTERM);
    sigaddset(&signals->taken, SIGINT);
    sigaddset(&signals->taken, SIGHUP);
    signals->descriptor = signalfd(-1, &signals->taken, SFD_NONBLOCK | SFD_CLOEXEC);
    if (signals->descriptor < 0)
        return fail(error, WF_UNAVAILABLE, "Cannot take signals: %s.", strerror(errno));
    pthread_sigmask(SIG_BLOCK, &signals->taken, NULL);
    uv_poll_init(loop, &signals->readiness, signals->descriptor);
    uv_poll_start(&signals->readiness, UV_READABLE, on_ready);
    return true;
}

void signals_stop(signals *signals) {
    uv_close((uv_handle_t *)&signals->readiness, NULL);
    close(signals->descriptor);
    sigdelset(&signals->taken, SIGHUP);
    pthread_sigmask(SIG_UNBLOCK, &signals->taken, NULL);
}
