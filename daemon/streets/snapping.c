#include "daemon/streets/snapping.h"

#include "api/document/stops.h"

#include <stdio.h>
#include <string.h>

enum {
    MOST_WARNINGS = 20,
    MOST_NAME_BYTES = 40
};

typedef struct phrase {
    char text[2 * MOST_NAME_BYTES + 16];
} phrase;

/* How much of a name to quote, without cutting a character in two. */
static int quoted_length(const char *name) {
    int length = (int)strnlen(name, MOST_NAME_BYTES);
    while (length > 0 && ((unsigned char)name[length] & 0xc0) == 0x80)
        length--;
    return length;
}

/* The id is what a program knows, and the name what a person does. */
static phrase stop_named(const instance *instance, int stop) {
    const char *id = stop_id(instance, stop);
    const char *title = stop_title(instance, stop);
    phrase named;
    if (strcmp(id, title) == 0)
        snprintf(named.text, sizeof named.text, "\"%.*s\"", quoted_length(id), id);
    else
        snprintf(named.text, sizeof named.text, "\"%.*s\" (%.*s)", quoted_length(id), id,
                 quoted_length(title), title);
    return named;
}

static phrase distance_shown(double metres) {
    phrase shown;
    if (metres < 10000)
        snprintf(shown.text, sizeof shown.text, "%.0f m", metres);
    else
        snprintf(shown.text, sizeof shown.text, "%.0f km", metres / 1000);
    return shown;
}

static int count_beyond(const instance *instance, const double *off_road, int metres, int *first) {
    int count = 0;
    for (int stop = 0; stop < instance->problem.stop_count; stop++)
        if (off_road[stop] > metres && count++ == 0)
            *first = stop;
    return count;
}

bool snapping_check(const instance *instance, const double *off_road, int most_metres,
                    wf_error *error) {
    int first = 0;
    int count = count_beyond(instance, off_road, most_metres, &first);
    if (count == 0)
        return true;
    phrase others = {""};
    if (count > 1)
        snprintf(others.text, sizeof others.text, " In all, %d of the %d stops are off it.", count,
                 instance->problem.stop_count);
    error_set(error, WF_INVALID,
              "The stop %s is off the street map: the nearest road is %s away, and the limit is "
              "%s.%s Check lat and lon.",
              stop_named(instance, first).text, distance_shown(off_road[first]).text,
              distance_shown(most_metres).text, others.text);
    return fail_under(error, "/stops/%d", first);
}

bool snapping_warn(instance *instance, const double *off_road, wf_error *error) {
    int count = 0;
    for (int stop = 0; stop < instance->problem.stop_count; stop++)
        if (off_road[stop] > WF_OFF_ROAD_WARNING_METRES && count++ < MOST_WARNINGS &&
            !draft_warn(&instance->draft, error,
                        "The stop %s is %s from the nearest road. That way counts as travel, in a "
                        "straight line and on foot.",
                        stop_named(instance, stop).text, distance_shown(off_road[stop]).text))
            return false;
    return count <= MOST_WARNINGS ||
           draft_warn(&instance->draft, error,
                      "In all, %d stops are over %d m from the nearest road.", count,
                      WF_OFF_ROAD_WARNING_METRES);
}

bool snapping_warn_far(instance *instance, const double *off_road, int most_metres,
                       wf_error *error) {
    int first = 0;
    int count = count_beyond(instance, off_road, most_metres, &first);
    return count == 0 ||
           draft_warn(&instance->draft, error,
                      "The street map of travel.far misses %d of the %d stops. Its nearest road to "
                      "%s is %s away, and far legs count that way on foot.",
                      count, instance->problem.stop_count, stop_named(instance, first).text,
                      distance_shown(off_road[first]).text);
}
