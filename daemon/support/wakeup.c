#include "daemon/support/wakeup.h"

#include "common/monotonic.h"

void bell_init(bell *bell) {
    *bell = (struct bell){0};
    monotonic_cond_init(&bell->rung);
    monotonic_cond_init(&bell->closed);
    pthread_mutex_init(&bell->lock, NULL);
}

void bell_ring(bell *bell) {
    pthread_mutex_lock(&bell->lock);
    bell->was_rung = true;
    pthread_cond_signal(&bell->rung);
    pthread_mutex_unlock(&bell->lock);
}

void bell_close(bell *bell) {
    pthread_mutex_lock(&bell->lock);
    bell->is_closed = true;
    pthread_cond_broadcast(&bell->rung);
    pthread_cond_broadcast(&bell->closed);
    pthread_mutex_unlock(&bell->lock);
}

static bool sleep_on(bell *bell, int64_t ms, bool hears_rings) {
    double until = monotonic_seconds() + (double)ms / 1000;
    pthread_cond_t *event = hears_rings ? &bell->rung : &bell->closed;
    pthread_mutex_lock(&bell->lock);
    while (ms > 0 && !bell->is_closed && !(hears_rings && bell->was_rung) &&
           monotonic_wait(event, &bell->lock, until))
        continue;
    bell->was_rung &= !hears_rings;
    bool is_open = !bell->is_closed;
    pthread_mutex_unlock(&bell->lock);
    return is_open;
}

bool bell_await(bell *bell, int64_t ms) {
    return sleep_on(bell, ms, true);
}

bool bell_pause(bell *bell, int64_t ms) {
    return sleep_on(bell, ms, false);
}
