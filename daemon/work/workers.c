#include "daemon/work/workers.h"

#include "daemon/support/log.h"
#include "daemon/work/maintenance.h"
#include "daemon/work/replica_sync.h"

#include <stdlib.h>
#include <string.h>

/* The wakeup is signalled for every job, so this only guards against a lost signal. */
enum {
    IDLE_MS = 60000,
    TAKE_BACK_CHECK_MS = 10,
};

struct workers {
    const resources *resources;
    attempt *attempts; /* one per thread that runs jobs */
    int attempt_count;
    atomic_int attempts_taken;
    pthread_t *threads; /* the workers', then those of maintenance and replica sync */
    int started;
    wakeup wakeup;
    instance_cache instance_cache;
    maintenance maintenance;
    replica_sync replica_sync;

    /* Held from before a claim until its worker knows the job, so that a cancel finds it. The
     * load grows under it only. */
    pthread_mutex_t claiming;
    _Atomic int64_t busy_threads, reserved_mb;
    atomic_int taking_back; /* jobs that are back from OSRM, and wait for a worker */
    atomic_bool is_retired;
};

void workers_wake(workers *workers) {
    wakeup_signal(&workers->wakeup);
}

void workers_retire(workers *workers) {
    workers->is_retired = true;
}

load workers_load(const workers *workers) {
    return (load){workers->busy_threads, workers->reserved_mb};
}

void workers_cache_instance(workers *workers, const char *id, instance *instance) {
    if (workers->busy_threads < workers->resources->settings->workers)
        instance_cache_put(&workers->instance_cache, id, instance);
    else
        instance_free(instance);
}

/* Returns the number of the job's latest attempt here, or 0. */
static int64_t find_attempts(workers *team, const char *id, bool cancels) {
    int64_t latest = 0;
    pthread_mutex_lock(&team->claiming);
    for (attempt *at = team->attempts; at < team->attempts + team->attempt_count; at++) {
        pthread_mutex_lock(&at->lock);
        if (strcmp(at->job.id, id) == 0) {
            latest = at->job.attempt > latest ? at->job.attempt : latest;
            at->cancelled = at->cancelled || cancels;
        }
        pthread_mutex_unlock(&at->lock);
    }
    pthread_mutex_unlock(&team->claiming);
    return latest;
}

void workers_cancel(workers *workers, const char *id) {
    find_attempts(workers, id, true);
}

bool workers_are_on(workers *workers, const char *id, int64_t attempt_number) {
    return attempt_number > 0 && find_attempts(workers, id, false) == attempt_number;
}

bool workers_reserve(workers *workers, int64_t memory_mb, wf_error *error) {
    pthread_mutex_lock(&workers->claiming);
    bool fits =
        workers->reserved_mb + memory_mb <= settings_solver_mb(workers->resources->settings);
    workers->reserved_mb += fits ? memory_mb : 0;
    pthread_mutex_unlock(&workers->claiming);
    return fits || fail(error, WF_UNAVAILABLE, "Running jobs hold the memory for this. Try again.");
}

void workers_release(workers *workers, int64_t memory_mb) {
    workers->reserved_mb -= memory_mb;
    workers_wake(workers);
}

/* An idle daemon takes any job: one for more threads gets what there are, and one for more memory
 * fails with that reason. */
static vacancy vacancy_of(const workers *team) {
    const settings *settings = team->resources->settings;
    load load = workers_load(team);
    return (vacancy){load.threads > 0 ? settings->workers - load.threads : INT64_MAX,
                     load.memory_mb > 0 ? settings_solver_mb(settings) - load.memory_mb : INT64_MAX,
                     settings_lease_ms(settings)};
}

void workers_give_up(workers *workers, load part) {
    workers->busy_threads -= part.threads;
    workers_release(workers, part.memory_mb);
}

/* With no search running, waiting would free nothing. */
static bool try_taking_back(workers *team, load part, bool must) {
    pthread_mutex_lock(&team->claiming);
    vacancy vacancy = vacancy_of(team);
    bool takes = must || team->busy_threads == 0 ||
                 (part.threads <= vacancy.threads && part.memory_mb <= vacancy.memory_mb);
    if (takes) {
        team->busy_threads += part.threads;
        team->reserved_mb += part.memory_mb;
    }
    pthread_mutex_unlock(&team->claiming);
    return takes;
}

