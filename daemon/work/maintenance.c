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

static bool expire_jobs(const workshop *shop, wf_error *error) {
    int64_t ended_before = clock_now_ms() - 1000 * (int64_t)shop->settings->keep_seconds;
    int64_t deadline = clock_steady_ms() + EXPIRY_MS;
    int removed = 0;
    do
        removed = store_expire(shop->store, ended_before, error);
    while (removed > 0 && clock_steady_ms() < deadline);
    return removed >= 0;
}

static void put_off_recovery(keeper *keeper, int64_t ms) {
    int64_t until = clock_steady_ms() + ms;
    if (until > keeper->recovers_from)
        keeper->recovers_from = until;
}

/* A stall that was too short to fail a call can still have outlasted the leases. */
static bool recover_jobs(keeper *keeper, wf_error *error) {
    int64_t now = clock_steady_ms();
    int64_t unheard = now - keeper->answered_at;
    keeper->answered_at = now;
    if (unheard > 2 * (int64_t)ROUND_MS &&
        unheard > settings_lease_ms(keeper->shop->settings) - ROUND_MS)
        put_off_recovery(keeper, RENEWAL_MS);
    return now < keeper->recovers_from || workshop_recover(keeper->shop, error);
}

/* Other replicas may be waiting at a silent server for one more deadline. */
static void revive_store(keeper *keeper) {
    const workshop *shop = keeper->shop;
    wf_error error;
    if (!store_is_silent(shop->store) || !store_revive(shop->store, &error))
        return;
    log_line(LOG_INFO, NULL, "The store answers again.");
    put_off_recovery(keeper, RENEWAL_MS + 1000 * (int64_t)shop->settings->store_seconds);
}

static void tidy(keeper *keeper) {
    const workshop *shop = keeper->shop;
    bool is_shared = store_is_shared(shop->store);
    wf_error error;
    if (!expire_jobs(shop, &error) || (is_shared && !recover_jobs(keeper, &error))) {
        log_line(LOG_ERROR, NULL, "%s", error.detail);
        put_off_recovery(keeper, ROUND_MS + RENEWAL_MS);
    }
    /* A claim that found its job locked by another replica's may have passed over other jobs. */
    if (is_shared)
        bell_ring(keeper->workers_bell);
    handover_sweep(keeper->handover);
    malloc_trim(0);
}

void *keeper_run(void *argument) {
    keeper *keeper = argument;
    keeper->answered_at = clock_steady_ms();
    put_off_recovery(keeper, RENEWAL_MS);
    int64_t next_round = clock_steady_ms() + ROUND_MS;
    while (bell_await(&keeper->bell, next_round - clock_steady_ms())) {
        bool is_due = clock_steady_ms() >= next_round;
        next_round = is_due ? clock_steady_ms() + ROUND_MS : next_round;
        if (is_due)
            revive_store(keeper);
        for (int index = 0; index < settings_most_attempts(keeper->shop->settings); index++)
            attempt_save_progress(&keeper->attempts[index], is_due);
        if (is_due)
            tidy(keeper);
    }
    return NULL;
}
