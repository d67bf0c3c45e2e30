#include "daemon/support/wakeup.h"

#include "common/monotonic.h"

void wakeup_init(wakeup *wakeup) {
    *wakeup = (struct wakeup){0};
    monotonic_cond_init(&wakeup->signalled);
    monotonic_cond_init(&wakeup->closed);
    pthread_mutex_init(&wakeup->lock, NULL);
}

void wakeup_signal(wakeup *wakeup) {
    pthread_mutex_lock(&wakeup->lock);
    wakeup->was_signalled = true;
    pthread_cond_signal(&wakeup->signalled);
    pthread_mutex_unlock(&wakeup->lock);
}

void wakeup_close(wakeup *wakeup) {
    pthread_mutex_lock(&wakeup->lock);
    wakeup->is_closed = true;
    pthread_cond_broadcast(&wakeup->signalled);
    pthread_cond_broadcast(&wakeup->closed);
    pthread_mutex_unlock(&wakeup->lock);
}

static bool sleep_on(wakeup *wakeup, int64_t ms, bool ends_on_signal) {
    double until = monotonic_seconds() + (double)ms / 1000;
    pthread_cond_t *event = ends_on_signal ? &wakeup->signalled : &wakeup->closed;
    pthread_mutex_lock(&wakeup->lock);
    while (ms > 0 && !wakeup->is_closed && !(ends_on_signal && wakeup->was_signalled) &&
           monotonic_wait(event, &wakeup->lock, until))
        continue;
    wakeup->was_signalled &= !ends_on_signal;
    bool is_open = !wakeup->is_closed;
    pthread_mutex_unlock(&wakeup->lock);
    return is_open;
}

bool wakeup_wait(wakeup *wakeup, int64_t ms) {
    return sleep_on(wakeup, ms, true);
}

bool wakeup_sleep(wakeup *wakeup, int64_t ms) {
    return sleep_on(wakeup, ms, false);
}
