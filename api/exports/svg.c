/* A picture: the routes, if the stops have positions, and below them a timeline of each. */
#include "api/exports/svg.h"

#include "api/exports/exports.h"
#include "common/numbers.h"

enum {
    HEADING = 64,
    MOST_LABELLED = 80
};

static const char *const COLOURS[] = {"#0f766e", "#c2410c", "#4338ca", "#be185d",
                                      "#4d7c0f", "#0369a1", "#a16207"};

const char *svg_colour(int route) {
    return COLOURS[route % COUNT_OF(COLOURS)];
}

void svg_label(buffer *out, position at, const char *attributes, const char *label) {
    buffer_printf(out, "<text x=\"%.1f\" y=\"%.1f\" %s>", at.x, at.y, attributes);
    put_xml(out, label);
    buffer_put(out, "</text>\n");
}

void svg_number(buffer *out, position middle, int number) {
    buffer_printf(out,
                  "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"middle\" font-size=\"11\" "
                  "fill=\"#fff\">%d</text>\n",
                  middle.x, middle.y + 4, number);
}

void svg_end_with_title(buffer *out, const char *element, const char *title) {
    buffer_put(out, "><title>");
    put_xml(out, title);
    buffer_printf(out, "</title></%s>\n", element);
}

/* Returns the height. */
static int draw(const picture *picture) {
    const itinerary *itinerary = picture->itinerary;
    svg_label(picture->out, (position){SVG_MARGIN, 40}, "font-size=\"22\" font-weight=\"bold\"",
              itinerary_title(itinerary));
    buffer_printf(picture->out, "<text x=\"%d\" y=\"40\" text-anchor=\"end\">%s %.6g%s</text>\n",
                  SVG_WIDTH - SVG_MARGIN, itinerary->instance->trip ? "Score" : "Objective",
                  itinerary->solution->objective,
                  itinerary->solution->feasible ? "" : ", not feasible");
    int top = HEADING + svg_draw_map(picture, HEADING);
    for (int route = 0; route < itinerary->solution->route_count; route++)
        top += svg_draw_timeline(picture, route, top);
    return top + SVG_MARGIN / 2;
}

static bool write_picture(const itinerary *itinerary, buffer *out, wf_error *error) {
    buffer shapes = {0};
    picture picture = {itinerary, &shapes,
                       steps_end(itinerary) - itinerary->steps <= MOST_LABELLED};
    int height = draw(&picture);
    text *drawn = buffer_finish(&shapes);
    if (!drawn)
        return fail_memory(error);
    buffer_printf(out,
                  "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 %d %d\" width=\"%d\" "
                  "height=\"%d\" font-family=\"sans-serif\" font-size=\"14\" "
                  "fill=\"#1c1917\" xml:space=\"preserve\">\n<rect width=\"100%%\" "
                  "height=\"100%%\" fill=\"#fff\"/>\n",
                  SVG_WIDTH, height, SVG_WIDTH, height);
    buffer_add(out, drawn->bytes, drawn->length);
    buffer_put(out, "</svg>\n");
    text_release(drawn);
    return true;
}

const export_format svg_export = {"svg", "image/svg+xml", "svg", write_picture, true};
