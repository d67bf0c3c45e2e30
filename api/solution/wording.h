/* How sentences about a solution name its parts. */
#ifndef API_SOLUTION_WORDING_H
#define API_SOLUTION_WORDING_H

#include "api/document/orienteering_reader.h"
#include "api/document/stops.h"
#include "api/support/fields.h"
#include "api/support/json_out.h"

/* A sentence lists this many things at most. */
enum {
    MOST_NAMED = 8
};

/* Those who plan by the clock know their places by name: a file's ids may be mere row numbers. */
static inline const char *stop_called(const instance *instance, int stop) {
    if (stop == WF_OPEN_END)
        return "The end";
    return instance->uses_clock ? stop_title(instance, stop) : stop_id(instance, stop);
}

static inline const char *stop_category(const instance *instance, int stop) {
    return string_in(draft_stop(&instance->draft, stop), "category");
}

static inline const char *stop_group(const instance *instance, int stop) {
    return string_in(draft_stop(&instance->draft, stop), "group");
}

/* Writes the sentence as `detail`, and empties it. */
static inline void out_detail(buffer *out, buffer *sentence) {
    text *detail = buffer_finish(sentence);
    out->failed |= !detail;
    out_string(out, "detail", detail ? detail->bytes : NULL);
    text_release(detail);
}

#endif
