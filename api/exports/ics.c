/* iCalendar (RFC 5545): an event for each visit and break, and for each end that the solver
 * chose. */
#include "api/document/stops.h"
#include "api/document/trip_calendar.h"
#include "api/exports/descriptions.h"
#include "api/exports/exports.h"
#include "api/support/utf8.h"

#include <inttypes.h>
#include <string.h>

/* A line may have 75 bytes, and is never folded inside a character or an escape. */
enum {
    FOLD_AT = 71
};

static void put_text(buffer *out, const char *name, const char *string) {
    buffer_printf(out, "%s:", name);
    size_t line_start = buffer_length(out) - strlen(name) - 1;
    while (*string) {
        size_t length = utf8_length(string) > 0 ? (size_t)utf8_length(string) : 1;
        if (buffer_length(out) - line_start > FOLD_AT) {
            buffer_put(out, "\r\n ");
            line_start = buffer_length(out) - 1;
        }
        if (strchr("\\;,\n", *string))
            buffer_printf(out, "\\%c", *string == '\n' ? 'n' : *string);
        else if ((unsigned char)*string >= ' ' && *string != '\x7f')
            buffer_add(out, string, length);
        string += length;
    }
    buffer_put(out, "\r\n");
}

/* FNV-1a. */
static uint64_t hash_of(uint64_t hash, const char *string) {
    do
        hash = (hash ^ (unsigned char)*string) * UINT64_C(0x100000001b3);
    while (*string++);
    return hash;
}

/* The same for a visit in every plan of a trip, so that importing a new plan moves its events. */
static uint64_t identity_of(const itinerary *itinerary, const step *step) {
    const instance *instance = itinerary->instance;
    uint64_t hash = hash_of(UINT64_C(0xcbf29ce484222325), itinerary_title(itinerary));
    stamp date = route_title(instance, step->route);
    if (step->kind == STEP_BREAK)
        return hash_of(hash_of(hash_of(hash, step->title), date.text),
                       stamp_clock(step->start).text);
    if (step->kind == STEP_END)
        return hash_of(hash, date.text);
    hash = hash_of(hash, stop_title(instance, step->stop));
    return hash_of(hash_of(hash, route_title(instance, 0).text), stop_id(instance, step->stop));
}

static void put_event(buffer *out, const itinerary *itinerary, const step *step) {
    const instance *instance = itinerary->instance;
    const char *zone = instance->trip->time_zone ? "Z" : "";
    double start = trip_utc(instance->trip, step->start);
    double end = trip_utc(instance->trip, step->end);
    buffer_printf(out,
                  "BEGIN:VEVENT\r\nUID:%016" PRIx64 "@wayfare\r\nDTSTAMP:%sZ\r\nDTSTART:%s%s\r\n",
                  identity_of(itinerary, step), stamp_compact((double)time(NULL)).text,
                  stamp_compact(start).text, zone);
    if (end >= start + 1)
        buffer_printf(out, "DTEND:%s%s\r\n", stamp_compact(end).text, zone);
    put_text(out, "SUMMARY", step->title);
    description words = describe_step(itinerary, step);
    if (*words.text)
        put_text(out, "DESCRIPTION", words.text);
    if (step->stop >= 0)
        put_text(out, "LOCATION", stop_title(instance, step->stop));
    if (step->stop >= 0 && instance->has_places)
        buffer_printf(out, "GEO:%.6f;%.6f\r\n", instance->stops[step->stop].y,
                      instance->stops[step->stop].x);
    buffer_put(out, "END:VEVENT\r\n");
}

static bool write_calendar(const itinerary *itinerary, buffer *out, wf_error *error) {
    if (!itinerary->instance->trip)
        return fail(error, WF_INVALID, "A calendar needs dates, which only a trip has.");
    buffer_put(out, "BEGIN:VCALENDAR\r\nVERSION:2.0\r\nPRODID:-//Wayfare//Wayfare//EN\r\n");
    put_text(out, "X-WR-CALNAME", itinerary_title(itinerary));
    for (const step *step = itinerary->steps; step < steps_end(itinerary); step++)
        if (step_is_planned(step))
            put_event(out, itinerary, step);
    buffer_put(out, "END:VCALENDAR\r\n");
    return true;
}

const export_format ics_export = {"ics", "text/calendar; charset=utf-8", "ics", write_calendar};
