#include "daemon/work/maintenance.h"

#include "daemon/support/clock.h"
#include "daemon/support/log.h"

#include <malloc.h>

enum {
    ROUND_MS = 1000,
    EXPIRY_MS = ROUND_MS / 4,
    /* After an outage of the store every lease has run out. The living get time to renew theirs. */
    RENEWAL_MS = 3 * ROUND_MS,
};

static bool expire_jobs(const resources *resources, wf_error *error) {
    int64_t ended_before = clock_now_ms() - 1000 * (int64_t)resources->settings->keep_seconds;
    int64_t deadline = clock_monotonic_ms() + EXPIRY_MS;
    int removed = 0;
    do
        removed = store_expire(resources->store, ended_before, error);
    while (removed > 0 && clock_monotonic_ms() < deadline);
    return removed >= 0;
}

static void put_off_recovery(maintenance *maintenance, int64_t ms) {
    int64_t until = clock_monotonic_ms() + ms;
    if (until > maintenance->recovers_from)
        maintenance->recovers_from = until;
}

/* A stall that was too short to fail a call can still have outlasted the leases. */
static bool recover_jobs(maintenance *maintenance, wf_error *error) {
    int64_t now = clock_monotonic_ms();
    int64_t unheard = now - maintenance->answered_at;
    maintenance->answered_at = now;
    if (unheard > 2 * (int64_t)ROUND_MS &&
        unheard > settings_lease_ms(maintenance->resources->settings) - ROUND_MS)
        put_off_recovery(maintenance, RENEWAL_MS);
    return now < maintenance->recovers_from || resources_recover(maintenance->resources, error);
}

/* Other replicas may be waiting at a silent server for one more deadline. */
static void revive_store(maintenance *maintenance) {
    const resources *resources = maintenance->resources;
    wf_error error;
    if (!store_is_silent(resources->store) || !store_revive(resources->store, &error))
        return;
    log_line(LOG_INFO, NULL, "The store answers again.");
    put_off_recovery(maintenance, RENEWAL_MS + 1000 * (int64_t)resources->settings->store_seconds);
}

static void tidy(maintenance *maintenance) {
    const resources *resources = maintenance->resources;
    bool is_shared = store_is_shared(resources->store);
    wf_error error;
    if (!expire_jobs(resources, &error) || (is_shared && !recover_jobs(maintenance, &error))) {
        log_line(LOG_ERROR, NULL, "%s", error.detail);
        put_off_recovery(maintenance, ROUND_MS + RENEWAL_MS);
    }
    /* A claim that found its job locked by another replica's may have passed over other jobs. */
    if (is_shared)
        wakeup_signal(maintenance->workers_wakeup);
    instance_cache_sweep(maintenance->instance_cache);
    malloc_trim(0);
}

void *maintenance_run(void *argument) {
    maintenance *maintenance = argument;
    maintenance->answered_at = clock_monotonic_ms();
    put_off_recovery(maintenance, RENEWAL_MS);
    int64_t next_round = clock_monotonic_ms() + ROUND_MS;
    while (wakeup_wait(&maintenance->wakeup, next_round - clock_monotonic_ms())) {
        bool is_due = clock_monotonic_ms() >= next_round;
        next_round = is_due ? clock_monotonic_ms() + ROUND_MS : next_round;
        if (is_due)
            revive_store(maintenance);
        for (int index = 0; index < settings_most_attempts(maintenance->resources->settings);
             index++)
            attempt_save_progress(&maintenance->attempts[index], is_due);
        if (is_due)
            tidy(maintenance);
    }
    return NULL;
}
