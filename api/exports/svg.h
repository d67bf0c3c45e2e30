/* The parts of the SVG picture. */
#ifndef API_EXPORTS_SVG_H
#define API_EXPORTS_SVG_H

#include "api/exports/itinerary.h"

enum {
    SVG_WIDTH = 960,
    SVG_MARGIN = 32
};

typedef struct picture {
    const itinerary *itinerary;
    buffer *out;
    bool has_labels;
} picture;

const char *svg_colour(int route);
void svg_label(buffer *out, position at, const char *attributes, const char *label);
void svg_number(buffer *out, position middle, int number);

/* Ends an open tag, and gives the element a tooltip. */
void svg_end_with_title(buffer *out, const char *element, const char *title);

/* These return the height that they took. There is no map if the stops have no extent, as with a
 * matrix alone. */
int svg_draw_map(const picture *picture, int top);
int svg_draw_timeline(const picture *picture, int route, int top);

#endif
