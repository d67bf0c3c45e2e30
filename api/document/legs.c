#include "api/document/legs.h"

#include "api/document/geo.h"
#include "api/document/progress.h"
#include "common/problem.h"

#include <math.h>

/* A user's own matrix stays as it was given, so changing its legs takes a copy. */
static bool needs_matrix(const instance *instance) {
    bool changes_legs = instance->legs.buffer > 0 || instance->legs.step > 0;
    return instance->geo.is_used || (changes_legs && instance->draft.matrices[MATRIX_TIMES].values);
}

size_t legs_memory(const instance *instance) {
    size_t size = (size_t)instance->problem.stop_count;
    return needs_matrix(instance) ? size * size * sizeof(double) : 0;
}

double *legs_matrix(instance *instance) {
    int leg_count = instance->problem.stop_count * instance->problem.stop_count;
    if (!instance->geo.matrix)
        instance->geo.matrix = arena_array(&instance->draft.memory, double, leg_count);
    return instance->geo.matrix;
}

static double rounded_up(double time, double step) {
    return step > 0 ? fabs(ceil(time / step - ROUNDING_GUARD)) * step : time;
}

static void adjust(instance *instance, const double *times) {
    int size = instance->problem.stop_count;
    double *matrix = instance->geo.matrix;
    double buffer = instance->legs.buffer;
    double step = instance->legs.step;
    instance->problem.travel.matrix = matrix;
    if (times == matrix && buffer == 0 && (step == 0 || step == 1))
        return;
    for (int from = 0; from < size; from++)
        for (int to = 0; to < size; to++)
            matrix[from * size + to] =
                from == to ? 0 : rounded_up(times[from * size + to] + buffer, step);
}

bool legs_apply(instance *instance, const double *times, wf_error *error) {
    adjust(instance, times);
    return progress_settle(instance, error);
}

bool legs_prepare(instance *instance, wf_error *error) {
    if (!needs_matrix(instance))
        return progress_settle(instance, error);
    double *matrix = legs_matrix(instance);
    if (!matrix || (instance->geo.is_used && !geo_estimate_all(instance, matrix)))
        return fail_memory(error);
    return legs_apply(
        instance, instance->geo.is_used ? matrix : instance->draft.matrices[MATRIX_TIMES].values,
        error);
}

static leg leg_between(const instance *instance, int from, int to) {
    const geo_travel *geo = &instance->geo;
    double angle =
        geo_angle(geo_direction(&instance->stops[from]), geo_direction(&instance->stops[to]));
    if (!geo->is_used)
        return (leg){geo_metres(NULL, angle)};
    street_leg known = geo->street_legs ? geo->street_legs[from * instance->problem.stop_count + to]
                                        : (street_leg){.is_far = geo_goes_far(instance, angle)};
    const geo_mode *mode = known.is_far ? &geo->far : &geo->usual;
    return (leg){known.has_metres ? known.metres : geo_metres(mode, angle), mode};
}

leg leg_before(const instance *instance, const wf_route *route, int at) {
    if (!instance->has_places)
        return (leg){NAN};
    return at > 0 ? leg_between(instance, route->visits[at - 1].stop, route->visits[at].stop)
                  : (leg){0};
}
