/* A picture: the routes, if the stops have positions, and below them a timeline of each. */
#include "api/document/stops.h"
#include "api/document/trip_calendar.h"
#include "api/document/windows.h"
#include "api/exports/exports.h"
#include "common/numbers.h"

#include <math.h>

#include <stdio.h>

enum {
    WIDTH = 960,
    MARGIN = 32,
    HEADING = 64,
    MAP_HEIGHT = 520,
    TIMELINE = 64,
    BAR = 22,
    ROW = 18,
    MOST_LABELLED = 80,
    LEGEND_COLUMNS = 3
};

static const char *const COLOURS[] = {"#0f766e", "#c2410c", "#4338ca", "#be185d",
                                      "#4d7c0f", "#0369a1", "#a16207"};

typedef struct point {
    double x, y;
} point;

typedef struct picture {
    const itinerary *itinerary;
    const instance *instance;
    const step *end; /* of the steps */
    buffer *out;
    bool has_labels;
    point centre, scale;
} picture;

static const char *colour_of(int route) {
    return COLOURS[route % COUNT_OF(COLOURS)];
}

/* False if the stops have no extent, as with a matrix alone. */
static bool fit_map(picture *picture) {
    const instance *instance = picture->instance;
    point low = {INFINITY, INFINITY};
    point high = {-INFINITY, -INFINITY};
    for (const wf_stop *stop = instance->stops;
         stop < instance->stops + instance->problem.stop_count; stop++) {
        low = (point){lesser(low.x, stop->x), lesser(low.y, stop->y)};
        high = (point){greater(high.x, stop->x), greater(high.y, stop->y)};
    }
    picture->centre = (point){(low.x + high.x) / 2, (low.y + high.y) / 2};
    double narrowing = instance->has_places ? cos(picture->centre.y * M_PI / 180) : 1;
    double extent = greater((high.x - low.x) * narrowing / (WIDTH - 2 * MARGIN),
                            (high.y - low.y) / (MAP_HEIGHT - 2 * MARGIN));
    picture->scale = (point){narrowing / extent, -1 / extent};
    return isfinite(picture->scale.y);
}

static point place_of(const picture *picture, int stop) {
    const wf_stop *at = &picture->instance->stops[stop];
    return (point){WIDTH / 2.0 + (at->x - picture->centre.x) * picture->scale.x,
                   HEADING + MAP_HEIGHT / 2.0 + (at->y - picture->centre.y) * picture->scale.y};
}

static void put_label(buffer *out, point at, const char *attributes, const char *label) {
    buffer_printf(out, "<text x=\"%.1f\" y=\"%.1f\" %s>", at.x, at.y, attributes);
    put_xml(out, label);
    buffer_put(out, "</text>\n");
}

static void put_number(buffer *out, point middle, int number) {
    buffer_printf(out,
                  "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"middle\" font-size=\"11\" "
                  "fill=\"#fff\">%d</text>\n",
                  middle.x, middle.y + 4, number);
}

static void end_with_title(buffer *out, const char *element, const char *title) {
    buffer_put(out, "><title>");
    put_xml(out, title);
    buffer_printf(out, "</title></%s>\n", element);
}

static void put_dot(const picture *picture, int stop, int radius, const char *colour) {
    point at = place_of(picture, stop);
    buffer_printf(picture->out, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%d\" fill=\"%s\"", at.x, at.y,
                  radius, colour);
    end_with_title(picture->out, "circle", stop_title(picture->instance, stop));
}

static void draw_map(const picture *picture) {
    const wf_solution *solution = picture->itinerary->solution;
    buffer_printf(
        picture->out,
        "<rect x=\"8\" y=\"%d\" width=\"%d\" height=\"%d\" rx=\"10\" fill=\"#f4f1ea\"/>\n", HEADING,
        WIDTH - 16, MAP_HEIGHT);
    for (int stop = 0; stop < picture->instance->problem.stop_count; stop++)
        put_dot(picture, stop, 2, "#a8a29e");
    for (int route = 0; route < solution->route_count; route++) {
        buffer_printf(picture->out,
                      "<polyline fill=\"none\" stroke=\"%s\" stroke-width=\"2\" "
                      "stroke-linejoin=\"round\" points=\"",
                      colour_of(route));
        for (int at = 0; at < solution->routes[route].visit_count; at++) {
            point place = place_of(picture, solution->routes[route].visits[at].stop);
            buffer_printf(picture->out, "%.1f,%.1f ", place.x, place.y);
        }
        buffer_put(picture->out, "\"/>\n");
    }
    for (const step *step = picture->itinerary->steps; step < picture->end; step++) {
        if (step->kind == STEP_START || step->kind == STEP_END)
            put_dot(picture, step->stop, 7, "#1c1917");
        if (step->kind == STEP_VISIT && picture->has_labels) {
            put_dot(picture, step->stop, 9, colour_of(step->route));
            put_number(picture->out, place_of(picture, step->stop), step->number);
        }
    }
}

/* Without a trip's date, or seconds. */
static stamp short_time(const instance *instance, double time) {
    stamp shown = stamp_clock(instance->trip ? fmod(time, DAY_SECONDS) : time);
    if (instance->uses_clock)
        shown.text[sizeof "09:30" - 1] = '\0';
    else
        snprintf(shown.text, sizeof shown.text, "%.6g", time);
    return shown;
}

