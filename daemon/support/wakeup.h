/* What a background thread sleeps on: it wakes when it is signalled, or closed for shutdown. */
#ifndef DAEMON_SUPPORT_WAKEUP_H
#define DAEMON_SUPPORT_WAKEUP_H

#include <pthread.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct wakeup {
    pthread_mutex_t lock;
    pthread_cond_t signalled, closed;
    bool was_signalled, is_closed;
} wakeup;

void wakeup_init(wakeup *wakeup);

/* Wakes one thread, now or when the next comes to wait. */
void wakeup_signal(wakeup *wakeup);
void wakeup_close(wakeup *wakeup);

/* These wait for so long at most, and return whether the wakeup is still open. wakeup_sleep ignores
 * signals. */
bool wakeup_wait(wakeup *wakeup, int64_t ms);
bool wakeup_sleep(wakeup *wakeup, int64_t ms);

#endif
