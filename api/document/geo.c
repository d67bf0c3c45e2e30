#include "api/document/geo.h"

#include "api/support/fields.h"
#include "common/numbers.h"

#include <math.h>

static const double EARTH_METRES = 6371008.8; /* the mean radius */
static const double KMH_PER_METRE_A_SECOND = 3.6;
static const double RADIANS = 3.14159265358979323846 / 180;

/* Streets are longer than the great circle by the detour factor. The speeds are for a town. */
static const struct {
    double detour, speed_kmh;
} modes[GEO_MODE_COUNT] = {{1.3, 4.5}, {1.3, 14}, {1.4, 30}};

bool geo_read(instance *instance, json_t *travel, wf_error *error) {
    instance->geo.is_used = true;
    if (!field_default(travel, "mode", json_string("walk"), error) ||
        !field_choice(travel, "mode", GEO_MODES, &instance->geo.mode, error) ||
        !field_number(travel, "speed_kmh", &instance->geo.speed_kmh, error))
        return false;
    if (!field(travel, "speed_kmh"))
        return true;
    if (geo_is_in_metres(instance))
        return fail_at(error, "/speed_kmh",
                       "The thief's travel is in metres. Give min_speed and max_speed.");
    return instance->geo.speed_kmh >= 0.01 ||
           fail_at(error, "/speed_kmh", "This must be at least 0.01.");
}

typedef struct direction {
    double x, y, z;
} direction;

/* Rounding up keeps the triangle inequality. */
bool geo_estimate_all(const instance *instance, double *matrix) {
    size_t size = (size_t)instance->problem.stop_count;
    arena scratch = {0};
    direction *places = arena_array(&scratch, direction, size);
    double speed = (instance->geo.speed_kmh > 0 ? instance->geo.speed_kmh
                                                : modes[instance->geo.mode].speed_kmh) /
                   KMH_PER_METRE_A_SECOND;
    double per_radian =
        EARTH_METRES * modes[instance->geo.mode].detour / (geo_is_in_metres(instance) ? 1 : speed);
    for (size_t from = 0; places && from < size; from++) {
        double lat = instance->stops[from].y * RADIANS;
        double lon = instance->stops[from].x * RADIANS;
        direction here = places[from] =
            (direction){cos(lat) * cos(lon), cos(lat) * sin(lon), sin(lat)};
        for (size_t to = 0; to < from; to++) {
            direction apart = {here.x - places[to].x, here.y - places[to].y, here.z - places[to].z};
            double chord = sqrt(apart.x * apart.x + apart.y * apart.y + apart.z * apart.z);
            matrix[from * size + to] = matrix[to * size + from] =
                ceil(per_radian * 2 * asin(lesser(1, chord / 2)));
        }
    }
    arena_finish(&scratch);
    return places != NULL;
}

bool geo_is_in_metres(const instance *instance) {
    return instance->problem.family == WF_THIEF;
}

double geo_on_foot(const instance *instance, double metres) {
    return geo_is_in_metres(instance)
               ? metres
               : metres / (modes[GEO_WALK].speed_kmh / KMH_PER_METRE_A_SECOND);
}
