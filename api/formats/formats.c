#include "api/formats/formats.h"

#include "api/formats/csv_matrix.h"
#include "api/formats/packed.h"
#include "api/places/places.h"
#include "api/support/decode.h"
#include "api/support/scanner.h"
#include "common/numbers.h"

#include <string.h>

/* The first to recognise a file reads it. */
static const format *const formats[] = {
    &json_format,     &kml_format,      &gpx_format,          &osm_format,
    &topstptw_format, &ascheuer_format, &tsplib_format,       &top_format,
    &solomon_format,  &toptw_format,    &dumas_format,        &csv_matrix_format,
    &csv_format,      &potvin_format,   &tsptw_matrix_format, &any_csv_format,
};

static bool is_in(const format *format, const char *content) {
    return format->recognises(content) &&
           (!format->marker_word || strcasestr(content, format->marker_word) ||
            !csv_format.recognises(content));
}

static bool read_content(text *content, draft *draft, wf_error *error) {
    for (int index = 0; index < COUNT_OF(formats); index++)
        if (is_in(formats[index], content->bytes))
            return formats[index]->read(content, draft, error);
    scanner in = scanner_on(content->bytes);
    if (content->bytes[strspn(content->bytes, " \t\n")] == '\0')
        error_set(error, WF_UNREADABLE,
                  "There is nothing to read. Send a job document or a benchmark file.");
    else if (scan_try_word(&in, "Route"))
        error_set(error, WF_UNREADABLE,
                  "This is a solution for a fleet of vehicles, not a problem.");
    else if (scan_skip(&in) && *in.at == '@')
        error_set(error, WF_UNREADABLE, "This is a file's name. Use curl --data-binary @file.");
    else if (strncmp(in.at, "<?xml", strlen("<?xml")) == 0)
        error_set(error, WF_UNREADABLE,
                  "This is XML, but not KML, GPX or OpenStreetMap's. Export the places as one of "
                  "those, or as .xlsx or CSV.");
    else
        scan_unexpected(&in,
                        "a JSON job document, a benchmark file in a known layout, or a CSV header "
                        "with lat and lon",
                        error);
    return fail_on_line(&in, error);
}

/* Numbers from different lines then run together, and any error may follow from that. */
static bool lost_line_breaks(const text *content) {
    enum {
        LONG_FOR_ONE_LINE = 24
    };
    return content->length > LONG_FOR_ONE_LINE && !strchr(content->bytes, '\n') &&
           !json_format.recognises(content->bytes) && content->bytes[0] != '<';
}

text *formats_decode(const text *file, draft *draft, wf_error *error) {
    char assumed[32] = "";
    text *content = decode_file(file, draft->chosen.encoding, assumed, error);
    if (!content || !*assumed ||
        draft_warn(draft, error,
                   "The file is not UTF-8, and is read as %s. If names look wrong, give "
                   "`encoding`, or save it as UTF-8.",
                   assumed))
        return content;
    text_release(content);
    return NULL;
}

static bool read_text(text *content, draft *draft, wf_error *error) {
    bool flattened = lost_line_breaks(content);
    bool read = read_content(content, draft, error);
    if (!read && flattened) {
        wf_error cause = *error;
        error_set(error, WF_UNREADABLE,
                  "The file has no line breaks. curl -d removes them: use --data-binary @file. "
                  "As it stands: %.250s",
                  cause.detail);
        error->line = 1;
    }
    return read;
}

bool formats_read(const input *input, draft *draft, wf_error *error) {
    draft->max_parsed_mb = input->max_parsed_mb;
    draft->chosen = parameters_for_reading(input->parameters);
    text *file = decode_unpack(input->bytes, input->length, input->max_bytes, error);
    if (!file)
        return false;
    if (is_packed(file)) {
        bool read = packed_read(file, input->max_bytes, draft, error);
        text_release(file);
        return read;
    }
    text *content = formats_decode(file, draft, error);
    text_release(file);
    bool read = content && read_text(content, draft, error);
    text_release(content);
    return read;
}
