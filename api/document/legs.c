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

/* Without balance, a trip is for the least time alone. */
static bool needs_efforts(const instance *instance) {
    return instance->geo.has_far && instance->problem.orienteering.balance;
}

size_t legs_memory(const instance *instance) {
    size_t size = (size_t)instance->problem.stop_count;
    return size * size *
           ((needs_matrix(instance) ? sizeof(double) : 0) +
            (needs_efforts(instance) ? sizeof(double) + sizeof(bool) : 0));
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

/* A long leg by the far mode is quicker than a short one by the usual mode, so the least time is a
 * zigzag. With the limit added to each far leg, a longer leg never counts for less. */
static bool weigh_efforts(instance *instance, const bool *is_far, wf_error *error) {
    const geo_travel *geo = &instance->geo;
    int leg_count = instance->problem.stop_count * instance->problem.stop_count;
    double *efforts = arena_array(&instance->draft.memory, double, leg_count);
    for (int index = 0; efforts && index < leg_count; index++) {
        bool goes_far = is_far ? is_far[index] : geo->street_legs[index].is_far;
        efforts[index] = geo->matrix[index] + (goes_far ? geo->far_seconds : 0);
    }
    instance->problem.orienteering.efforts = efforts;
    return efforts || fail_memory(error);
}

/* `is_far` is NULL unless the times are estimates. */
static bool apply(instance *instance, const double *times, const bool *is_far, wf_error *error) {
    adjust(instance, times);
    return progress_settle(instance, error) &&
           (!needs_efforts(instance) || weigh_efforts(instance, is_far, error));
}

bool legs_apply_streets(instance *instance, wf_error *error) {
    return apply(instance, instance->geo.matrix, NULL, error);
}

static bool estimate(instance *instance, double *matrix, wf_error *error) {
    int leg_count = instance->problem.stop_count * instance->problem.stop_count;
    arena scratch = {0};
    bool *is_far = needs_efforts(instance) ? arena_array(&scratch, bool, leg_count) : NULL;
    bool is_applied = !scratch.failed && geo_estimate_all(instance, matrix, is_far)
                          ? apply(instance, matrix, is_far, error)
                          : fail_memory(error);
    arena_finish(&scratch);
    return is_applied;
}

bool legs_prepare(instance *instance, wf_error *error) {
    if (!needs_matrix(instance))
        return progress_settle(instance, error);
    double *matrix = legs_matrix(instance);
    if (!matrix)
        return fail_memory(error);
    return instance->geo.is_used
               ? estimate(instance, matrix, error)
               : apply(instance, instance->draft.matrices[MATRIX_TIMES].values, NULL, error);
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
