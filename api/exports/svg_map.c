/* The picture's map: every stop, and each route's line, which is dashed where it goes by the far
 * mode. */
#include "api/document/stops.h"
#include "api/exports/course.h"
#include "api/exports/svg.h"
#include "common/numbers.h"

#include <math.h>

enum {
    MAP_HEIGHT = 520
};

typedef struct map {
    const itinerary *itinerary;
    buffer *out;
    int top;
    position low, high; /* the corners of what it shows */
    position scale;
} map;

static void include(map *map, position place) {
    map->low = (position){lesser(map->low.x, place.x), lesser(map->low.y, place.y)};
    map->high = (position){greater(map->high.x, place.x), greater(map->high.y, place.y)};
}

static bool fit(map *map) {
    const itinerary *itinerary = map->itinerary;
    const instance *instance = itinerary->instance;
    for (int stop = 0; stop < instance->problem.stop_count; stop++)
        include(map, stop_position(instance, stop));
    for (const step *step = itinerary->steps; step < steps_end(itinerary); step++)
        for (int index = 0; index < step->street_count; index++)
            include(map, step->streets[index]);
    double narrowing = instance->has_places ? cos((map->low.y + map->high.y) / 2 * M_PI / 180) : 1;
    double extent = greater((map->high.x - map->low.x) * narrowing / (SVG_WIDTH - 2 * SVG_MARGIN),
                            (map->high.y - map->low.y) / (MAP_HEIGHT - 2 * SVG_MARGIN));
    map->scale = (position){narrowing / extent, -1 / extent};
    return isfinite(map->scale.y);
}

static position on_map(const map *map, position place) {
    return (position){SVG_WIDTH / 2.0 + (place.x - (map->low.x + map->high.x) / 2) * map->scale.x,
                      map->top + MAP_HEIGHT / 2.0 +
                          (place.y - (map->low.y + map->high.y) / 2) * map->scale.y};
}

static void put_dot(const map *map, position place, int radius, const char *colour,
                    const char *title) {
    position at = on_map(map, place);
    buffer_printf(map->out, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%d\" fill=\"%s\"", at.x, at.y,
                  radius, colour);
    svg_end_with_title(map->out, "circle", title);
}

/* Draws the legs from one on for as long as they share its mode. Returns the step after them. */
static const step *draw_line(const map *map, const step *first, const step *end) {
    bool is_far = first->leg.mode == &map->itinerary->instance->geo.far;
    buffer_printf(map->out,
                  "<polyline fill=\"none\" stroke=\"%s\" stroke-width=\"2\" "
                  "stroke-linejoin=\"round\"%s points=\"",
                  svg_colour(first->route), is_far ? " stroke-dasharray=\"6 4\"" : "");
    const step *step = first;
    for (; step < end && (step->from < 0 || step->leg.mode == first->leg.mode); step++) {
        for (int index = step != first; index < course_count(step); index++) {
            position at = on_map(map, course_point(map->itinerary, step, index));
            buffer_printf(map->out, "%.1f,%.1f ", at.x, at.y);
        }
    }
    buffer_put(map->out, "\"/>\n");
    return step;
}

static void draw_route(const map *map, int route) {
    const step *end = steps_of(map->itinerary, route + 1);
    for (const step *step = steps_of(map->itinerary, route); step < end;)
        step = step->from < 0 ? step + 1 : draw_line(map, step, end);
}

/* Visits come last, as a day may start at the last visit of the day before. */
static void draw_steps(const map *map, bool has_labels) {
    const itinerary *itinerary = map->itinerary;
    position place;
    for (const step *step = itinerary->steps; step < steps_end(itinerary); step++) {
        bool is_end = step->kind == STEP_START || step->kind == STEP_END;
        if ((is_end || step->interrupts) && step_position(itinerary, step, &place))
            put_dot(map, place, is_end ? 7 : 5, is_end ? "#1c1917" : "#78716c", step->title);
    }
    for (const step *step = itinerary->steps; has_labels && step < steps_end(itinerary); step++) {
        if (step->kind == STEP_VISIT && step_position(itinerary, step, &place)) {
            put_dot(map, place, 9, svg_colour(step->route), step->title);
            svg_number(map->out, on_map(map, place), step->number);
        }
    }
}

int svg_draw_map(const picture *picture, int top) {
    const itinerary *itinerary = picture->itinerary;
    const instance *instance = itinerary->instance;
    map map = {itinerary, picture->out, top, {INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
    if (!fit(&map))
        return 0;
    buffer_printf(
        map.out, "<rect x=\"8\" y=\"%d\" width=\"%d\" height=\"%d\" rx=\"10\" fill=\"#f4f1ea\"/>\n",
        top, SVG_WIDTH - 16, MAP_HEIGHT);
    for (int stop = 0; stop < instance->problem.stop_count; stop++)
        put_dot(&map, stop_position(instance, stop), 2, "#a8a29e", stop_title(instance, stop));
    for (int route = 0; route < itinerary->solution->route_count; route++)
        draw_route(&map, route);
    draw_steps(&map, picture->has_labels);
    if (*itinerary->note)
        svg_label(map.out, (position){SVG_MARGIN, top + MAP_HEIGHT - 9}, "font-size=\"12\"",
                  itinerary->note);
    return MAP_HEIGHT;
}
