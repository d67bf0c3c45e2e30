/* One route's timeline in the picture. Travel is a thin line, a wait is pale, and a visit is solid.
 */
#include "api/exports/descriptions.h"
#include "api/exports/svg.h"
#include "common/numbers.h"

enum {
    TIMELINE = 64,
    BAR_TOP = 32,
    BAR = 22,
    ROW = 18,
    LEGEND_COLUMNS = 3,
    SPAN = SVG_WIDTH - 2 * SVG_MARGIN
};

typedef struct timeline {
    const picture *picture;
    const char *colour;
    int top;
    double from, scale;
} timeline;

/* Leaves the tag open, and returns the bar's middle. */
static position begin_bar(const timeline *timeline, double from, double to, const char *colour) {
    double left = SVG_MARGIN + (from - timeline->from) * timeline->scale;
    double width = greater(1, (to - from) * timeline->scale);
    buffer_printf(timeline->picture->out,
                  "<rect x=\"%.1f\" y=\"%d\" width=\"%.1f\" height=\"%d\" rx=\"3\" fill=\"%s\"",
                  left, timeline->top + BAR_TOP, width, BAR, colour);
    return (position){left + width / 2, timeline->top + BAR_TOP + BAR / 2.0};
}

static void draw_bar(const timeline *timeline, const step *step) {
    buffer *out = timeline->picture->out;
    if (step->start > step->arrival) {
        begin_bar(timeline, step->arrival, step->start, timeline->colour);
        buffer_put(out, " opacity=\".15\"/>");
    }
    const char *colour = step->kind == STEP_VISIT ? timeline->colour : "#78716c";
    position middle =
        begin_bar(timeline, step->start, step->end, step->late > 0 ? "#dc2626" : colour);
    svg_end_with_title(out, "rect", step->title);
    if (step->kind == STEP_VISIT && timeline->picture->has_labels &&
        (step->end - step->start) * timeline->scale > BAR / 2.0)
        svg_number(out, middle, step->number);
}

static void draw_legend_entry(const timeline *timeline, const step *step, int entry) {
    buffer *out = timeline->picture->out;
    int row = entry / LEGEND_COLUMNS;
    position at = {SVG_MARGIN + entry % LEGEND_COLUMNS * (double)SPAN / LEGEND_COLUMNS,
                   timeline->top + TIMELINE + 10 + row * ROW};
    buffer_printf(out, "<rect x=\"%.1f\" y=\"%.1f\" width=\"300\" height=\"%d\" fill=\"#fff\"/>",
                  at.x - 6, at.y - 13, ROW); /* hides the end of a long name */
    const char *style = "font-size=\"12\"";
    buffer_printf(out, "<g fill=\"%s\">", timeline->colour);
    if (step->kind == STEP_VISIT)
        buffer_printf(out, "<text x=\"%.1f\" y=\"%.1f\" %s>%d</text>", at.x, at.y, style,
                      step->number);
    svg_label(out, (position){at.x + 22, at.y}, style,
              short_time(timeline->picture->itinerary->instance, step->start).text);
    buffer_put(out, "</g>");
    svg_label(out, (position){at.x + 72, at.y}, style, step->title);
}

int svg_draw_timeline(const picture *picture, int route, int top) {
    const itinerary *itinerary = picture->itinerary;
    const instance *instance = itinerary->instance;
    const step *first = steps_of(itinerary, route);
    const step *end = steps_of(itinerary, route + 1);
    buffer *out = picture->out;
    const char *colour = svg_colour(route);
    buffer_printf(out,
                  "<text x=\"%d\" y=\"%d\"><tspan font-weight=\"bold\" fill=\"%s\">%s</tspan>   ",
                  SVG_MARGIN, top + 24, colour, route_title(instance, route).text);
    if (first == end) {
        buffer_put(out, "Nothing is planned.</text>\n");
        return BAR_TOP;
    }
    timeline timeline = {picture, colour, top, first->arrival,
                         SPAN / greater(1e-9, end[-1].end - first->arrival)};
    buffer_printf(out, "%s to %s</text>\n", short_time(instance, timeline.from).text,
                  short_time(instance, end[-1].end).text);
    svg_label(out, (position){SVG_WIDTH - SVG_MARGIN, top + 24},
              "text-anchor=\"end\" font-size=\"12\"", describe_travel(itinerary, route).text);
    buffer_printf(out, "<path d=\"M%d %dh%d\" stroke=\"%s\"/>\n", SVG_MARGIN,
                  top + BAR_TOP + BAR / 2, SPAN, colour);
    int entries = 0;
    for (const step *step = first; step < end; step++) {
        draw_bar(&timeline, step);
        if (picture->has_labels && step_is_planned(step))
            draw_legend_entry(&timeline, step, entries++);
    }
    return TIMELINE + (entries + LEGEND_COLUMNS - 1) / LEGEND_COLUMNS * ROW;
}
