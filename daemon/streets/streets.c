#include "daemon/streets/streets.h"

#include "api/document/legs.h"
#include "common/numbers.h"
#include "daemon/streets/table_blocks.h"

enum {
    MOST_ANSWER_BYTES = 64 << 20
};

bool streets_open(streets *streets, const settings *settings, metrics *metrics, wf_error *error) {
    leg_cache *cache =
        leg_cache_new((size_t)settings->osrm_cache_mb << 20, settings->osrm_cache_seconds);
    *streets = (struct streets){settings, metrics, cache};
    return cache || fail_memory(error);
}

void streets_close(streets *streets) {
    leg_cache_free(streets->cache);
}

const char *streets_server(const streets *streets, const geo_mode *mode) {
    return mode && mode->speed_kmh == 0 ? streets->settings->osrm[mode->kind] : NULL;
}

osrm_client streets_call(const streets *streets, const geo_mode *mode, osrm_caller caller,
                         double retry_seconds) {
    static const char *const profiles[GEO_MODE_COUNT] = {"foot", "bike", "car"};
    return (osrm_client){
        .url = streets_server(streets, mode),
        .profile = profiles[mode->kind],
        .request_seconds = streets->settings->osrm_seconds,
        .most_answer_bytes = MOST_ANSWER_BYTES,
        .retry_ms = (int64_t)(1000 * retry_seconds),
        .caller = caller,
        .metrics = streets->metrics,
    };
}

void streets_hang_up(const streets *streets, osrm_client *client) {
    osrm_finish(client);
    streets->metrics->osrm_cache_bytes = leg_cache_bytes(streets->cache);
}

static bool are_used(const streets *streets, const geo_travel *geo) {
    return geo->is_used && (streets_server(streets, &geo->usual) ||
                            (geo->has_far && streets_server(streets, &geo->far)));
}

size_t streets_memory(const streets *streets, const instance *instance) {
    size_t size = (size_t)instance->problem.stop_count;
    return are_used(streets, &instance->geo) ? size * size * sizeof(street_leg) : 0;
}

static double retry_seconds(const settings *settings, const wf_options *options) {
    double time_limit = options->time_limit > 0 ? options->time_limit : WF_DEFAULT_TIME_LIMIT;
    return lesser(settings->osrm_seconds, greater(time_limit, WF_LEAST_OSRM_RETRY_SECONDS));
}

static bool fetch(street_matrix *matrix, const osrm_caller *caller, wf_error *error) {
    if (!caller)
        return fail(error, WF_BUSY, "This has to wait for the OSRM routing service.");
    const streets *streets = matrix->streets;
    osrm_client client = streets_call(streets, matrix->mode, *caller,
                                      retry_seconds(streets->settings, &matrix->instance->options));
    bool fetched = table_blocks_fetch(matrix, &client, error);
    streets_hang_up(streets, &client);
    return fetched;
}

static bool fill_by(street_matrix *matrix, const geo_mode *mode, const osrm_caller *caller,
                    wf_error *error) {
    street_matrix_begin(matrix, mode);
    if (!streets_server(matrix->streets, mode))
        return street_matrix_estimate(matrix, error);
    return street_matrix_read_cache(matrix, error) &&
           (street_matrix_is_whole(matrix) || fetch(matrix, caller, error)) &&
           street_matrix_check(matrix, error) && street_matrix_warn(matrix, error);
}

bool streets_prepare(const streets *streets, instance *instance, const osrm_caller *caller,
                     wf_error *error) {
    const geo_travel *geo = &instance->geo;
    if (!are_used(streets, geo))
        return legs_prepare(instance, error);
    street_matrix matrix;
    bool prepared = street_matrix_init(&matrix, streets, instance, error) &&
                    fill_by(&matrix, &geo->usual, caller, error) &&
                    (!geo->has_far || fill_by(&matrix, &geo->far, caller, error)) &&
                    street_matrix_apply(&matrix, error);
    street_matrix_finish(&matrix);
    return prepared;
}
