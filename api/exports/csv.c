/* A row for each step, as RFC 4180 has it. */
#include "api/document/geo.h"
#include "api/document/stops.h"
#include "api/document/windows.h"
#include "api/exports/exports.h"
#include "api/support/csv_rows.h"
#include "api/support/fields.h"

#include <math.h>

static void put_text(buffer *out, const char *string) {
    buffer_put(out, ",");
    csv_put_text(out, string);
}

static void put_number(buffer *out, bool exists, double number) {
    buffer_put(out, ",");
    if (exists)
        buffer_number(out, number);
}

static void put_coordinates(buffer *out, const instance *instance, int stop) {
    if (instance->has_places) {
        put_number(out, stop >= 0, stop >= 0 ? instance->stops[stop].y : 0);
        put_number(out, stop >= 0, stop >= 0 ? instance->stops[stop].x : 0);
        return;
    }
    const json_t *fields = draft_stop(&instance->draft, stop);
    put_number(out, field(fields, "x") != NULL, number_in(fields, "x"));
    put_number(out, field(fields, "y") != NULL, number_in(fields, "y"));
}

static void put_row(buffer *out, const instance *instance, const step *step) {
    if (instance->trip)
        buffer_put(out, route_title(instance, step->route).text);
    else
        buffer_number(out, step->route + 1);
    buffer_printf(out, ",%s", step_kind_name(step->kind));
    put_text(out, step->stop < 0 ? "" : stop_id(instance, step->stop));
    put_text(out, step->title);
    buffer_printf(out, ",%s,%s,%s", time_shown(instance, step->arrival).text,
                  time_shown(instance, step->start).text, time_shown(instance, step->end).text);
    put_number(out, true, step->travel);
    put_number(out, true, step->start - step->arrival);
    put_number(out, true, step->late);
    put_coordinates(out, instance, step->stop);
    if (instance->has_places) {
        put_number(out, !isnan(step->leg.metres), step->leg.metres);
        put_text(out, step->leg.mode ? geo_mode_name(step->leg.mode) : "");
    }
    buffer_put(out, "\r\n");
}

static bool write_rows(const itinerary *itinerary, buffer *out, wf_error *error) {
    const instance *instance = itinerary->instance;
    (void)error;
    buffer_printf(out, "%s,kind,id,name,arrival,start,end,travel,wait,late,%s\r\n",
                  instance->trip ? "date" : "tour",
                  instance->has_places ? "lat,lon,distance,mode" : "x,y");
    for (const step *step = itinerary->steps; step < steps_end(itinerary); step++)
        put_row(out, instance, step);
    return true;
}

const export_format csv_export = {"csv", "text/csv; charset=utf-8", "csv", write_rows};