void workers_take_back(workers *workers, load part, const osrm_caller *caller) {
    workers->taking_back++;
    while (!try_taking_back(workers, part, caller->should_stop(caller->context)))
        wakeup_sleep(&workers->wakeup, TAKE_BACK_CHECK_MS);
    workers->taking_back--;
    workers_wake(workers);
}

static bool claim_job(workers *team, attempt *attempt, wf_error *error) {
    claim claim;
    pthread_mutex_lock(&team->claiming);
    vacancy vacancy = vacancy_of(team);
    bool claimed = vacancy.threads > 0 && !team->is_retired && team->taking_back == 0
                       ? store_claim(team->resources->store, &vacancy, &claim, error)
                       : fail(error, WF_NOT_FOUND, "There is no vacancy.");
    if (claimed) {
        attempt_begin(attempt, &claim);
        team->busy_threads += attempt->threads;
        team->reserved_mb += attempt->job.memory_mb;
    }
    pthread_mutex_unlock(&team->claiming);
    return claimed;
}

static void run_job(workers *team, attempt *attempt) {
    load taken = {attempt->threads, attempt->job.memory_mb};
    attempt->instance = instance_cache_take(&team->instance_cache, attempt->job.id);
    attempt_run(attempt);
    attempt_conclude(attempt, &team->wakeup);
    workers_give_up(team, taken);
}

static void *work(void *argument) {
    workers *team = argument;
    attempt *attempt = &team->attempts[team->attempts_taken++];
    while (wakeup_wait(&team->wakeup, IDLE_MS)) {
        wf_error error;
        if (claim_job(team, attempt, &error)) {
            workers_wake(team); /* another job may be waiting, for another worker */
            run_job(team, attempt);
        } else if (error.code != WF_NOT_FOUND) {
            log_line(LOG_ERROR, NULL, "%s", error.detail);
            wakeup_sleep(&team->wakeup, STORE_RETRY_MS);
            workers_wake(team);
        }
    }
    return NULL;
}

static bool start_thread(workers *team, void *(*main)(void *), void *argument) {
    bool started = pthread_create(&team->threads[team->started], NULL, main, argument) == 0;
    team->started += started;
    return started;
}

static bool start_threads(workers *team) {
    const resources *resources = team->resources;
    team->maintenance =
        (maintenance){resources, team->attempts, &team->instance_cache, &team->wakeup};
    team->replica_sync = (replica_sync){resources, team};
    wakeup_init(&team->wakeup);
    wakeup_init(&team->maintenance.wakeup);
    wakeup_init(&team->replica_sync.wakeup);
    instance_cache_init(&team->instance_cache);
    pthread_mutex_init(&team->claiming, NULL);
    workers_wake(team);
    for (int index = 0; index < team->attempt_count; index++)
        attempt_init(&team->attempts[index], resources, team, &team->maintenance.wakeup);
    for (int index = 0; index < team->attempt_count; index++)
        if (!start_thread(team, work, team))
            return false;
    return start_thread(team, maintenance_run, &team->maintenance) &&
           (!store_is_shared(resources->store) ||
            start_thread(team, replica_sync_run, &team->replica_sync));
}

workers *workers_start(const resources *resources, wf_error *error) {
    size_t room = (size_t)settings_most_attempts(resources->settings) + 2;
    workers *team = calloc(1, sizeof *team);
    if (team) {
        *team = (workers){resources, calloc(room, sizeof(attempt)),
                          settings_most_attempts(resources->settings),
                          .threads = calloc(room, sizeof(pthread_t))};
        bool has_room = team->attempts && team->threads;
        if (has_room && start_threads(team))
            return team;
        if (has_room)
            workers_stop(team);
        workers_free(team);
    }
    error_set(error, WF_NO_MEMORY, "Cannot start %d workers.", resources->settings->workers);
    return NULL;
}

void workers_stop(workers *workers) {
    store_shorten_timeouts(workers->resources->store);
    wakeup_close(&workers->wakeup);
    wakeup_close(&workers->maintenance.wakeup);
    wakeup_close(&workers->replica_sync.wakeup);
    for (int index = 0; index < workers->attempt_count; index++)
        workers->attempts[index].shutting_down = true;
    for (int index = 0; index < workers->started; index++)
        pthread_join(workers->threads[index], NULL);
}

void workers_free(workers *workers) {
    instance_cache_clear(&workers->instance_cache);
    free(workers->threads);
    free(workers->attempts);
    free(workers);
}
