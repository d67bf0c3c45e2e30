/* The C library holds one zone per process. GLib holds any number, on any thread. */
#include "api/trips/time_zone.h"

#include <glib.h>
#include <string.h>

/* In UTC, these dates hold all of a day, which may last until 48:00, in any zone. */
enum {
    DATES_BEFORE = 1,
    DATES_AFTER = 3
};

/* GLib also takes a file's path, an offset or a POSIX rule, and none of those is wanted here. */
static bool looks_like_a_name(const char *name) {
    for (const char *letter = name; *letter; letter++)
        if (!g_ascii_isalpha(*letter) &&
            (letter == name || !strchr(strchr(name, '/') ? "/_-+0123456789" : "-", *letter)))
            return false;
    return *name;
}

static double offset_at(GTimeZone *zone, gint64 utc) {
    return g_time_zone_get_offset(zone,
                                  g_time_zone_find_interval(zone, G_TIME_TYPE_UNIVERSAL, utc));
}

/* Between two moments whose offsets differ. GLib does not list its changes. */
static clock_change change_between(GTimeZone *zone, gint64 before, gint64 after) {
    double offset = offset_at(zone, after);
    while (after - before > 1) {
        gint64 middle = before + (after - before) / 2;
        *(offset_at(zone, middle) == offset ? &after : &before) = middle;
    }
    return (clock_change){(double)after, offset};
}

/* Looks at each date near a day. Across a longer gap, only the net change matters. */
static void list_changes(GTimeZone *zone, trip *trip, clock_change *changes) {
    gint64 last = (gint64)(trip->days[0] - DATES_BEFORE) * DAY_SECONDS;
    double offset = trip->first_offset = offset_at(zone, last);
    for (const int *day = trip->days; day < trip->days + trip->day_count; day++) {
        for (int date = *day - DATES_BEFORE; date <= *day + DATES_AFTER; date++) {
            gint64 next = (gint64)date * DAY_SECONDS;
            if (next <= last)
                continue;
            if (offset_at(zone, next) != offset) {
                changes[trip->change_count] = change_between(zone, last, next);
                offset = changes[trip->change_count++].offset;
            }
            last = next;
        }
    }
    trip->changes = changes;
}

bool time_zone_follow(trip *trip, arena *memory, wf_error *error) {
    const char *name = trip->time_zone;
    GTimeZone *zone = looks_like_a_name(name) ? g_time_zone_new_identifier(name) : NULL;
    if (!zone)
        return fail(error, WF_INVALID,
                    "\"%.60s\" is not a known time zone, such as \"Europe/Rome\".", name);
    clock_change *changes =
        arena_array(memory, clock_change, (DATES_BEFORE + 1 + DATES_AFTER) * trip->day_count);
    if (changes)
        list_changes(zone, trip, changes);
    g_time_zone_unref(zone);
    return changes || fail_memory(error);
}
