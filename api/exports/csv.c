/* A row for each step, as RFC 4180 has it. */
#include "api/document/stops.h"
#include "api/document/windows.h"
#include "api/exports/exports.h"
#include "api/support/csv_rows.h"
#include "api/support/fields.h"

static void put_text(buffer *out, const char *string) {
    buffer_put(out, ",");
    csv_put_text(out, string);
}

static void put_number(buffer *out, bool exists, double number) {
    buffer_put(out, ",");
    if (exists)
        buffer_number(out, number);
}

static bool write_rows(const itinerary *itinerary, buffer *out, wf_error *error) {
    const instance *instance = itinerary->instance;
    (void)error;
    buffer_printf(out, "%s,kind,id,name,arrival,start,end,travel,wait,late,%s\r\n",
                  instance->trip ? "date" : "tour", instance->has_places ? "lat,lon" : "x,y");
    for (const step *step = itinerary->steps; step < itinerary->steps + itinerary->step_count;
         step++) {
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
        for (int axis = 0; axis < 2; axis++) {
            static const char *const keys[2][2] = {{"x", "y"}, {"lat", "lon"}};
            const json_t *value =
                field(draft_stop(&instance->draft, step->stop), keys[instance->has_places][axis]);
            put_number(out, value != NULL, json_number_value(value));
        }
        buffer_put(out, "\r\n");
    }
    return true;
}

const export_format csv_export = {"csv", "text/csv; charset=utf-8", "csv", write_rows};