/* Travel is a thin line, a wait is pale, and a visit is solid. Returns the height. */
static int draw_timeline(const picture *picture, const step *first, const step *end, int top) {
    buffer *out = picture->out;
    double from = first->arrival;
    double scale = (WIDTH - 2 * MARGIN) / greater(1e-9, end[-1].end - from);
    const char *colour = colour_of(first->route);
    buffer_printf(out,
                  "<text x=\"%d\" y=\"%d\"><tspan font-weight=\"bold\" fill=\"%s\">%s</tspan>   %s "
                  "to %s</text>\n",
                  MARGIN, top + 24, colour, route_title(picture->instance, first->route).text,
                  short_time(picture->instance, from).text,
                  short_time(picture->instance, end[-1].end).text);
    buffer_printf(out, "<path d=\"M%d %dH%d\" stroke=\"%s\"/>\n", MARGIN, top + 32 + BAR / 2,
                  WIDTH - MARGIN, colour);
    int rows = 0;
    for (const step *step = first; step < end; step++) {
        double left = MARGIN + (step->start - from) * scale;
        double width = greater(1, (step->end - step->start) * scale);
        if (step->start > step->arrival)
            buffer_printf(out,
                          "<rect x=\"%.1f\" y=\"%d\" width=\"%.1f\" height=\"%d\" fill=\"%s\" "
                          "opacity=\".15\"/>",
                          MARGIN + (step->arrival - from) * scale, top + 32,
                          (step->start - step->arrival) * scale, BAR, colour);
        buffer_printf(out,
                      "<rect x=\"%.1f\" y=\"%d\" width=\"%.1f\" height=\"%d\" rx=\"3\" fill=\"%s\"",
                      left, top + 32, width, BAR,
                      step->late > 0             ? "#dc2626"
                      : step->kind == STEP_VISIT ? colour
                                                 : "#78716c");
        end_with_title(out, "rect", step->title);
        if (step->kind != STEP_VISIT || !picture->has_labels)
            continue;
        if (width > BAR / 2.0)
            put_number(out, (point){left + width / 2, top + 32 + BAR / 2.0}, step->number);
        int row = (step->number - 1) / LEGEND_COLUMNS;
        int column = (step->number - 1) % LEGEND_COLUMNS;
        point at = {MARGIN + column * (WIDTH - 2.0 * MARGIN) / LEGEND_COLUMNS,
                    top + TIMELINE + 10 + row * ROW};
        buffer_printf(out,
                      "<rect x=\"%.1f\" y=\"%.1f\" width=\"300\" height=\"%d\" fill=\"#fff\"/>",
                      at.x - 6, at.y - 13, ROW); /* hides the end of a long name */
        buffer_printf(out, "<text x=\"%.1f\" y=\"%.1f\" font-size=\"12\" fill=\"%s\">%d  %s</text>",
                      at.x, at.y, colour, step->number,
                      short_time(picture->instance, step->start).text);
        put_label(out, (point){at.x + 72, at.y}, "font-size=\"12\"", step->title);
        rows = row + 1;
    }
    return TIMELINE + rows * ROW;
}

/* Returns the height. */
static int draw(picture *picture) {
    const itinerary *itinerary = picture->itinerary;
    put_label(picture->out, (point){MARGIN, 40}, "font-size=\"22\" font-weight=\"bold\"",
              itinerary_title(itinerary));
    buffer_printf(picture->out, "<text x=\"%d\" y=\"40\" text-anchor=\"end\">%s %.6g%s</text>\n",
                  WIDTH - MARGIN, picture->instance->trip ? "Score" : "Objective",
                  itinerary->solution->objective,
                  itinerary->solution->feasible ? "" : ", not feasible");
    int top = HEADING;
    if (fit_map(picture)) {
        draw_map(picture);
        top += MAP_HEIGHT;
    }
    for (const step *first = itinerary->steps, *end = first; first < picture->end; first = end) {
        while (end < picture->end && end->route == first->route)
            end++;
        top += draw_timeline(picture, first, end, top);
    }
    return top + MARGIN / 2;
}

static bool write_picture(const itinerary *itinerary, buffer *out, wf_error *error) {
    buffer shapes = {0};
    picture picture = {itinerary, itinerary->instance, itinerary->steps + itinerary->step_count,
                       &shapes, itinerary->step_count <= MOST_LABELLED};
    int height = draw(&picture);
    text *drawn = buffer_finish(&shapes);
    if (!drawn)
        return fail_memory(error);
    buffer_printf(out,
                  "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 %d %d\" width=\"%d\" "
                  "height=\"%d\" font-family=\"sans-serif\" font-size=\"14\" "
                  "fill=\"#1c1917\" xml:space=\"preserve\">\n<rect width=\"100%%\" "
                  "height=\"100%%\" fill=\"#fff\"/>\n",
                  WIDTH, height, WIDTH, height);
    buffer_add(out, drawn->bytes, drawn->length);
    buffer_put(out, "</svg>\n");
    text_release(drawn);
    return true;
}

const export_format svg_export = {"svg", "image/svg+xml", "svg", write_picture};
