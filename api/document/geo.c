#include "api/document/geo.h"

#include "api/support/fields.h"
#include "common/numbers.h"

#include <math.h>

static const double EARTH_METRES = 6371008.8; /* the mean radius */
static const double KMH_PER_METRE_A_SECOND = 3.6;
static const double RADIANS = 3.14159265358979323846 / 180;

/* Streets are longer than the great circle by the detour factor. The speeds are for a town. */
static const struct {
    const char *name;
    double detour, speed_kmh;
} kinds[GEO_MODE_COUNT] = {{"walk", 1.3, 4.5}, {"bike", 1.3, 14}, {"drive", 1.4, 30}};

static double speed_kmh_of(const geo_mode *mode) {
    return mode->speed_kmh > 0 ? mode->speed_kmh : kinds[mode->kind].speed_kmh;
}

static double per_radian(const instance *instance, const geo_mode *mode) {
    double speed = geo_is_in_metres(instance) ? 1 : speed_kmh_of(mode) / KMH_PER_METRE_A_SECOND;
    return EARTH_METRES * kinds[mode->kind].detour / speed;
}

static bool read_mode(const instance *instance, const json_t *fields, geo_mode *mode,
                      wf_error *error) {
    if (!field_choice(fields, "mode", GEO_MODES, &mode->kind, error) ||
        !field_number(fields, "speed_kmh", &mode->speed_kmh, error))
        return false;
    if (!field(fields, "speed_kmh"))
        return true;
    if (geo_is_in_metres(instance))
        return fail_at(error, "/speed_kmh",
                       "The thief's travel is in metres. Give min_speed and max_speed.");
    return mode->speed_kmh >= 0.01 || fail_at(error, "/speed_kmh", "This must be at least 0.01.");
}

static bool read_far(instance *instance, const json_t *fields, wf_error *error) {
    geo_travel *geo = &instance->geo;
    double minutes = 0;
    if (geo_is_in_metres(instance))
        return fail(error, WF_INVALID,
                    "The thief's travel is in metres, at a speed that its load sets, so it cannot "
                    "go by a far mode.");
    if (!fields_known(fields, "minutes mode speed_kmh", error) ||
        !fields_required(fields, "minutes mode", error) ||
        !field_number(fields, "minutes", &minutes, error) ||
        !read_mode(instance, fields, &geo->far, error))
        return false;
    if (minutes < 0)
        return fail_at(error, "/minutes", "This must be at least 0.");
    if (geo->far.kind == geo->usual.kind && geo->far.speed_kmh == geo->usual.speed_kmh)
        return fail_at(error, "/mode",
                       "This is travel.mode too. Give far legs another mode, or a speed_kmh.");
    geo->has_far = true;
    geo->far_seconds = minutes * MINUTE_SECONDS;
    return per_radian(instance, &geo->far) < per_radian(instance, &geo->usual) ||
           draft_warn(&instance->draft, error,
                      "At %g km/h, travel.far is no quicker than travel.mode at %g km/h. A leg "
                      "goes by it only if that saves time.",
                      speed_kmh_of(&geo->far), speed_kmh_of(&geo->usual));
}

bool geo_read(instance *instance, json_t *travel, wf_error *error) {
    const json_t *far = field(travel, "far");
    instance->geo.is_used = true;
    return field_default(travel, "mode", json_string("walk"), error) &&
           read_mode(instance, travel, &instance->geo.usual, error) &&
           (!far || read_far(instance, far, error) || fail_under(error, "/far"));
}

const char *geo_mode_name(const geo_mode *mode) {
    return mode ? kinds[mode->kind].name : NULL;
}

bool geo_is_in_metres(const instance *instance) {
    return instance->problem.family == WF_THIEF;
}

double geo_on_foot(double metres) {
    return metres / (kinds[GEO_WALK].speed_kmh / KMH_PER_METRE_A_SECOND);
}

direction geo_direction(const wf_stop *stop) {
    double lat = stop->y * RADIANS;
    double lon = stop->x * RADIANS;
    return (direction){cos(lat) * cos(lon), cos(lat) * sin(lon), sin(lat)};
}

double geo_angle(direction from, direction to) {
    direction apart = {from.x - to.x, from.y - to.y, from.z - to.z};
    double chord = sqrt(apart.x * apart.x + apart.y * apart.y + apart.z * apart.z);
    return 2 * asin(lesser(1, chord / 2));
}

/* Rounding up keeps the triangle inequality. */
double geo_metres(const geo_mode *mode, double angle) {
    return ceil(EARTH_METRES * (mode ? kinds[mode->kind].detour : 1) * angle);
}

double geo_length(const instance *instance, const geo_mode *mode, double angle) {
    return ceil(per_radian(instance, mode) * angle);
}

/* What every leg's estimate needs, worked out once. */
typedef struct paces {
    double usual, far; /* per radian */
    double far_after;
} paces;

static paces paces_of(const instance *instance) {
    const geo_travel *geo = &instance->geo;
    return (paces){per_radian(instance, &geo->usual), per_radian(instance, &geo->far),
                   geo->has_far ? geo->far_seconds : INFINITY};
}

static double quickest(paces paces, double angle) {
    double length = ceil(paces.usual * angle);
    return length > paces.far_after ? lesser(length, ceil(paces.far * angle)) : length;
}

static bool goes_far(paces paces, double angle) {
    return quickest(paces, angle) < ceil(paces.usual * angle);
}

bool geo_goes_far(const instance *instance, double angle) {
    return goes_far(paces_of(instance), angle);
}

bool geo_estimate_all(const instance *instance, double *matrix, bool *is_far) {
    size_t size = (size_t)instance->problem.stop_count;
    arena scratch = {0};
    direction *places = arena_array(&scratch, direction, size);
    paces paces = paces_of(instance);
    for (size_t from = 0; places && from < size; from++) {
        places[from] = geo_direction(&instance->stops[from]);
        for (size_t to = 0; to < from; to++) {
            double angle = geo_angle(places[from], places[to]);
            matrix[from * size + to] = matrix[to * size + from] = quickest(paces, angle);
            if (is_far)
                is_far[from * size + to] = is_far[to * size + from] = goes_far(paces, angle);
        }
    }
    arena_finish(&scratch);
    return places != NULL;
}
