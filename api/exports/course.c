#include "api/exports/course.h"

#include <math.h>

int course_count(const step *step) {
    return step->from < 0 ? 0 : step->street_count + 2;
}

position course_point(const itinerary *itinerary, const step *step, int index) {
    if (index == 0)
        return stop_position(itinerary->instance, step->from);
    return index <= step->street_count ? step->streets[index - 1]
                                       : stop_position(itinerary->instance, step->stop);
}

/* Up to a point of the line, from the one before, in degrees of latitude. */
static double span_to(const itinerary *itinerary, const step *step, int index) {
    position from = course_point(itinerary, step, index - 1);
    position to = course_point(itinerary, step, index);
    return hypot((to.x - from.x) * cos(from.y * M_PI / 180), to.y - from.y);
}

static position part_way(const itinerary *itinerary, const step *step, double share) {
    double left = 0;
    for (int index = 1; index < course_count(step); index++)
        left += share * span_to(itinerary, step, index);
    for (int index = 1; index < course_count(step); index++) {
        double span = span_to(itinerary, step, index);
        if (left < span) {
            position from = course_point(itinerary, step, index - 1);
            position to = course_point(itinerary, step, index);
            return (position){from.x + (to.x - from.x) * left / span,
                              from.y + (to.y - from.y) * left / span};
        }
        left -= span;
    }
    return stop_position(itinerary->instance, step->stop);
}

bool step_position(const itinerary *itinerary, const step *step, position *place) {
    if (step->interrupts)
        *place = part_way(itinerary, step->interrupts, step->travelled / step->interrupts->travel);
    else if (step->stop >= 0)
        *place = stop_position(itinerary->instance, step->stop);
    return step->interrupts || step->stop >= 0;
}
