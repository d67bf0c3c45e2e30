#include "daemon/work/keeper.h"

#include "daemon/clock.h"
#include "daemon/log.h"

#include <malloc.h>

enum {
    ROUND_MS = 1000,
    EXPIRY_MS = ROUND_MS / 4,
    /* After an outage of the store every lease has run out. The living get time to renew theirs. */
    SOUND_ROUNDS_BEFORE_RECOVERY = 3,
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

static void tidy(keeper *keeper) {
    const workshop *shop = keeper->shop;
    bool is_shared = store_is_shared(shop->store);
    bool recovers = is_shared && keeper->sound_rounds >= SOUND_ROUNDS_BEFORE_RECOVERY;
    wf_error error;
    bool is_sound = expire_jobs(shop, &error) && (!recovers || workshop_recover(shop, &error));
    keeper->sound_rounds = is_sound ? keeper->sound_rounds + !recovers : 0;
    if (!is_sound)
        log_line(LOG_ERROR, NULL, "%s", error.detail);
    /* A claim that found its job locked by another replica's may have passed over other jobs. */
    if (is_shared)
        bell_ring(keeper->workers_bell);
    handover_sweep(keeper->handover);
    malloc_trim(0);
}

void *keeper_run(void *argument) {
    keeper *keeper = argument;
    int64_t next_round = clock_steady_ms() + ROUND_MS;
    while (bell_await(&keeper->bell, next_round - clock_steady_ms())) {
        bool is_due = clock_steady_ms() >= next_round;
        next_round = is_due ? clock_steady_ms() + ROUND_MS : next_round;
        for (int index = 0; index < keeper->shop->settings->workers; index++)
            attempt_save_progress(&keeper->attempts[index], is_due);
        if (is_due)
            tidy(keeper);
    }
    return NULL;
}
