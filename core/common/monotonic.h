/* The clock that never jumps, and waiting by it. */
#ifndef COMMON_MONOTONIC_H
#define COMMON_MONOTONIC_H

#include <pthread.h>
#include <stdbool.h>

/* Since some moment in the past. */
double monotonic_seconds(void);

/* For monotonic_wait. */
void monotonic_cond_init(pthread_cond_t *condition);

/* With the lock held. False once monotonic_seconds has reached `until`. */
bool monotonic_wait(pthread_cond_t *condition, pthread_mutex_t *lock, double until);

#endif
