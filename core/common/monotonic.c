#include "common/monotonic.h"

#include <time.h>

static const double NANOSECONDS = 1e9;

double monotonic_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / NANOSECONDS;
}

void monotonic_cond_init(pthread_cond_t *condition) {
    pthread_condattr_t attributes;
    pthread_condattr_init(&attributes);
    pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC);
    pthread_cond_init(condition, &attributes);
    pthread_condattr_destroy(&attributes);
}

bool monotonic_wait(pthread_cond_t *condition, pthread_mutex_t *lock, double until) {
    struct timespec end = {(time_t)until};
    end.tv_nsec = (long)((until - (double)end.tv_sec) * NANOSECONDS);
    return pthread_cond_timedwait(condition, lock, &end) == 0;
}
