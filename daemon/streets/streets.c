#include "daemon/streets/streets.h"

#include "api/document/legs.h"
#include "common/numbers.h"
#include "daemon/streets/street_matrix.h"

bool streets_open(streets *streets, const settings *settings, metrics *metrics, wf_error *error) {
    leg_cache *cache =
        leg_cache_new((size_t)settings->osrm_cache_mb << 20, settings->osrm_cache_seconds);
    *streets = (struct streets){settings, metrics, cache};
    return cache || fail_memory(error);
}

void streets_close(streets *streets) {
    leg_cache_free(streets->cache);
}

/* NULL if the instance's travel does not come from a server. */
static const char *server_for(const settings *settings, const instance *instance) {
    bool goes_by_mode = instance->geo.is_used && instance->geo.speed_kmh == 0;
    return goes_by_mode ? settings->osrm[instance->geo.mode] : NULL;
}

static double retry_seconds(const settings *settings, const wf_options *options) {
    double time_limit = options->time_limit > 0 ? options->time_limit : WF_DEFAULT_TIME_LIMIT;
    return lesser(settings->osrm_seconds, greater(time_limit, WF_LEAST_OSRM_RETRY_SECONDS));
}

static bool fetch(street_matrix *matrix, const osrm_caller *caller, wf_error *error) {
    static const char *const profiles[GEO_MODE_COUNT] = {"foot", "bike", "car"};
    if (!caller)
        return fail(error, WF_BUSY, "This has to wait for the OSRM routing service.");
    const streets *streets = matrix->streets;
    const instance *instance = matrix->instance;
    osrm_client client = {
        .url = server_for(streets->settings, instance),
        .profile = profiles[instance->geo.mode],
        .request_seconds = streets->settings->osrm_seconds,
        .retry_ms = (int64_t)(1000 * retry_seconds(streets->settings, &instance->options)),
        .caller = *caller,
        .metrics = streets->metrics,
    };
    bool fetched = street_matrix_fetch(matrix, &client, error);
    osrm_finish(&client);
    streets->metrics->osrm_cache_bytes = leg_cache_bytes(streets->cache);
    return fetched;
}

bool streets_prepare(const streets *streets, instance *instance, const osrm_caller *caller,
                     wf_error *error) {
    if (!server_for(streets->settings, instance))
        return legs_prepare(instance, error);
    street_matrix matrix;
    bool prepared = street_matrix_init(&matrix, streets, instance, error) &&
                    (street_matrix_is_whole(&matrix) || fetch(&matrix, caller, error)) &&
                    street_matrix_apply(&matrix, error);
    street_matrix_finish(&matrix);
    return prepared;
}
