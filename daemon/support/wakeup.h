/* What a background thread sleeps on: it wakes when the bell is rung, or closed for shutdown. */
#ifndef DAEMON_SUPPORT_WAKEUP_H
#define DAEMON_SUPPORT_WAKEUP_H

#include <pthread.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct bell {
    pthread_mutex_t lock;
    pthread_cond_t rung, closed;
    bool was_rung, is_closed;
} bell;

void bell_init(bell *bell);

/* Wakes one thread, now or when the next comes to wait. */
void bell_ring(bell *bell);
void bell_close(bell *bell);

/* These wait for so long at most, and return whether the bell is still open. A pause sleeps through
 * any ringing. */
bool bell_await(bell *bell, int64_t ms);
bool bell_pause(bell *bell, int64_t ms);

#endif
